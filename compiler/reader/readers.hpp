// Decoded text to syntax trees. Each reader fails with `syntax` or `too-large`.
#pragma once

#include <vector>

#include "reader/cursor.hpp"
#include "reader/syntax.hpp"

namespace lockstep {

enum class SexpDialect : std::uint8_t {
  Racket,
  Intex,  ///< Braces are comments.
  Tll,    ///< JSON's strings, doubles, `true`, `false` and `null` are atoms.
};

/// Racket's `#(1 2)` is read as a list that starts with this name, which no program can write.
constexpr std::string_view vector_literal_head = "#(...)";

std::vector<Syntax> read_sexps(Cursor cursor, SexpDialect dialect, SyntaxStore& store);

/// The word, if the first thing after comments is `(program`, `(intex` or `(bindex`.
std::string_view intex_header(Cursor cursor);

/// Gives the INTEX tree of a formula. A header makes a `program`.
std::vector<Syntax> read_infix(Cursor cursor, SyntaxStore& store);
/// The same for the prompt, where a header makes a `define`.
std::vector<Syntax> read_infix_entry(Cursor cursor, SyntaxStore& store);

/// Gives the statements, in the forms that parser.hpp lists.
std::vector<Syntax> read_python(Cursor cursor, SyntaxStore& store);

/// Reads one JSON value, which must be all that is left.
Syntax read_json(Cursor cursor, SyntaxStore& store);

}  // namespace lockstep
