// TLL's operations.
#include <algorithm>

#include "frontend/tll/variables.hpp"
#include "support/stack.hpp"
#include "support/suggest.hpp"

namespace lockstep {
namespace {

using namespace ast;

/// Most TLL statements have a value that takes work to keep, and that nothing reads.
enum class Use : bool { Effect, Value };

class TllFrontEnd final : public FrontEnd {
 public:
  TllFrontEnd(const FrontEndContext& context, TllGlobals globals)
      : FrontEnd(context),
        variables_(context.options.scoping == Scoping::Dynamic ? make_dynamic_scope(context)
                                                               : make_lexical_scope(context, globals)) {
    context.program.declarations.scoping = context.options.scoping;
    context.program.declarations.notation = bc::Notation::Tll;
    for (const Form& form : forms()) forms_.set(*context.program.syntax.intern(form.name), &form);
  }

  std::vector<std::string_view> built_in_names() const override {
    std::vector<std::string_view> names;
    for (const Form& each : forms()) names.push_back(each.name);
    return names;
  }

  Node* translate(std::span<const Syntax> program) override {
    if (program.size() > 1) fail(ErrorKind::Syntax, "there is more text after the program", program[1].position);
    inside_catch_ = false;
    variables_->begin_program(program[0]);
    return expression(program[0]);
  }

 private:
  static constexpr std::size_t any_count = SIZE_MAX;

  struct Form {
    std::string_view name;
    std::size_t fewest;
    std::size_t most;
    Node* (TllFrontEnd::*translate)(const Syntax& form, Use use);
    Primitive primitive = {};
  };

  static std::span<const Form> forms() {
    using T = TllFrontEnd;
    static constexpr auto table = std::to_array<Form>({
        {"add", 2, 2, &T::primitive, Primitive::MixedAdd},
        {"sub", 2, 2, &T::primitive, Primitive::MixedSubtract},
        {"mul", 2, 2, &T::primitive, Primitive::MixedMultiply},
        {"div", 2, 2, &T::primitive, Primitive::MixedDivide},
        {"mod", 2, 2, &T::primitive, Primitive::MixedModulo},
        {"neg", 1, 1, &T::primitive, Primitive::MixedNegate},
        {"abs", 1, 1, &T::primitive, Primitive::MixedAbs},
        {"len", 1, 1, &T::primitive, Primitive::MixedLength},
        {"eq", 2, 2, &T::primitive, Primitive::MixedEqual},
        {"neq", 2, 2, &T::not_equal, Primitive::MixedEqual},
        {"lt", 2, 2, &T::primitive, Primitive::MixedLess},
        {"leq", 2, 2, &T::primitive, Primitive::MixedLessEqual},
        {"gt", 2, 2, &T::primitive, Primitive::MixedGreater},
        {"geq", 2, 2, &T::primitive, Primitive::MixedGreaterEqual},
        {"print", 0, any_count, &T::primitive, Primitive::PrintAll},
        {"throw", 2, 2, &T::primitive, Primitive::Throw},
        {"not", 1, 1, &T::negation},
        {"and", 2, 2, &T::logical},
        {"or", 2, 2, &T::logical},
        {"get", 1, 1, &T::get},
        {"set", 2, 2, &T::set},
        {"seq", 0, any_count, &T::sequence},
        {"comment", 0, any_count, &T::comment},
        {"if", 3, 3, &T::conditional},
        {"repeat", 2, 3, &T::repeat},
        {"while", 2, 2, &T::while_loop},
        {"def", 3, 3, &T::def},
        {"func", 2, 2, &T::func},
        {"call", 1, any_count, &T::call},
        {"return", 1, 1, &T::leave},
        {"array", 1, 2, &T::array},
        {"array_get", 2, 2, &T::array_get},
        {"array_set", 3, 3, &T::array_set},
        {"catch", 2, 3, &T::guard},
    });
    return table;
  }

  const Form& form_of(const Syntax& list) const {
    if (list.size() == 0 || !is_text(list[0])) {
      fail(ErrorKind::Syntax, "a list must start with an operation", list.position);
    }
    const std::string_view name = list[0].symbol().text;
    const Form* form = forms_.find(list[0].symbol());
    if (form == nullptr) {
      const bool is_variable = scope_.find(list[0].symbol()) != nullptr;
      const std::string hint =
          is_variable ? R"(; to call a function, put "call" before its name)" : did_you_mean(name, built_in_names());
      fail(ErrorKind::Syntax, concat(quote(name), " is not an operation", hint), list[0].position);
    }
    if (const std::size_t count = list.size() - 1; count < form->fewest || count > form->most) {
      const std::string wanted = form->most == any_count ? "at least " + counted(form->fewest, "operand")
                                 : form->most == form->fewest
                                     ? counted(form->most, "operand")
                                     : concat(form->fewest, " or ", counted(form->most, "operand"));
      fail(ErrorKind::Syntax, wrong_count(quote(name), wanted, count), list.position);
    }
    return *form;
  }

