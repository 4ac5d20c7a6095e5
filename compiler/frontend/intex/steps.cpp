// What `steps` can rewrite of intex and infix.
#include "frontend/intex/intex.hpp"
#include "frontend/intex/trees.hpp"

namespace lockstep::trees {
namespace {

class IntexSteps final : public StepRules {
 public:
  const StepModel& model() const override {
    using enum Rule;
    static const StepModel model{.rules = {{"+", Add},
                                           {"-", Subtract},
                                           {"*", Multiply},
                                           {"/", Quotient},
                                           {"div", Quotient},
                                           {"%", Remainder},
                                           {"mod", Remainder},
                                           {"bind", Bind}},
                                 .unusable_at_prompt = "definitions"};
    return model;
  }

  void plan(Tree& form, StepPlan& plan, WorkBudget& /*budget*/) const override {
    plan.expressions.push_back(is_intex_header(form.head()) ? &form.items[2] : &form);
  }
};

}  // namespace

const StepRules& intex_steps() {
  static constexpr IntexSteps rules;
  return rules;
}

}  // namespace lockstep::trees
