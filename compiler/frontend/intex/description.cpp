// intex and infix.
#include "frontend/intex/intex.hpp"
#include "frontend/intex/trees.hpp"

namespace lockstep {
namespace {

std::vector<Syntax> read_intex(Cursor cursor, SyntaxStore& store) { return read_sexps(cursor, intex_dialect, store); }

class FormulaScanner final : public LineScanner {
 public:
  State scan(std::string_view line) override {
    for (const char c : line.substr(0, line.find('#'))) {
      brackets_ += c == '(' ? 1 : c == ')' ? -1 : 0;
      if (c > ' ') awaits_operand_ = std::string_view("+-*/%=").find(c) != std::string_view::npos;
    }
    return brackets_ > 0 || awaits_operand_ ? State::SeemsOpen : State::SeemsWhole;
  }

 private:
  std::ptrdiff_t brackets_ = 0;
  bool awaits_operand_ = false;
};

}  // namespace

LanguageInfo describe_intex() {
  return {.language = Language::Intex,
          .name = "intex",
          .summary = "integer expressions",
          .extensions = {".itx", ".bdx", ".intex"},
          .trivial_program = "(program () (+ 40 2))",
          .has_only_integers = true,
          .division = Division::Truncate,
          .read = read_intex,
          .make_front_end = make_intex_front_end,
          .read_entry = read_intex,
          .make_prompt = make_intex_prompt,
          .make_line_scanner = [] { return make_list_scanner(intex_dialect); },
          .tree_rules = &trees::intex_trees(),
          .step_rules = &trees::intex_steps(),
          .claim = claim_for_intex};
}

LanguageInfo describe_infix() {
  return {.language = Language::Infix,
          .name = "infix",
          .summary = "calculator",
          .extensions = {".calc"},
          .trivial_program = "40 + 2",
          .has_only_integers = true,
          .division = Division::Truncate,
          .comment_mark = "#",
          .colours = "python",
          .read = read_infix,
          .make_front_end = make_intex_front_end,
          .read_entry = read_infix_entry,
          .make_prompt = make_intex_prompt,
          .make_line_scanner = []() -> std::unique_ptr<LineScanner> { return std::make_unique<FormulaScanner>(); },
          .tree_rules = &trees::infix_trees(),
          .step_rules = &trees::intex_steps(),
          .noun = "an infix formula"};
}

}  // namespace lockstep
