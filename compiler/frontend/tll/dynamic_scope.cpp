// `--scope dynamic`: a name means the variable of the latest running call that has one. No search is needed.
// Each name is one global that always holds that variable's value, and a call that has its own arranges to put
// the old value back when it ends. Lisp systems call this shallow binding.
#include <set>

#include "frontend/tll/variables.hpp"

namespace lockstep {
namespace {

using namespace ast;

class DynamicScope final : public TllVariables {
 public:
  using TllVariables::TllVariables;

  Node* function_body(const Syntax& form, const std::function<Node*()>& translate) override {
    Builder& build = context_.build;
    const Position at = form.position;
    std::vector<Node*> steps;
    std::set<const Variable*> seen;
    for (Variable* parameter : context_.scope.current_function().parameters) {
      Variable* cell = cell_of(*parameter->name, at);
      seen.insert(cell);
      steps.insert(steps.end(), {build.restore(at, cell), build.assign(at, cell, build.reference(at, parameter))});
    }
    // A `set` makes a variable of this call only if no caller has the name.
    for (const Syntax* name : names_set_in(form.items().back())) {
      Variable* cell = cell_of(name->symbol(), at);
      if (!seen.insert(cell).second) continue;
      steps.push_back(build.branch(at, build.is_unbound(at, cell), build.restore(at, cell), build.nothing(at)));
    }
    steps.push_back(translate());
    return build.sequence(at, build.nodes(steps));
  }

  Node* get(const Syntax& name, Position position) override {
    const std::string hint = context_.scope.find_global(name.symbol()) == nullptr ? suggestion(name.symbol()) : "";
    Node* value = context_.build.reference(position, cell_of(name.symbol(), position));
    return context_.build.check_bound(value, name.symbol(), hint);
  }

  Node* set(const Syntax& name, Node* value, Position position) override {
    return context_.build.assign(position, cell_of(name.symbol(), position), value);
  }

 private:
  Variable* cell_of(const Symbol& name, Position position) const {
    Variable* cell = global(name, position);
    cell->is_restored = cell->assigned = true;
    return cell;
  }
};

}  // namespace

std::unique_ptr<TllVariables> make_dynamic_scope(const FrontEndContext& context) {
  return std::make_unique<DynamicScope>(context);
}

}  // namespace lockstep