  static const Syntax& name(const Syntax&& temporary) = delete;
  static const Syntax& name(const Syntax& syntax) {
    if (!is_text(syntax)) fail(ErrorKind::Syntax, "expected a name, as a string", syntax.position);
    return syntax;
  }

  Node* expression(const Syntax& syntax, Use use = Use::Value) {
    if (is_stack_low()) return on_more_stack([&] { return expression(syntax, use); });
    const Position at = syntax.position;
    switch (syntax.kind()) {
      case Syntax::Kind::Integer: return build_.literal(at, syntax.integer());
      case Syntax::Kind::Boolean: return build_.boolean(at, syntax.integer() != 0);
      case Syntax::Kind::Null: return build_.nothing(at);
      case Syntax::Kind::Double: return build_.constant(at, Constant::Sort::Pooled, build_.pool(syntax.real()));
      case Syntax::Kind::String: return build_.constant(at, Constant::Sort::Pooled, build_.pool(syntax.symbol()));
      case Syntax::Kind::Name: fail(ErrorKind::Syntax, "expected a value; write (get \"name\") for a variable", at);
      case Syntax::Kind::List: break;
    }
    return (this->*form_of(syntax).translate)(syntax, use);
  }

  Nodes expressions(std::span<const Syntax> items) {
    const Nodes nodes = build_.nodes(items.size());
    for (std::size_t i = 0; i < items.size(); ++i) nodes[i] = expression(items[i]);
    return nodes;
  }

  /// Where a function or an array is wanted, a string names a variable.
  Node* named_or_computed(const Syntax& syntax, Position position) {
    return is_text(syntax) ? variables_->get(syntax, position) : expression(syntax);
  }

  /// A Boolean: whether the expression is true in Python's sense.
  Node* test(const Syntax& syntax) {
    if (is_stack_low()) return on_more_stack([&] { return test(syntax); });
    const Position at = syntax.position;
    if (!syntax.is_list() || form_of(syntax).translate != &TllFrontEnd::logical) {
      return build_.operation(at, Primitive::Truthy, {expression(syntax)});
    }
    Node* left = test(syntax[1]);
    Node* right = test(syntax[2]);
    return syntax[0].symbol().text == "and" ? build_.branch(at, left, right, build_.boolean(at, false))
                                            : build_.branch(at, left, build_.boolean(at, true), right);
  }

  Variable* temporary(const Syntax& form) { return scope_.new_local(nullptr, form.position); }
  Node* value_of(Variable* temporary) { return build_.reference(temporary->position, temporary); }

  Node* primitive(const Syntax& form, Use /*use*/) {
    return build_.operation(form.position, form_of(form).primitive, expressions(form.items().subspan(1)));
  }

  Node* not_equal(const Syntax& form, Use use) {
    return build_.operation(form.position, Primitive::Not, {primitive(form, use)});
  }
  Node* negation(const Syntax& form, Use /*use*/) {
    return build_.operation(form.position, Primitive::Not, {test(form[1])});
  }
  Node* comment(const Syntax& form, Use /*use*/) { return build_.nothing(form.position); }
  Node* get(const Syntax& form, Use /*use*/) { return variables_->get(name(form[1]), form.position); }

  Node* logical(const Syntax& form, Use use) {
    const Binding left{temporary(form), expression(form[1])};
    Node* is_true = build_.operation(form.position, Primitive::Truthy, {value_of(left.variable)});
    Node* then_branch = value_of(left.variable);
    Node* else_branch = expression(form[2], use);
    if (form[0].symbol().text == "and") std::swap(then_branch, else_branch);
    return build_.let(form.position, left, build_.branch(form.position, is_true, then_branch, else_branch));
  }

  Node* set(const Syntax& form, Use use) {
    const Syntax& target = name(form[1]);
    Node* value = expression(form[2]);
    if (use == Use::Effect) return variables_->set(target, value, form.position);
    Variable* kept = temporary(form);
    Node* store = variables_->set(target, value_of(kept), form.position);
    return build_.let(form.position, {kept, value}, build_.sequence(form.position, {store, value_of(kept)}));
  }

  Node* sequence(const Syntax& form, Use use) {
    const Nodes steps = build_.nodes(form.size() - 1);
    for (std::size_t i = 0; i < steps.size(); ++i) {
      steps[i] = expression(form[i + 1], i + 1 == steps.size() ? use : Use::Effect);
    }
    return build_.sequence(form.position, steps);
  }

  Node* conditional(const Syntax& form, Use use) {
    Node* condition = test(form[1]);
    Node* then_branch = expression(form[2], use);
    return build_.branch(form.position, condition, then_branch, expression(form[3], use));
  }

  /// A loop whose value is its last pass's. `before` and `after` run on each pass, around the form's body.
  Node* loop(const Syntax& form, Use use, Node* condition, Node* before, Node* after) {
    const Position at = form.position;
    Node* body = expression(form.items().back(), use);
    if (use == Use::Effect) return build_.loop(at, condition, build_.sequence(at, {before, body, after}));
    Variable* last = temporary(form);
    Node* passes = build_.loop(at, condition, build_.sequence(at, {before, build_.assign(at, last, body), after}));
    return build_.let(at, {last, build_.nothing(at)}, build_.sequence(at, {passes, value_of(last)}));
  }

