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

std::vector<Syntax> read_sexps(Cursor cursor, SexpDialect dialect, SyntaxStore& store);

/// Whether the first thing after comments is `(program`, `(intex` or `(bindex`.
bool has_intex_header(Cursor cursor);

/// Gives the INTEX tree of a formula. A header makes a `program`, or at the prompt a `define`.
std::vector<Syntax> read_infix(Cursor cursor, bool interactive, SyntaxStore& store);

/// Reads one JSON value, which must be all that is left.
Syntax read_json(Cursor cursor, SyntaxStore& store);

}  // namespace lockstep
