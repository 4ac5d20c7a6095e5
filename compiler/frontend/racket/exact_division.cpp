#include "frontend/racket/exact_division.hpp"

#include <algorithm>

#include "frontend/racket/racket.hpp"
#include "reader/sexp_tokens.hpp"

namespace lockstep {

using namespace ast;

std::optional<bool> names_language_with_fractions(std::string_view text) {
  Cursor cursor(text);
  // As in Racket, comments and a script's first line may stand before it.
  for (skip_plain_comments(cursor, {}); cursor.take("#!/") || cursor.take("#! "); skip_plain_comments(cursor, {}))
    cursor.skip_line();
  if (cursor.take("#reader")) return true;  // DrRacket writes this in place of a teaching language's line.
  if (!cursor.take("#lang") && !cursor.take("#LANG") && !cursor.take("#!")) return std::nullopt;
  cursor.skip_spaces();
  const std::string_view name = take_atom(cursor);
  constexpr auto collections =
      std::to_array<std::string_view>({"racket", "typed", "scheme", "typed-scheme", "mzscheme", "r5rs", "r6rs", "r7rs",
                                       "sicp", "htdp", "plai", "plai-typed", "plait", "eopl", "lazy"});
  return std::ranges::count(collections, name.substr(0, name.find('/'))) > 0;
}

/// At the prompt, a `#lang` line that stands alone holds for the entries after it.
void RacketFrontEnd::read_header(std::string_view text, bool stands_alone) {
  expects_fractions_ = names_language_with_fractions(text).value_or(prompt_expects_fractions_);
  if (stands_alone) prompt_expects_fractions_ = expects_fractions_;
  context_.program.has_exact_division.reset();
}

Node* RacketFrontEnd::division(const Syntax& form, const BuiltIn& self) {
  context_.program.has_exact_division = expects_fractions_;
  if (!expects_fractions_ || form.size() != 3) return plain_primitive(form, self);

  const Position at = form.position;
  std::vector<Binding> bindings;
  for (const Syntax& operand : form.items().subspan(1)) {
    Node* value = expression(operand);
    if (is_typed()) value = build_.ascribe(value->position, value, &integer_type, &integer_type);
    bindings.push_back({scope_.new_local(nullptr, operand.position), value});
  }
  const auto apply = [&](Primitive primitive) {
    return build_.operation(at, primitive, {value_of(bindings[0].variable), value_of(bindings[1].variable)});
  };
  const auto text = [&](std::string_view words) {
    return build_.constant(at, Constant::Sort::Pooled, build_.pool(*context_.program.syntax.intern(words)));
  };
  // The quotient comes first, so that its traps are the same as without the `#lang` line.
  Variable* quotient = scope_.new_local(nullptr, at);
  bindings.push_back({quotient, apply(Primitive::Quotient)});
  Node* is_exact = build_.operation(at, Primitive::Equal, {apply(Primitive::Remainder), integer(at, 0)});
  Node* complaint = build_.operation(at, Primitive::Throw, {text(fraction_complaint[0]), text(fraction_complaint[1])});
  Node* check = build_.branch(at, is_exact, build_.nothing(at), complaint);
  return build_.let(at, bindings, build_.sequence(at, {check, value_of(quotient)}));
}

}  // namespace lockstep
