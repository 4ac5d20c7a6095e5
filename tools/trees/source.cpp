#include "trees/source.hpp"

#include <algorithm>
#include <map>

namespace lockstep::trees {

Source::Source(std::string_view text, CompileOptions options, bool is_checked) {
  options.scoping = Scoping::Lexical;        // A tree can show only which binders the text puts around a name.
  if (is_checked) analyse(text, {options});  // Refuses free names, which a log would let through.
  analysis = analyse(text, {options, Level::Everything, names.get(),
                            is_checked ? std::optional(ast::Strictness::Strict) : std::nullopt});
  forms = rules().trees_of(analysis.forms, *names);
}

}  // namespace lockstep::trees
