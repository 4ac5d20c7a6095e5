// eoc, dyn and tolk.
#include "frontend/racket/racket.hpp"
#include "frontend/racket/trees.hpp"
#include "reader/readers.hpp"

namespace lockstep {
namespace {

constexpr SexpDialect racket_dialect{.has_racket_literals = true};

std::vector<Syntax> read_racket(Cursor cursor, SyntaxStore& store) {
  std::vector<Syntax> forms = read_sexps(cursor, racket_dialect, store);
  // The book writes a program as (program () e). No call could look like that, as `()` is no expression.
  const bool is_wrapped = forms.size() == 1 && forms[0].is_form("program") && forms[0].size() > 2 &&
                          forms[0][1].is_list() && forms[0][1].size() == 0;
  if (is_wrapped) return {forms[0].items().begin() + 2, forms[0].items().end()};
  return forms;
}

LanguageInfo racket_family(Language language, std::string_view name, std::string_view summary) {
  return {.language = language,
          .name = name,
          .summary = summary,
          .extensions = {".rkt"},
          .trivial_program = "(+ 40 2)",
          .read = read_racket,
          .make_front_end = make_racket_front_end,
          .read_entry = read_racket,
          .make_prompt = make_racket_prompt,
          .make_line_scanner = [] { return make_list_scanner(racket_dialect); },
          .tree_rules = &trees::racket_trees(),
          .step_rules = &trees::racket_steps()};
}

}  // namespace

LanguageInfo describe_eoc() {
  LanguageInfo eoc = racket_family(Language::Eoc, "eoc", "typed Racket");
  eoc.is_typed = true;
  eoc.twin = Language::Dyn;
  return eoc;
}

LanguageInfo describe_dyn() {
  LanguageInfo dyn = racket_family(Language::Dyn, "dyn", "untyped Racket");
  dyn.twin = Language::Eoc;
  return dyn;
}

LanguageInfo describe_tolk() {
  LanguageInfo tolk = racket_family(Language::Tolk, "tolk", "small Scheme");
  tolk.has_strict_tests = true;
  return tolk;
}

}  // namespace lockstep
