#include "reader/racket_notation.hpp"

#include <array>

#include "reader/sexp_tokens.hpp"
#include "support/failure.hpp"

namespace lockstep {
namespace {

struct Notation {
  std::string_view start;
  std::string_view what;
  std::string_view advice = "";
};

constexpr std::string_view no_lists = "it has no symbols or lists, so use integers and `vector`";
constexpr std::string_view no_text = "it has no strings, characters or symbols";
constexpr std::string_view no_macros = "it has no macros";

/// One that starts another comes after it.
constexpr auto notations = std::to_array<Notation>({
    {"'", "quoting with `'`", no_lists},
    {"`", "quoting with a backquote", no_lists},
    {",@", "splicing with `,@`", no_lists},
    {",", "unquoting with `,`", "operands need only spaces between them"},
    {"#\\", "a character", no_text},
    {"#\"", "a byte string", no_text},
    {"#<<", "a here string", no_text},
    {"#rx", "a regular expression", no_text},
    {"#px", "a regular expression", no_text},
    {"#'", "a syntax quotation", no_macros},
    {"#`", "a syntax quotation", no_macros},
    {"#,", "a syntax quotation", no_macros},
    {"#&", "a box", "use `vector`"},
    {"#hash", "a hash table"},
    {"#s(", "a prefab structure", "use `struct`"},
});

/// Such as `#xFF` or `#e1.5`.
bool is_prefixed_number(std::string_view atom) {
  if (atom.size() < 3) return false;
  const std::string lower = lower_case(atom);
  const std::string_view digits = lower[1] == 'x' ? "+-./0123456789abcdef" : "+-./0123456789";
  return std::string_view("bodxei").find(lower[1]) != std::string_view::npos &&
         lower.find_first_not_of(digits, 2) == std::string::npos;
}

}  // namespace

void refuse_racket_syntax(std::string_view what, std::string_view advice, Position position) {
  fail(ErrorKind::Syntax,
       concat(what, " is Racket syntax that this language lacks", advice.empty() ? "" : "; ", advice), position);
}

void refuse_if_racket_notation(std::string_view text, Position position) {
  for (const Notation& each : notations) {
    if (text.starts_with(each.start)) refuse_racket_syntax(each.what, each.advice, position);
  }
  Cursor cursor(text);
  const std::string_view atom = take_atom(cursor);
  if (atom.starts_with("#%")) {
    const bool is_about_modules = atom == "#%require" || atom == "#%provide";
    refuse_racket_syntax(
        quote(atom), is_about_modules ? "a program is one file, so write its forms at the top level" : "", position);
  }
  if (atom.starts_with('#') && is_prefixed_number(atom))
    refuse_racket_syntax(quote(atom), "write a decimal integer", position);
}

}  // namespace lockstep
