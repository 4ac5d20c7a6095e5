// The parts of intex, and of infix, whose reader gives INTEX trees.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "frontend/language.hpp"
#include "reader/readers.hpp"

namespace lockstep {

constexpr SexpDialect intex_dialect{.has_brace_comments = true, .binders = {"bindex", "intex"}};

/// The words that start a whole program.
constexpr bool is_intex_header(std::string_view word) {
  return word == "program" || word == "intex" || word == "bindex";
}

/// Gives the INTEX tree of a formula. A header makes a `program`.
std::vector<Syntax> read_infix(Cursor cursor, SyntaxStore& store);
/// The same for the prompt, where a header makes a `define`.
std::vector<Syntax> read_infix_entry(Cursor cursor, SyntaxStore& store);

MakeFrontEnd make_intex_front_end, make_intex_prompt;

/// For a text that starts with one of those headers, and no other.
std::optional<Choice> claim_for_intex(const Clues& clues);

}  // namespace lockstep
