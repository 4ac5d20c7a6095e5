// Expressions and special forms.
#include "frontend/racket/racket.hpp"
#include "support/stack.hpp"

namespace lockstep {

using namespace ast;

std::span<const RacketFrontEnd::BuiltIn> RacketFrontEnd::built_ins() {
  using R = RacketFrontEnd;
  static constexpr auto table = std::to_array<BuiltIn>({
      {"read", Level::Int, &R::plain_primitive, Primitive::Read, 0},
      {"+", Level::Int, &R::arithmetic, Primitive::Add},
      {"-", Level::Int, &R::arithmetic, Primitive::Subtract},
      {"let", Level::Var, &R::let_form},
      {"if", Level::If, &R::if_form},
      {"and", Level::If, &R::logical_form},
      {"or", Level::If, &R::logical_form},
      {"not", Level::If, &R::plain_primitive, Primitive::Not, 1},
      {"eq?", Level::If, &R::plain_primitive, Primitive::Same, 2},
      {"<", Level::If, &R::plain_primitive, Primitive::Less, 2},
      {"<=", Level::If, &R::plain_primitive, Primitive::LessEqual, 2},
      {">", Level::If, &R::plain_primitive, Primitive::Greater, 2},
      {">=", Level::If, &R::plain_primitive, Primitive::GreaterEqual, 2},
      {"set!", Level::While, &R::set_form},
      {"begin", Level::While, &R::begin_form},
      {"while", Level::While, &R::while_form},
      {"void", Level::While, &R::void_primitive},
      {"vector", Level::Tup, &R::plain_primitive, Primitive::Vector},
      {"vector-ref", Level::Tup, &R::plain_primitive, Primitive::VectorRef, 2},
      {"vector-set!", Level::Tup, &R::plain_primitive, Primitive::VectorSet, 3},
      {"vector-length", Level::Tup, &R::plain_primitive, Primitive::VectorLength, 1},
      {"make-vector", Level::Array, &R::plain_primitive, Primitive::MakeVector, 2},
      {"*", Level::Array, &R::arithmetic, Primitive::Multiply},
      {"define", Level::Fun, &R::misplaced_form},
      {"lambda:", Level::Lambda, &R::lambda_form},
      {"procedure-arity", Level::Lambda, &R::plain_primitive, Primitive::ProcedureArity, 1},
      {"inject", Level::Any, &R::conversion_form},
      {"project", Level::Any, &R::conversion_form},
      {"boolean?", Level::Any, &R::plain_primitive, Primitive::IsBoolean, 1},
      {"integer?", Level::Any, &R::plain_primitive, Primitive::IsInteger, 1},
      {"vector?", Level::Any, &R::plain_primitive, Primitive::IsVector, 1},
      {"procedure?", Level::Any, &R::plain_primitive, Primitive::IsProcedure, 1},
      {"void?", Level::Any, &R::plain_primitive, Primitive::IsVoid, 1},
      {"any-vector-ref", Level::Any, &R::any_vector_primitive, Primitive::VectorRef, 2},
      {"any-vector-set!", Level::Any, &R::any_vector_primitive, Primitive::VectorSet, 3},
      {"any-vector-length", Level::Any, &R::any_vector_primitive, Primitive::VectorLength, 1},
      {"lambda", Level::Everything, &R::lambda_form},
      {"λ", Level::Everything, &R::lambda_form},
      {"struct", Level::Everything, &R::misplaced_form},
      {":", Level::Everything, &R::misplaced_form},
      {"let*", Level::Everything, &R::let_form},
      {"cond", Level::Everything, &R::cond_form},
      {"=", Level::Everything, &R::plain_primitive, Primitive::Equal, 2},
      {"quotient", Level::Everything, &R::plain_primitive, Primitive::Quotient, 2},
      {"/", Level::Everything, &R::plain_primitive, Primitive::Quotient, 2},
      {"remainder", Level::Everything, &R::plain_primitive, Primitive::Remainder, 2},
      {"modulo", Level::Everything, &R::plain_primitive, Primitive::Modulo, 2},
      {"print", Level::Everything, &R::plain_primitive, Primitive::Print, 1},
  });
  return table;
}

/// What a form starts with, unless that is no built-in or a binding hides it.
const RacketFrontEnd::BuiltIn* RacketFrontEnd::built_in(const Syntax& form) {
  if (form.size() == 0 || !form[0].is_name()) return nullptr;
  const BuiltIn* found = built_ins_.find(form[0].symbol());
  if (found == nullptr || scope_.find(form[0].symbol()) != nullptr) return nullptr;
  if (found->level > context_.level) refuse_level(found->level, quote(found->name), form.position);
  return found;
}

std::vector<std::string_view> RacketFrontEnd::built_in_names() {
  std::vector<std::string_view> names;
  for (const BuiltIn& each : built_ins()) names.push_back(each.name);
  return names;
}

Variable* RacketFrontEnd::variable(const Syntax& name) {
  if (scope_.find(name.symbol()) != nullptr) return scope_.resolve(name);
  refuse_misused(name);
  return scope_.resolve(name, built_in_names());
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
  if (type_names_.find(name.symbol()) != nullptr) refuse(" is a type, not a value; is a `:` missing before it?");
  if (text.starts_with("set-") && text.ends_with('!') && is_struct_function(text.substr(4, text.size() - 5))) {
    refuse(" is not defined, as the structure is not #:mutable");
  }
  if (text.ends_with('?') && is_struct_function(text.substr(0, text.size() - 1))) {
    refuse(" is not defined, as a structure has no predicate here");
  }
}

Node* RacketFrontEnd::expression(const Syntax& syntax) {
  if (is_stack_low()) return on_more_stack([&] { return expression(syntax); });
  const Position at = syntax.position;
  if (syntax.kind() == Syntax::Kind::Integer) return build_.literal(at, syntax.integer());
  if (syntax.kind() == Syntax::Kind::Boolean) {
    require(Level::If, "a Boolean", at);
    return build_.boolean(at, syntax.integer() != 0);
  }
  if (syntax.is_name()) {
    require(Level::Var, "a variable", at);
    return scope_.read(at, variable(syntax));
  }
  if (syntax.size() == 0) malformed(syntax, "an expression, found `()`");
  if (const BuiltIn* found = built_in(syntax)) return (this->*found->translate)(syntax, *found);
  if (may_await_ && syntax[0].is_name()) await_definition(syntax[0]);
  Node* callee = expression(syntax[0]);
  require(Level::Fun, "a call", at);
  return scope_.call(at, callee, expressions(syntax.items().subspan(1)));
}

Nodes RacketFrontEnd::expressions(Items items) {
  const Nodes nodes = build_.nodes(items.size());
  for (std::size_t i = 0; i < items.size(); ++i) nodes[i] = expression(items[i]);
  return nodes;
}

Node* RacketFrontEnd::body(Items items) {
  if (items.size() == 1) return expression(items[0]);
  require(Level::Everything, "a body of several expressions", items[1].position);
  return build_.sequence(items.back().position, expressions(items));
}

Node* RacketFrontEnd::test(const Syntax& syntax) {
  if (is_stack_low()) return on_more_stack([&] { return test(syntax); });
  if (context_.language == Language::Tolk) return build_.expect(expression(syntax), bc::Cast::Kind::Boolean);
  const BuiltIn* found = built_in(syntax);
  return found != nullptr && found->translate == &RacketFrontEnd::logical_form ? logical(syntax, true)
                                                                               : expression(syntax);
}

Node* RacketFrontEnd::let_form(const Syntax& form, const BuiltIn& self) {
  if (form.size() < 3 || !form[1].is_list()) malformed(form, concat('(', self.name, " ([name value] ...) body ...)"));
  if (form[1].size() != 1) require(Level::Everything, "`let` with other than one binding", form.position);
  const bool sequential = self.name == "let*";
  const std::size_t mark = scope_.mark();
  std::vector<Binding> bindings;
  bindings.reserve(form[1].size());
  for (const Syntax& item : form[1].items()) {
    if (item.size() != 2 || !item[0].is_name()) malformed(item, "a binding, [name value]");
    Node* value = expression(item[1]);
    bindings.push_back({scope_.new_local(&item[0].symbol(), item[0].position), value});
    if (sequential) scope_.bind(bindings.back().variable);
  }
  for (std::size_t i = 0; i < bindings.size() && !sequential; ++i) {
    scope_.refuse_repeat(form[1][i][0], mark, "variable");
    scope_.bind(bindings[i].variable);
  }
  Node* inner = body(form.items().subspan(2));
  scope_.unbind_to(mark);
  return build_.let(form.position, bindings, inner);
}

Node* RacketFrontEnd::if_form(const Syntax& form, const BuiltIn& /*self*/) {
  if (form.size() != 4) malformed(form, "(if test then else)");
  Node* condition = test(form[1]);
  Node* then_branch = expression(form[2]);
  return build_.branch(form.position, condition, then_branch, expression(form[3]));
}

Node* RacketFrontEnd::cond_form(const Syntax& form, const BuiltIn& /*self*/) {
  std::vector<std::pair<Node*, Node*>> clauses;
  Node* rest = build_.nothing(form.position);
  for (const Syntax& clause : form.items().subspan(1)) {
    if (clause.size() < 2) malformed(clause, "a clause, [test body ...]");
    if (clause[0].is_name("else") && scope_.find(clause[0].symbol()) == nullptr) {
      if (&clause != &form.items().back()) fail(ErrorKind::Syntax, "`else` must be the last clause", clause.position);
      rest = body(clause.items().subspan(1));
    } else {
      Node* condition = test(clause[0]);
      clauses.emplace_back(condition, body(clause.items().subspan(1)));
    }
  }
  for (std::size_t i = clauses.size(); i-- > 0;) {
    rest =
        build_.branch(i == 0 ? form.position : clauses[i].second->position, clauses[i].first, clauses[i].second, rest);
  }
  return rest;
}

Node* RacketFrontEnd::logical_form(const Syntax& form, const BuiltIn& /*self*/) { return logical(form, false); }

Node* RacketFrontEnd::logical(const Syntax& form, bool only_truth_matters) {
  const Position at = form.position;
  const bool is_and = form[0].is_name("and");
  if (form.size() != 3) require(Level::Everything, quote(form[0].symbol().text) + " with other than two operands", at);
  if (form.size() == 1) return build_.boolean(at, is_and);
  const Nodes operands = build_.nodes(form.size() - 1);
  for (std::size_t i = 0; i < operands.size(); ++i) {
    operands[i] = only_truth_matters ? test(form[i + 1]) : expression(form[i + 1]);
  }
  Node* rest = operands.back();
  if (is_typed()) rest = build_.ascribe(rest->position, rest, &boolean_type, &boolean_type);
  for (std::size_t i = operands.size() - 1; i-- > 0;) {
    if (is_and) {
      rest = build_.branch(at, operands[i], rest, build_.boolean(at, false));
    } else if (is_typed() || only_truth_matters) {
      rest = build_.branch(at, operands[i], build_.boolean(at, true), rest);
    } else {
      Variable* kept = scope_.new_local(nullptr, at);
      rest = build_.let(at, {kept, operands[i]},
                        build_.branch(at, build_.reference(at, kept), build_.reference(at, kept), rest));
    }
  }
  return rest;
}

Node* RacketFrontEnd::set_form(const Syntax& form, const BuiltIn& /*self*/) {
  if (form.size() != 3 || !form[1].is_name()) malformed(form, "(set! name value)");
  Variable* target = variable(form[1]);
  if (scope_.is_wrapper(*target)) {
    fail(ErrorKind::Syntax, quote(target->name->text) + " belongs to a structure or the host, and cannot be assigned",
         form[1].position);
  }
  return build_.assign(form.position, target, expression(form[2]));
}

Node* RacketFrontEnd::begin_form(const Syntax& form, const BuiltIn& /*self*/) {
  if (form.size() < 2) malformed(form, "(begin expression ...) with at least one expression");
  return build_.sequence(form.position, expressions(form.items().subspan(1)));
}

Node* RacketFrontEnd::while_form(const Syntax& form, const BuiltIn& /*self*/) {
  if (form.size() < 3) malformed(form, "(while test body ...)");
  Node* condition = test(form[1]);
  return build_.loop(form.position, condition, body(form.items().subspan(2)));
}

Function& RacketFrontEnd::function(std::string_view name, Position position, const Signature& signature,
                                   const Type* type) {
  Function& result = scope_.begin_function(name, position, signature.parameters);
  result.type = type;
  scope_.end_function(body(signature.body));
  return result;
}

Node* RacketFrontEnd::lambda_form(const Syntax& form, const BuiltIn& self) {
  if (form.size() < 3 || !form[1].is_list()) malformed(form, concat('(', self.name, " (parameter ...) body ...)"));
  const Signature header = signature(form, form[1].items(), form.items().subspan(2));
  return build_.lambda(&function("lambda", form.position, header, function_type(header, nullptr, form.position)));
}

Node* RacketFrontEnd::conversion_form(const Syntax& form, const BuiltIn& self) {
  if (form.size() != 3) malformed(form, concat('(', self.name, " value Type)"));
  Node* value = expression(form[1]);
  if (!is_typed()) return value;
  const Type* named = type(form[2]);
  if (named == &any_type || !std::ranges::all_of(named->parts, [](const Type* part) { return part == &any_type; })) {
    require(Level::Everything,
            concat(quote(self.name), " at a type that is not flat (a base type, or one whose parts are all Any)"),
            form[2].position);
  }
  const bool is_inject = self.name == "inject";
  return build_.ascribe(form.position, value, is_inject ? named : &any_type, is_inject ? &any_type : named);
}

// NOLINTNEXTLINE(readability-convert-member-functions-to-static): the table holds member pointers
Node* RacketFrontEnd::misplaced_form(const Syntax& form, const BuiltIn& self) {
  fail(ErrorKind::Syntax, quote(self.name) + " is allowed only at the top level", form.position);
}

}  // namespace lockstep
