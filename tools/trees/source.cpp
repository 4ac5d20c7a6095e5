#include "trees/source.hpp"

#include <algorithm>
#include <map>

namespace lockstep::trees {

Source::Source(std::string_view text, CompileOptions options, bool is_checked) {
  options.scoping = Scoping::Lexical;  // A tree can show only which binders the text puts around a name.
  // This refuses free names, which a log would let through.
  if (is_checked) analyse(text, {.compile = options, .may_widen = false});
  analysis = analyse(text, {options, Level::Everything, names.get(),
                            is_checked ? std::optional(ast::Strictness::Strict) : std::nullopt, false});
  forms = rules().trees_of_program(text, analysis.forms, *analysis.program, *names);
}

}  // namespace lockstep::trees
