// TLL decides while running which variable a name means, but the text fixes the few candidates: the
// current call's, those of the calls around a `func`, and the global. Each candidate gets a slot that
// starts unbound, and `get` and `set` become tests of those slots, innermost first.
#include <optional>

#include "frontend/tll/callers.hpp"
#include "frontend/tll/variables.hpp"

namespace lockstep {
namespace {

using namespace ast;

bool is_parameter(const Variable& variable) {
  const std::span<Variable*> parameters = variable.is_global() ? std::span<Variable*>() : variable.owner->parameters;
  return !parameters.empty() && variable.id <= parameters.back()->id;
}

class LexicalScope final : public TllVariables {
 public:
  LexicalScope(const FrontEndContext& context, TllGlobals globals) : TllVariables(context), globals_(globals) {}

  void begin_program(const Syntax& program) override {
    TllVariables::begin_program(program);
    callers_.emplace(program);
    place_ = {};
  }

  Node* function_body(const Syntax& form, const std::function<Node*()>& translate) override {
    Scope& scope = context_.scope;
    std::vector<Binding> locals;
    for (const Syntax* name : names_set_in(form.items().back())) {
      const Variable* known = scope.find_local(name->symbol());
      if (known != nullptr && known->owner == &scope.current_function()) continue;
      Variable* local = scope.new_local(&name->symbol(), name->position);
      scope.bind(local);
      locals.push_back({local, context_.build.constant(name->position, Constant::Sort::Unbound)});
    }
    const bool is_def = operation_of(form) == "def";
    const Place outer = std::exchange(place_, {&form, is_def ? scope.current_function().depth : place_.visible_depth});
    Node* body = translate();
    place_ = outer;
    return context_.build.let(form.position, locals, body);
  }

  Node* get(const Syntax& name, Position position) override {
    Builder& build = context_.build;
    const std::vector<Variable*> found = candidates(name);
    Node* result =
        found.empty() ? build.constant(position, Constant::Sort::Unbound) : build.reference(position, found.back());
    if (found.empty() || !is_parameter(*found.back())) {
      const bool caller_has_it = place_.function != nullptr && callers_->may_have(name.symbol(), *place_.function);
      const std::string hint = caller_has_it   ? "; to look for it in the callers too, use --scope dynamic"
                               : found.empty() ? suggestion(name.symbol())
                                               : "";
      result = build.check_bound(result, name.symbol(), hint);
    }
    for (std::size_t i = found.size(); i-- > 1;) {
      result = build.branch(position, build.is_unbound(position, found[i - 1]), result,
                            build.reference(position, found[i - 1]));
    }
    return result;
  }

  Node* set(const Syntax& name, Node* value, Position position) override {
    Builder& build = context_.build;
    const std::vector<Variable*> found = candidates(name);
    if (found.size() == 1) return build.assign(position, found[0], value);
    Variable* kept = context_.scope.new_local(nullptr, position);
    const auto store = [&](Variable* target) {
      return build.assign(position, target, build.reference(position, kept));
    };
    Node* result = store(found[0]);  // When none exists yet, this makes the local.
    for (std::size_t i = found.size(); i-- > 0;) {
      result = build.branch(position, build.is_unbound(position, found[i]), result, store(found[i]));
    }
    return build.let(position, {kept, value}, result);
  }

 private:
  /// Where in the text the translation is.
  struct Place {
    const Syntax* function = nullptr;
    std::uint32_t visible_depth = 0;  ///< Of the nearest `def`. The locals of shallower functions are out of sight.
  };

  std::vector<Variable*> candidates(const Syntax& name) {
    Scope& scope = context_.scope;
    std::vector<Variable*> found;
    for (Variable* local = scope.find_local(name.symbol());
         local != nullptr && local->owner->depth >= place_.visible_depth; local = scope.hidden_by(*local)) {
      context_.program.budget.spend(1, name.position);
      found.push_back(scope.use(local));
      if (is_parameter(*local)) break;  // Always bound, so nothing beyond it matters.
    }
    if (found.empty() || !is_parameter(*found.back())) {
      Variable* outermost =
          globals_ == TllGlobals::AnyName ? global(name.symbol(), name.position) : scope.find_global(name.symbol());
      if (outermost != nullptr) found.push_back(outermost);
    }
    scope.log(name.position, found.empty() ? nullptr : found.front());
    return found;
  }

  TllGlobals globals_;
  std::optional<Callers> callers_;
  Place place_;
};

}  // namespace

std::unique_ptr<TllVariables> make_lexical_scope(const FrontEndContext& context, TllGlobals globals) {
  return std::make_unique<LexicalScope>(context, globals);
}

}  // namespace lockstep
