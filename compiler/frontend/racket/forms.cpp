// Expressions and special forms.
#include <algorithm>

#include "frontend/racket/racket.hpp"
#include "reader/readers.hpp"
#include "support/stack.hpp"

namespace lockstep {

using namespace ast;

Node* RacketFrontEnd::expression(const Syntax& syntax) {
  if (is_stack_low()) return on_more_stack([&] { return expression(syntax); });
  const Position at = syntax.position;
  if (syntax.kind() == Syntax::Kind::Integer) return build_.literal(at, syntax.integer());
  if (syntax.kind() == Syntax::Kind::Boolean) {
    require(Level::If, "a Boolean", at);
    return build_.boolean(at, syntax.integer() != 0);
  }
  if (syntax.is_name()) {
    if (const std::optional<bool> truth = named_boolean(syntax)) return build_.boolean(at, *truth);
    require(Level::Var, "a variable", at);
    return scope_.read(at, variable(syntax));
  }
  if (syntax.kind() == Syntax::Kind::String) fail(ErrorKind::Syntax, "this language has no strings", at);
  if (syntax.size() == 0) malformed(syntax, "an expression, found `()`");
  if (const BuiltIn* found = built_in(syntax)) return built_in_form(syntax, *found);
  if (syntax[0].is_name()) note_callee(syntax[0]);
  Node* callee = expression(syntax[0]);
  require(Level::Fun, "a call", at);
  Node* call = scope_.call(at, callee, expressions(syntax.items().subspan(1)));
  const Variable* named = is_typed() ? nullptr : variable_read_by(*callee);
  if (named != nullptr && named->definition != nullptr && !scope_.is_wrapper(*named))
    untyped_calls_.push_back(static_cast<Call*>(call));
  return call;
}

Nodes RacketFrontEnd::expressions(Items items) {
  const Nodes nodes = build_.nodes(items.size());
  for (std::size_t i = 0; i < items.size(); ++i) nodes[i] = expression(items[i]);
  return nodes;
}

Node* RacketFrontEnd::body(Items items) {
  if (is_stack_low()) return on_more_stack([&] { return body(items); });
  if (std::ranges::any_of(items, [&](const Syntax& item) { return is_local_definition(item); }))
    return body_with_definitions(items);
  if (items.size() == 1) return expression(items[0]);
  require(Level::Everything, "a body of several expressions", items[1].position);
  return build_.sequence(items.back().position, expressions(items));
}

Node* RacketFrontEnd::test(const Syntax& syntax) {
  if (is_stack_low()) return on_more_stack([&] { return test(syntax); });
  if (context_.language.has_strict_tests) return build_.expect(expression(syntax), bc::Cast::Kind::Boolean);
  const BuiltIn* found = built_in(syntax);
  return found != nullptr && found->translate == &RacketFrontEnd::logical_form ? logical(syntax, true)
                                                                               : expression(syntax);
}

Node* RacketFrontEnd::if_form(const Syntax& form, const BuiltIn& /*self*/) {
  if (form.size() != 4) malformed(form, "(if test then else)");
  Node* condition = test(form[1]);
  Node* then_branch = expression(form[2]);
  return build_.branch(form.position, condition, then_branch, expression(form[3]));
}

Node* RacketFrontEnd::when_form(const Syntax& form, const BuiltIn& self) {
  if (form.size() < 3) malformed(form, concat('(', self.name, " test body ...)"));
  Node* condition = test(form[1]);
  Node* then_branch = body(form.items().subspan(2));
  Node* else_branch = build_.nothing(form.position);
  if (self.name == "unless") std::swap(then_branch, else_branch);
  Node* choice = build_.branch(form.position, condition, then_branch, else_branch);
  static_cast<If*>(choice)->allows_unlike_branches = true;
  return choice;
}

Node* RacketFrontEnd::vector_literal(const Syntax& form, const BuiltIn& /*self*/) {
  const Items items = form.items().subspan(1);
  for (const Syntax& item : items) {
    if (!item.is_name() && (!item.is_list() || item.is_form(vector_literal_head))) continue;
    fail(ErrorKind::Syntax, "`#(...)` does not evaluate its items, so they must be literals; use (vector ...)",
         item.position);
  }
  return build_.operation(form.position, Primitive::Vector, expressions(items));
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
  if (is_typed()) {
    rest = build_.ascribe(rest->position, rest, &boolean_type, &boolean_type);
    static_cast<Ascribe*>(rest)->is_only_static = true;
  }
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

Node* RacketFrontEnd::misplaced_form(const Syntax& form, const BuiltIn& self) {
  const bool may_be_local = self.name != "struct" && context_.level == Level::Everything;
  fail(ErrorKind::Syntax,
       concat(quote(self.name), " is allowed only at the top level",
              may_be_local ? ", or directly in a body such as that of (let () ...)" : ""),
       form.position);
}

}  // namespace lockstep
