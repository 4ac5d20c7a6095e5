// Decoded text to syntax trees. Each reader fails with `syntax` or `too-large`.
#pragma once

#include <array>
#include <memory>
#include <string_view>
#include <vector>

#include "reader/cursor.hpp"
#include "reader/line_scanner.hpp"
#include "reader/syntax.hpp"

namespace lockstep {

/// What a language adds to plain s-expressions.
struct SexpDialect {
  bool has_racket_literals = false;  ///< `#(1 2)` is a vector, and a string is read so that it can be refused.
  bool has_brace_comments = false;
  bool has_json_atoms = false;  ///< JSON's strings, doubles, `true`, `false` and `null`.
  /// Its own forms that have a list of names and then a body, to help find a missing bracket.
  std::array<std::string_view, 2> binders = {};
};

/// Racket's `#(1 2)` is read as a list that starts with this name, which no program can write.
constexpr std::string_view vector_literal_head = "#(...)";

std::vector<Syntax> read_sexps(Cursor cursor, SexpDialect dialect, SyntaxStore& store);

/// It serves for JSON too.
std::unique_ptr<LineScanner> make_list_scanner(SexpDialect dialect);

/// Reads one JSON value, which must be all that is left.
Syntax read_json(Cursor cursor, SyntaxStore& store);

}  // namespace lockstep
