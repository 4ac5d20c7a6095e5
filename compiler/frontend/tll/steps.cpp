// What `steps` can rewrite of TLL.
#include "frontend/tll/forms.hpp"
#include "frontend/tll/trees.hpp"

namespace lockstep::trees {
namespace {

class TllSteps final : public StepRules {
 public:
  const StepModel& model() const override {
    using enum Rule;
    static const StepModel model{.rules = {{"add", Add},
                                           {"sub", Subtract},
                                           {"mul", Multiply},
                                           {"mod", Modulo},
                                           {"neg", Negate},
                                           {"abs", Abs},
                                           {"eq", Equal},
                                           {"neq", NotEqual},
                                           {"lt", Less},
                                           {"leq", LessEqual},
                                           {"gt", Greater},
                                           {"geq", GreaterEqual},
                                           {"not", Not},
                                           {"and", And},
                                           {"or", Or},
                                           {"if", If},
                                           {"call", Call}},
                                 .booleans_are_numbers = true,
                                 .equates_any_values = true};
    return model;
  }

  void plan(Tree& form, StepPlan& plan, WorkBudget& /*budget*/) const override {
    Tree* last = &form;
    for (; last->head() == "seq" && last->items.size() > 1; last = &last->items.back()) {
      for (Tree& step : std::span(last->items).subspan(1, last->items.size() - 2)) {
        if (step.head() == "def") plan.definitions[step.items[1].variable] = &step;
        if (step.head() != "def" && step.head() != "comment")
          refuse_to_step("a `seq` of anything but definitions", step.position);
      }
    }
    plan.expressions.push_back(last);
  }

  std::vector<const ast::Variable*> parameters_of(const Tree& function, bool /*is_definition*/) const override {
    std::vector<const ast::Variable*> parameters;
    for (const Tree& each : function.items[2].items) {
      if (each.text.starts_with('*')) refuse_to_step("a rest parameter", each.position);
      parameters.push_back(each.variable);
    }
    return parameters;
  }

  void remember(std::span<const Syntax> entry, const TreeRules& trees, SavedDefinitions& saved) const override {
    if (is_stack_low()) return on_more_stack([&] { return remember(entry, trees, saved); });
    for (const Syntax& form : entry) {
      if (operation_of(form) == "seq") {
        remember(form.items().subspan(1), trees, saved);
        continue;
      }
      // A `def` inside another form may or may not run, so it counts as an assignment.
      for (const Syntax& item : form.items()) saved.note_assignments(item, {"def", "set"});
      if (const auto name = name_after("set", form)) saved.assigned.insert(*name);
      if (const auto name = name_after("def", form)) saved.add_function(*name, source_of(form, trees) + ",\n");
    }
  }

  std::string program_of(const std::string& definitions, const std::string& entry) const override {
    return concat("[\"seq\",\n", definitions, entry, ']');
  }
};

}  // namespace

const StepRules& tll_steps() {
  static constexpr TllSteps rules;
  return rules;
}

}  // namespace lockstep::trees
