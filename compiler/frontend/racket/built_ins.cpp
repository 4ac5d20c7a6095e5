// The names that need no definition, and what to say of a name that has none.
#include "frontend/racket/missing_names.hpp"
#include "frontend/racket/racket.hpp"
#include "reader/readers.hpp"

namespace lockstep {

using namespace ast;

std::span<const RacketFrontEnd::BuiltIn> RacketFrontEnd::built_ins() {
  using R = RacketFrontEnd;
  static constexpr auto table = std::to_array<BuiltIn>({
      {"read", Level::Int, &R::plain_primitive, Primitive::Read},
      {"+", Level::Int, &R::arithmetic, Primitive::Add},
      {"-", Level::Int, &R::arithmetic, Primitive::Subtract},
      {"let", Level::Var, &R::let_form},
      {"if", Level::If, &R::if_form},
      {"and", Level::If, &R::logical_form},
      {"or", Level::If, &R::logical_form},
      {"not", Level::If, &R::plain_primitive, Primitive::Not},
      {"eq?", Level::If, &R::plain_primitive, Primitive::Same},
      {"<", Level::If, &R::comparison, Primitive::Less},
      {"<=", Level::If, &R::comparison, Primitive::LessEqual},
      {">", Level::If, &R::comparison, Primitive::Greater},
      {">=", Level::If, &R::comparison, Primitive::GreaterEqual},
      {"set!", Level::While, &R::set_form},
      {"begin", Level::While, &R::begin_form},
      {"while", Level::While, &R::while_form},
      {"void", Level::While, &R::void_primitive},
      {"vector", Level::Tup, &R::plain_primitive, Primitive::Vector},
      {"vector-ref", Level::Tup, &R::plain_primitive, Primitive::VectorRef},
      {"vector-set!", Level::Tup, &R::plain_primitive, Primitive::VectorSet},
      {"vector-length", Level::Tup, &R::plain_primitive, Primitive::VectorLength},
      {"make-vector", Level::Array, &R::plain_primitive, Primitive::MakeVector},
      {"*", Level::Array, &R::arithmetic, Primitive::Multiply},
      {"define", Level::Fun, &R::misplaced_form},
      {"lambda:", Level::Lambda, &R::lambda_form},
      {"procedure-arity", Level::Lambda, &R::plain_primitive, Primitive::ProcedureArity},
      {"inject", Level::Any, &R::conversion_form},
      {"project", Level::Any, &R::conversion_form},
      {"boolean?", Level::Any, &R::plain_primitive, Primitive::IsBoolean},
      {"integer?", Level::Any, &R::plain_primitive, Primitive::IsInteger},
      {"vector?", Level::Any, &R::plain_primitive, Primitive::IsVector},
      {"procedure?", Level::Any, &R::plain_primitive, Primitive::IsProcedure},
      {"void?", Level::Any, &R::plain_primitive, Primitive::IsVoid},
      {"any-vector-ref", Level::Any, &R::any_vector_primitive, Primitive::VectorRef},
      {"any-vector-set!", Level::Any, &R::any_vector_primitive, Primitive::VectorSet},
      {"any-vector-length", Level::Any, &R::any_vector_primitive, Primitive::VectorLength},
      {"lambda", Level::Dyn, &R::lambda_form},
      {"λ", Level::Everything, &R::lambda_form},
      {"struct", Level::Everything, &R::misplaced_form},
      {":", Level::Everything, &R::misplaced_form},
      {"let*", Level::Everything, &R::let_form},
      {"cond", Level::Everything, &R::cond_form},
      {"=", Level::Everything, &R::comparison, Primitive::Equal},
      {"quotient", Level::Everything, &R::plain_primitive, Primitive::Quotient},
      {"/", Level::Everything, &R::division, Primitive::Quotient},
      {"remainder", Level::Everything, &R::plain_primitive, Primitive::Remainder},
      {"modulo", Level::Everything, &R::plain_primitive, Primitive::Modulo},
      {"print", Level::Everything, &R::plain_primitive, Primitive::Print},
      {"displayln", Level::Everything, &R::display_line, Primitive::PrintAll, true},
      {"equal?", Level::Everything, &R::plain_primitive, Primitive::Alike, true},
      {"zero?", Level::Everything, &R::with_constant, Primitive::Equal, true},
      {"positive?", Level::Everything, &R::with_constant, Primitive::Greater, true},
      {"negative?", Level::Everything, &R::with_constant, Primitive::Less, true},
      {"add1", Level::Everything, &R::with_constant, Primitive::Add, true},
      {"sub1", Level::Everything, &R::with_constant, Primitive::Subtract, true},
      {"even?", Level::Everything, &R::parity, Primitive::Remainder, true},
      {"odd?", Level::Everything, &R::parity, Primitive::Remainder, true},
      {"abs", Level::Everything, &R::absolute, Primitive::Negate, true},
      {"min", Level::Everything, &R::extreme, Primitive::Less, true},
      {"max", Level::Everything, &R::extreme, Primitive::Greater, true},
      {"when", Level::Everything, &R::when_form},
      {"unless", Level::Everything, &R::when_form},
      {"letrec", Level::Everything, &R::letrec_form},
      {vector_literal_head, Level::Everything, &R::vector_literal},
  });
  return table;
}

/// What a form starts with, unless that is no built-in or a binding hides it.
const RacketFrontEnd::BuiltIn* RacketFrontEnd::built_in(const Syntax& form) {
  if (form.size() == 0 || !form[0].is_name()) return nullptr;
  const BuiltIn* found = built_ins_.find(form[0].symbol());
  if (found == nullptr || scope_.find(form[0].symbol()) != nullptr) return nullptr;
  if (found->level > context_.level) refuse_level(found->level, quote(found->name), form.position);
  if (context_.level == Level::Dyn && (found->level == Level::Array || found->level == Level::Lambda ||
                                       (found->level == Level::Any && !found->name.ends_with('?')))) {
    refuse_level(Level::Everything, quote(found->name), form.position);
  }
  return found;
}

std::vector<std::string_view> RacketFrontEnd::built_in_names() const {
  std::vector<std::string_view> names{"true", "false"};
  for (const BuiltIn& each : built_ins()) names.push_back(each.name);
  return names;
}

Variable* RacketFrontEnd::variable(const Syntax& name) {
  if (scope_.find(name.symbol()) != nullptr) return scope_.resolve(name);
  refuse_misused(name);
  if (const std::string why = scope_.allows_free_names() ? "" : why_missing(name.symbol()); !why.empty()) {
    fail(ErrorKind::UnboundVariable, concat(quote(name.symbol().text), why), name.position);
  }
  return scope_.resolve(name, built_in_names());
}

/// For a name that nothing binds, and that a guess at a misspelling would only obscure. Otherwise nothing.
std::string RacketFrontEnd::why_missing(const Symbol& name) {
  if (const auto advice = advice_for_racket_name(name.text)) {
    const std::string own_name = scope_.suggestion(name);
    return concat(" is a Racket name that this language lacks", advice->empty() ? own_name : concat("; ", *advice));
  }
  if (name.text.starts_with("#:"))
    return " is a Racket keyword, which this language lacks; pass every argument by position";
  if (name.text == ".") return " is Racket syntax that this language lacks; it has vectors, but no pairs";
  const auto is_local = [&](const std::string& text) {
    return scope_.find_local(*context_.program.syntax.intern(text)) != nullptr;
  };
  bool lacks_space = (name.text.starts_with(':') && name.text.size() > 1) || is_local(concat(name.text, ':'));
  for (const Type* base : {&integer_type, &boolean_type, &void_type, &any_type}) {
    lacks_space = lacks_space || is_local(concat(name.text, ':', base->name));
  }
  return lacks_space ? " is not defined; an annotation needs a space on each side of its `:`, as in [x : Integer]" : "";
}

/// `true` and `false`, unless a binding hides them.
std::optional<bool> RacketFrontEnd::named_boolean(const Syntax& name) {
  if ((!name.is_name("true") && !name.is_name("false")) || scope_.find(name.symbol()) != nullptr) return std::nullopt;
  require(Level::Everything, quote(name.symbol().text), name.position);
  return name.is_name("true");
}

/// For a name that nothing binds: fails if there is more to say than that.
void RacketFrontEnd::refuse_misused(const Syntax& name) {
  const std::string_view text = name.symbol().text;
  const auto refuse = [&](std::string_view why) {
    fail(ErrorKind::UnboundVariable, concat(quote(text), why), name.position);
  };
  const auto is_struct_function = [&](std::string_view other) {
    const Variable* found = scope_.find_global(*context_.program.syntax.intern(other));
    return found != nullptr && scope_.is_wrapper(*found);
  };
  if (built_ins_.find(name.symbol()) != nullptr) refuse(" is built in: it can start a form, but is not a value");
  if (text == "true" || text == "false") refuse(" is built in, and is neither a function nor a variable");
  if (type_names_.find(name.symbol()) != nullptr) refuse(" is a type, not a value; is a `:` missing before it?");
  if (text.starts_with("set-") && text.ends_with('!') && is_struct_function(text.substr(4, text.size() - 5))) {
    refuse(" is not defined, as the structure is not #:mutable");
  }
  if (text.ends_with('?') && is_struct_function(text.substr(0, text.size() - 1))) {
    refuse(" is not defined, as a structure has no predicate here");
  }
}

}  // namespace lockstep
