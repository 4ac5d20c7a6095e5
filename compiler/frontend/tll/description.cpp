#include "frontend/tll/trees.hpp"
#include "frontend/tll/variables.hpp"
#include "reader/readers.hpp"

namespace lockstep {
namespace {

constexpr SexpDialect tll_dialect{.has_json_atoms = true};

/// JSON has no comments, so `#lang` and `;` lines may stand before it.
void skip_json_preamble(Cursor& cursor) {
  for (cursor.skip_spaces(); cursor.peek() == ';' || cursor.peek() == '#'; cursor.skip_spaces()) cursor.skip_line();
}

std::vector<Syntax> read_tll(Cursor cursor, SyntaxStore& store) {
  skip_json_preamble(cursor);
  if (cursor.at_end() || cursor.peek() == '(') return read_sexps(cursor, tll_dialect, store);
  return {read_json(cursor, store)};
}

/// A text that starts `["`, if its extension says nothing else.
std::optional<Choice> claim_for_tll(const Clues& clues) {
  if (clues.by_extension) return std::nullopt;
  Cursor cursor(clues.text);
  skip_json_preamble(cursor);
  if (!cursor.take("[")) return std::nullopt;
  cursor.skip_spaces();
  return cursor.peek() == '"' ? std::optional(Choice{Language::Tll}) : std::nullopt;
}

}  // namespace

LanguageInfo describe_tll() {
  return {.language = Language::Tll,
          .name = "tll",
          .summary = "JSON programs",
          .extensions = {".tll", ".json"},
          .shared_extension = ".json",
          .trivial_program = R"(["add", 40, 2])",
          .has_doubles = true,
          .may_give_any_value = true,
          .heeds_scoping = true,
          .has_only_whole_line_comments = true,  // A `;` may be inside a string.
          .colours = "json",
          .read = read_tll,
          .make_front_end = make_tll_front_end,
          .read_entry = read_tll,
          .make_prompt = make_tll_prompt,
          .make_line_scanner = [] { return make_list_scanner(tll_dialect); },
          .tree_rules = &trees::tll_trees(),
          .step_rules = &trees::tll_steps(),
          .claim = claim_for_tll};
}

}  // namespace lockstep
