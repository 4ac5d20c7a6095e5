#include "driver/pasted_prompt.hpp"

#include <algorithm>

#include "driver/languages.hpp"
#include "support/suggest.hpp"

namespace lockstep {
namespace {

/// `In [1]:`, or the `...:` that continues it.
bool take_notebook_prompt(Cursor& cursor) {
  if (cursor.take("...:")) return true;
  if (!cursor.take("In [")) return false;
  while (cursor.peek() == ' ' || cursor.peek() == '*' || (cursor.peek() >= '0' && cursor.peek() <= '9'))
    cursor.advance();
  return cursor.take("]:");
}

bool take_own_prompt(Cursor& cursor) {
  return std::ranges::any_of(languages(),
                             [&](const LanguageInfo& each) { return cursor.take(concat(each.name, '>')); });
}

struct Pasted {
  std::string_view prompt;
  Position position;
};

std::optional<Pasted> prompt_of(std::string_view line, std::uint32_t number) {
  Cursor cursor(line, number);
  cursor.skip_spaces();
  const Position start = cursor.here();
  const std::string_view rest = cursor.rest();
  const auto found = [&] { return Pasted{rest.substr(0, rest.size() - cursor.rest().size()), cursor.since(start)}; };
  if (cursor.take(">>>")) return found();
  if (Cursor after = cursor; take_own_prompt(after) || take_notebook_prompt(after)) {
    cursor = after;
    return found();
  }
  // These two are also an operator and a placeholder, so they must stand where a prompt would, with code after them.
  constexpr std::uint32_t last_column_of_dots = 4;  // Our own are indented to line up with the language's name.
  if (!(start.column == 1 && cursor.take(">")) && !(start.column <= last_column_of_dots && cursor.take("...")))
    return std::nullopt;
  Cursor code = cursor;
  code.skip_spaces();
  const bool has_space = code.rest().size() < cursor.rest().size();
  return has_space && !code.at_end() && !code.rest().starts_with("# ") ? std::optional(found()) : std::nullopt;
}

}  // namespace

bool blame_pasted_prompt(Error& error, std::string_view text, std::uint32_t first_line) {
  const Position at = error.position;
  const bool may_be_its_fault =
      error.kind == ErrorKind::Syntax || error.kind == ErrorKind::UnboundVariable || error.kind == ErrorKind::Level;
  if (!may_be_its_fault || at.line < first_line) return false;
  Cursor cursor(text, first_line);
  while (!cursor.at_end() && cursor.here().line < at.line) cursor.advance();
  const std::optional<Pasted> pasted = prompt_of(cursor.rest().substr(0, cursor.rest().find('\n')), at.line);
  if (!pasted) return false;
  const std::string advice = quote(pasted->prompt) + " looks like a prompt that was pasted with the code; delete it";
  // An error further along the line may have a cause of its own.
  if (at.column >= pasted->position.column + pasted->position.width) {
    add_hint(error.message, "; " + advice);
    return false;
  }
  error.message = advice;
  error.position = pasted->position;
  return true;
}

}  // namespace lockstep