  Node* while_loop(const Syntax& form, Use use) {
    return loop(form, use, test(form[1]), build_.nothing(form.position), build_.nothing(form.position));
  }

  Node* repeat(const Syntax& form, Use use) {
    const Position at = form.position;
    const Binding count{temporary(form), build_.expect(expression(form[1]), bc::Cast::Kind::Integer)};
    const Binding pass{temporary(form), build_.constant(at, Constant::Sort::Integer, 0)};
    Node* more = build_.operation(at, Primitive::Less, {value_of(pass.variable), value_of(count.variable)});
    Node* publish = form.size() == 4 ? variables_->set(name(form[2]), value_of(pass.variable), at) : build_.nothing(at);
    Node* advance =
        build_.assign(at, pass.variable, build_.operation(at, Primitive::Successor, {value_of(pass.variable)}));
    return build_.let(at, std::array{count, pass}, loop(form, use, more, publish, advance));
  }

  Node* function(std::string_view title, const Syntax& form) {
    const Syntax& header = form[form.size() - 2];
    if (!header.is_list()) fail(ErrorKind::Syntax, "expected a list of parameter names", header.position);
    std::vector<Syntax> parameters;
    bool has_rest = false;
    for (const Syntax& parameter : header.items()) {
      if (has_rest) fail(ErrorKind::Syntax, "no parameter can follow a rest parameter", parameter.position);
      const std::string_view text = name(parameter).symbol().text;
      has_rest = text.starts_with('*');
      parameters.push_back(context_.program.syntax.name(text.substr(has_rest ? 1 : 0), parameter.position));
    }
    Function& made = scope_.begin_function(title, form.position, parameters);
    made.has_rest = has_rest;
    const bool was_inside_catch = std::exchange(inside_catch_, false);
    scope_.end_function(variables_->function_body(form, [&] { return expression(form.items().back()); }));
    inside_catch_ = was_inside_catch;
    return build_.lambda(&made);
  }

  Node* func(const Syntax& form, Use /*use*/) { return function("func", form); }

  Node* def(const Syntax& form, Use /*use*/) {
    Node* made = function(name(form[1]).symbol().text, form);
    return variables_->set(form[1], made, form.position);
  }

  Node* call(const Syntax& form, Use /*use*/) {
    const Nodes arguments = expressions(form.items().subspan(2));
    return build_.call(form.position, named_or_computed(form[1], form.position), arguments, true);
  }

  Node* leave(const Syntax& form, Use /*use*/) {
    if (scope_.current_function().depth == 0) {
      fail(ErrorKind::Syntax, "`return` is outside any function", form.position);
    }
    return build_.leave(form.position, expression(form[1]), inside_catch_);
  }

  Node* array(const Syntax& form, Use /*use*/) {
    if (form.size() == 3 && (!is_text(form[1]) || form[1].symbol().text != "new")) {
      fail(ErrorKind::Syntax, R"(expected ["array", length] or ["array", "new", length])", form.position);
    }
    return build_.operation(form.position, Primitive::MakeVector,
                            {expression(form.items().back()), build_.nothing(form.position)});
  }

  Node* array_get(const Syntax& form, Use /*use*/) {
    return build_.operation(form.position, Primitive::VectorRef,
                            {named_or_computed(form[1], form.position), expression(form[2])});
  }

  Node* array_set(const Syntax& form, Use use) {
    const Position at = form.position;
    const Nodes operands =
        build_.nodes(std::array{named_or_computed(form[1], at), expression(form[2]), expression(form[3])});
    if (use == Use::Effect) return build_.operation(at, Primitive::VectorSet, operands);
    std::vector<Binding> kept;
    for (Node*& operand : operands) {
      kept.push_back({temporary(form), operand});
      operand = value_of(kept.back().variable);
    }
    Node* store = build_.operation(at, Primitive::VectorSet, operands);
    return build_.let(at, kept, build_.sequence(at, {store, value_of(kept.back().variable)}));
  }

  Node* guard(const Syntax& form, Use use) {
    const bool was_inside_catch = std::exchange(inside_catch_, true);
    Node* body = expression(form[1], use);
    inside_catch_ = was_inside_catch;
    Variable* caught = temporary(form);
    Node* publish = form.size() == 4 ? variables_->set(name(form[2]), value_of(caught), form.position)
                                     : build_.nothing(form.position);
    return build_.guard(form.position, body, caught,
                        build_.sequence(form.position, {publish, expression(form.items().back(), use)}));
  }

  std::unique_ptr<TllVariables> variables_;
  SymbolMap<const Form> forms_;
  bool inside_catch_ = false;
};

}  // namespace

std::unique_ptr<FrontEnd> make_tll_front_end(const FrontEndContext& context) {
  return std::make_unique<TllFrontEnd>(context, TllGlobals::SetByTopLevel);
}

std::unique_ptr<FrontEnd> make_tll_prompt(const FrontEndContext& context) {
  return std::make_unique<TllFrontEnd>(context, TllGlobals::AnyName);
}

}  // namespace lockstep
