// Statements. Each gives void, so that the branches of an `if` agree whatever they end with.
#include <algorithm>

#include "frontend/python/python.hpp"
#include "frontend/python/reader/tokens.hpp"
#include "support/stack.hpp"

namespace lockstep {

using namespace ast;

std::unique_ptr<FrontEnd> make_python_front_end(const FrontEndContext& context) {
  return std::make_unique<PythonFrontEnd>(context);
}

PythonFrontEnd::PythonFrontEnd(const FrontEndContext& context) : FrontEnd(context) {
  SyntaxStore& syntax = context.program.syntax;
  for (const Form& each : statement_forms()) statement_forms_.set(*syntax.intern(each.name), &each);
  for (const Form& each : expression_forms()) expression_forms_.set(*syntax.intern(each.name), &each);
  for (const Form& each : built_ins()) built_ins_.set(*syntax.intern(each.name), &each);
  context.program.declarations.notation = bc::Notation::Python;
  context.program.type_notation = &type_notation();
  context.program.declarations.division = context.options.division.value_or(*context.language.division);
}

std::span<const PythonFrontEnd::Form> PythonFrontEnd::statement_forms() {
  using Self = PythonFrontEnd;
  static constexpr std::array forms = std::to_array<Form>({
      {"block", Level::Int, &Self::block_form},
      {"=", Level::Var, &Self::assignment, {}, "an assignment"},
      {"if", Level::If, &Self::choice},
      {"while", Level::While, &Self::while_loop},
      {"def", Level::Fun, &Self::definition},
      {"return", Level::Fun, &Self::return_statement},
      {":", Level::Lambda, &Self::annotation},
      {"elif", Level::Everything, &Self::choice},
      {"for", Level::Everything, &Self::for_loop},
      {"break", Level::Everything, &Self::skip},
      {"continue", Level::Everything, &Self::skip},
      {"pass", Level::Everything, &Self::pass},
      {"from", Level::Everything, &Self::import, {}, "`import`"},
      {"+=", Level::Everything, &Self::update, Primitive::Add},
      {"-=", Level::Everything, &Self::update, Primitive::Subtract},
      {"*=", Level::Everything, &Self::update, Primitive::Multiply},
      {"//=", Level::Everything, &Self::update, Primitive::FloorQuotient},
      {"%=", Level::Everything, &Self::update, Primitive::Modulo},
  });
  return forms;
}

Node* PythonFrontEnd::translate(Items forms) {
  declare_all(forms, true);
  const Nodes steps = build_.nodes(forms.size() + 1);
  for (std::size_t i = 0; i < forms.size(); ++i) steps[i] = statement(forms[i]);
  steps.back() = build_.nothing(forms.back().position);
  return with_variables(build_.sequence(forms[0].position, steps));
}

Node* PythonFrontEnd::translate_form(const Syntax& form, const Form& self) {
  if (is_stack_low()) return on_more_stack([&] { return translate_form(form, self); });
  if (self.level > context_.level) {
    require(self.level, self.noun.empty() ? quote(self.name) : std::string(self.noun), form.position);
  }
  return (this->*self.translate)(form, self);
}

bool PythonFrontEnd::is_expression(const Syntax& syntax) const {
  return !syntax.is_list() || statement_forms_.find(syntax[0].symbol()) == nullptr;
}

Node* PythonFrontEnd::statement(const Syntax& syntax) {
  if (!is_expression(syntax)) return translate_form(syntax, *statement_forms_.find(syntax[0].symbol()));
  statement_ = &syntax;
  if (syntax.kind() != Syntax::Kind::String) return expression(syntax);
  require(Level::Everything, "a docstring", syntax.position);
  return build_.nothing(syntax.position);
}

Node* PythonFrontEnd::block(const Syntax& form) {
  const Items statements = form.items().subspan(1);
  const bool has_value = !statements.empty() && is_expression(statements.back());
  const Nodes steps = build_.nodes(statements.size() + (has_value ? 1 : 0));
  for (std::size_t i = 0; i < statements.size(); ++i) steps[i] = statement(statements[i]);
  if (has_value) steps.back() = build_.nothing(statements.back().position);
  return build_.sequence(form.position, steps);
}

Node* PythonFrontEnd::list_to_change(const Syntax& syntax) {
  Node* list = expression(syntax);
  return is_typed() ? list : build_.expect(list, bc::Cast::Kind::List);
}

Node* PythonFrontEnd::store(const Syntax& target, Node* value, Position position) {
  if (is_stack_low()) return on_more_stack([&] { return store(target, value, position); });
  if (target.is_name()) return assign(target, value, position);
  if (!target.is_form("index")) return unpack(target, value);
  require(Level::Array, "assigning to an element", target.position);
  return build_.operation(target.position, Primitive::SetItem, {value, list_to_change(target[1]), index(target[2])});
}

Node* PythonFrontEnd::unpack(const Syntax& form, Node* value) {
  require(Level::Everything, "unpacking", form.position);
  const Items targets = form.items().subspan(1);
  const Nodes steps = build_.nodes(targets.size());
  std::vector<Binding> bindings;
  if (const Operation* display = as_operation(*value, Primitive::Tuple);
      display != nullptr && display->operands.size() == steps.size()) {
    for (std::size_t i = 0; i < steps.size(); ++i) steps[i] = value_of(keep(display->operands[i], bindings));
  } else {
    Variable* whole = keep(build_.expect_length(value, steps.size()), bindings);
    // A target that is no plain name may be one of the elements, so then all are read before any is stored.
    const bool are_names = std::ranges::all_of(targets, [](const Syntax& each) { return each.is_name(); });
    for (std::size_t i = 0; i < steps.size(); ++i) {
      const Position at = targets[i].position;
      steps[i] = build_.operation(at, Primitive::GetItem, {value_of(whole), integer(at, static_cast<std::int64_t>(i))});
      if (!are_names) steps[i] = value_of(keep(steps[i], bindings));
    }
  }
  for (std::size_t i = 0; i < steps.size(); ++i) steps[i] = store(targets[i], steps[i], targets[i].position);
  return build_.let(form.position, bindings, build_.sequence(form.position, steps));
}

Node* PythonFrontEnd::assignment(const Syntax& form, const Form& /*self*/) {
  const Position at = form.position;
  if (declares_type_variable(form)) {
    require(Level::Everything, "`TypeVar`", at);
    refuse_if_variable(form[1], "a type variable");
    if (form[2].size() != 3 || form[2][2].kind() != Syntax::Kind::String) {
      fail(ErrorKind::Syntax, "expected just the variable's name, as in TypeVar('T')", form[2].position);
    }
    return build_.nothing(at);
  }
  Node* value = expression(form.items().back());
  if (form.size() == 3) return store(form[1], value, at);
  require(Level::Everything, "an assignment to several targets", at);
  std::vector<Binding> bindings;
  Variable* kept = keep(value, bindings);
  const Nodes steps = build_.nodes(form.size() - 2);
  for (std::size_t i = 0; i < steps.size(); ++i) steps[i] = store(form[1 + i], value_of(kept), at);
  return build_.let(at, bindings, build_.sequence(at, steps));
}

Node* PythonFrontEnd::annotation(const Syntax& form, const Form& /*self*/) {
  if (form.size() == 3) {
    require(Level::Everything, "an annotation without a value", form.position);
    facts(*scope_.resolve(form[1])).is_only_counter = false;
    return build_.nothing(form.position);
  }
  return assign(form[1], expression(form[3]), form.position);
}

/// `+=` and its kin.
Node* PythonFrontEnd::update(const Syntax& form, const Form& self) {
  const Position at = form.position;
  const Syntax& target = form[1];
  if (target.is_name()) {
    Node* old = read(target);
    return assign(target, calculate(at, self.primitive, old, expression(form[2])), at);
  }
  std::vector<Binding> bindings;
  Variable* list = keep(list_to_change(target[1]), bindings);
  Variable* place = keep(index(target[2]), bindings);
  Node* old = build_.operation(target.position, Primitive::GetItem, {value_of(list), value_of(place)});
  Node* value = calculate(at, self.primitive, old, expression(form[2]));
  return build_.let(at, bindings,
                    build_.operation(target.position, Primitive::SetItem, {value, value_of(list), value_of(place)}));
}

Node* PythonFrontEnd::choice(const Syntax& form, const Form& /*self*/) {
  const bool has_else = form.size() == 4;
  if (!has_else) require(Level::Everything, "`if` without `else`", form.position);
  Node* condition = test(form[1]);
  const bool was_reachable = body_.is_reachable;
  Node* first = statement(form[2]);
  const bool first_ends = std::exchange(body_.is_reachable, was_reachable);
  Node* second = has_else ? statement(form[3]) : build_.nothing(form.position);
  body_.is_reachable = body_.is_reachable || first_ends;
  return build_.branch(form.position, condition, first, second);
}

Node* PythonFrontEnd::pass(const Syntax& form, const Form& /*self*/) { return build_.nothing(form.position); }

}  // namespace lockstep
