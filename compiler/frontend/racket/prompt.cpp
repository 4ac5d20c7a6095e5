// Definitions at the prompt, which arrive one at a time and may be replaced.
#include <set>

#include "frontend/racket/racket.hpp"

namespace lockstep {
namespace {

using namespace ast;

class RacketPrompt final : public RacketFrontEnd {
 public:
  using RacketFrontEnd::RacketFrontEnd;

  Node* translate(Items forms) override {
    first_steps_.clear();
    first_definitions_.clear();
    values_defined_.clear();
    may_await_ = false;
    Node* rest = RacketFrontEnd::translate(forms);
    first_steps_.push_back(rest);
    return build_.sequence(rest->position, build_.nodes(first_steps_));
  }

  /// A variable whose definition trapped keeps its old value, which need not have the new type.
  std::vector<Variable*> note_trap() override {
    if (!is_typed()) return {};
    for (Variable* variable : values_defined_) variable->type = &any_type;
    return values_defined_;
  }

 private:
  // A declaration may wait for a later entry, or be replaced.
  void check_declared_once(const Syntax& /*declaration*/) override {}
  void check_defined(const Syntax& /*declaration*/) override {}

  /// A name keeps one variable for good, so earlier functions see each new definition.
  Variable* global_for(const Syntax& name, bool is_function) override {
    note_if_kept(name.symbol());
    Variable* awaited = awaited_.find(name.symbol());
    awaited_.set(name.symbol(), nullptr);
    if (awaited != nullptr) scope_.set_global(name.symbol(), awaited);
    Variable* variable = scope_.find_global(name.symbol());
    const bool is_new = variable == nullptr || scope_.is_wrapper(*variable);
    if (is_new) variable = scope_.new_global(name.symbol(), name.position);
    if (is_new || awaited != nullptr) first_definitions_.insert(variable);
    if (!is_function) values_defined_.push_back(variable);
    return variable;
  }

  /// As in a file, an entry's functions exist before any of it runs.
  Node* define_function(const Syntax& form, const Definition& definition) override {
    // A slip in a replacement is refused, so that it does not cost the user a function that worked.
    may_await_ = first_definitions_.contains(definition.variable);
    Node* made = build_.lambda(&defined_function(form, definition));
    may_await_ = false;
    first_steps_.push_back(build_.assign(form.position, definition.variable, made));
    return build_.nothing(form.position);
  }

  Variable* await(const Syntax& name) {
    Variable* global = scope_.new_global(name.symbol(), name.position);
    global->type = is_typed() ? declared_.find(name.symbol()) : nullptr;
    awaited_.set(name.symbol(), global);
    return global;
  }

  /// Lets a function call one that is still to be typed, as the first of two that call each other must.
  void note_callee(const Syntax& name) override {
    const Symbol& symbol = name.symbol();
    if (!may_await_ || scope_.find(symbol) != nullptr) return;
    if (!named_boolean(name)) refuse_misused(name);  // A function may yet have that name.
    const std::string why = why_missing(symbol);
    notes.push_back(quote(symbol.text) +
                    (why.empty() ? " is not defined yet" + scope_.suggestion(symbol, built_in_names()) : why));
    await(name);
  }

  /// A function that calls `odd?` may mean the built-in one, or one that is about to be typed. So the name is
  /// awaited, though out of sight, and the call chooses when it runs.
  Node* built_in_form(const Syntax& form, const BuiltIn& self) override {
    const bool is_in_function = scope_.current_function().depth > 0;
    if (is_in_function && (self.translate == &RacketPrompt::when_form || self.translate == &RacketPrompt::letrec_form))
      kept_forms_.set(form[0].symbol(), &self);
    if (!self.yields_at_prompt || !is_in_function) return RacketFrontEnd::built_in_form(form, self);
    const Position at = form.position;
    SyntaxStore& syntax = context_.program.syntax;
    Variable* own = awaited_.find(form[0].symbol());
    if (own == nullptr) {
      own = await(form[0]);
      scope_.set_global(form[0].symbol(), nullptr);
    }

    const Nodes operands = expressions(form.items().subspan(1));
    const std::size_t mark = scope_.mark();
    std::vector<Binding> bindings;
    std::vector<Syntax> items{form[0]};
    for (Node*& operand : operands) {
      const Syntax& name = items.emplace_back(syntax.name(concat("operand ", bindings.size()), operand->position));
      Variable* kept = scope_.new_local(&name.symbol(), name.position);
      scope_.bind(kept);
      bindings.push_back({kept, build_.ascribe(name.position, operand, &any_type, &any_type)});
      operand = value_of(kept);
    }
    Node* call = build_.call(at, scope_.read(form[0].position, own), operands);
    try {
      Node* usual = RacketFrontEnd::built_in_form(syntax.list(items, at), self);
      Node* is_unbound = build_.is_unbound(at, own);
      call = build_.branch(at, is_unbound, build_.ascribe(at, usual, &any_type, &any_type), call);
    } catch (const Failure& failure) {  // The number of operands is wrong for the built-in one.
      if (!may_await_ || failure.error.kind != ErrorKind::Type) throw;
      notes.push_back(failure.error.message);
    }
    scope_.unbind_to(mark);
    return build_.let(at, bindings, call);
  }

  /// A form such as `when` does not evaluate all its operands, so its uses cannot become calls afterwards.
  void note_if_kept(const Symbol& name) {
    if (kept_forms_.find(name) == nullptr) return;
    kept_forms_.set(name, nullptr);
    notes.push_back(
        concat("earlier functions keep the built-in ", quote(name.text), "; enter them again to use yours"));
  }

  /// It has a variable of its own, so its value is handed to any that was awaited.
  void note_struct_function(Variable& function) override {
    note_if_kept(*function.name);
    Variable* awaited = awaited_.find(*function.name);
    if (awaited == nullptr) return;
    awaited_.set(*function.name, nullptr);
    first_steps_.push_back(build_.assign(function.position, awaited, build_.reference(function.position, &function)));
  }

  UndoableMap<Variable> awaited_{scope_.undo_log};          ///< Called, and not yet defined.
  UndoableMap<const BuiltIn> kept_forms_{scope_.undo_log};  ///< Used in a function, and not yet hidden.

  // Of the entry being translated.
  std::vector<Node*> first_steps_;
  std::set<const Variable*> first_definitions_;
  std::vector<Variable*> values_defined_;
  bool may_await_ = false;
};

}  // namespace

std::unique_ptr<FrontEnd> make_racket_prompt(const FrontEndContext& context) {
  return std::make_unique<RacketPrompt>(context);
}

}  // namespace lockstep
