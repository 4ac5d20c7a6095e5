// What `steps` can rewrite of the Racket languages.
#include "frontend/racket/exact_division.hpp"
#include "frontend/racket/trees.hpp"

namespace lockstep::trees {
namespace {

void add_struct_names(const Syntax& form, SavedDefinitions& saved) {
  const auto type = name_after("struct", form);
  if (!type) return;
  saved.struct_of[*type] = *type;
  for (const Syntax& field : form[2].items()) {
    const std::string getter = concat(*type, '-', (field.is_list() ? field[0] : field).symbol().text);
    saved.struct_of[getter] = saved.struct_of[concat("set-", getter, '!')] = *type;
  }
}

class RacketSteps final : public StepRules {
 public:
  const StepModel& model() const override {
    using enum Rule;
    static const StepModel model{.rules = {{"+", Add},
                                           {"-", Subtract},
                                           {"*", Multiply},
                                           {"/", ExactQuotient},
                                           {"quotient", Quotient},
                                           {"remainder", Remainder},
                                           {"modulo", Modulo},
                                           {"abs", Abs},
                                           {"add1", Increment},
                                           {"sub1", Decrement},
                                           {"min", Min},
                                           {"max", Max},
                                           {"zero?", IsZero},
                                           {"positive?", IsPositive},
                                           {"negative?", IsNegative},
                                           {"even?", IsEven},
                                           {"odd?", IsOdd},
                                           {"equal?", Same},
                                           {"eq?", Same},
                                           {"=", Equal},
                                           {"<", Less},
                                           {"<=", LessEqual},
                                           {">", Greater},
                                           {">=", GreaterEqual},
                                           {"not", Not},
                                           {"integer?", IsInteger},
                                           {"boolean?", IsBoolean},
                                           {"procedure?", IsProcedure},
                                           {"and", And},
                                           {"or", Or},
                                           {"if", If},
                                           {"cond", Cond},
                                           {"let", Let},
                                           {"let*", LetStar},
                                           {"lambda", Value},
                                           {"lambda:", Value},
                                           {"λ", Value},
                                           {"", Call}},
                                 .thrown_if_inexact = fraction_complaint};
    return model;
  }

  void plan(Tree& form, StepPlan& plan, WorkBudget& /*budget*/) const override {
    const std::string_view head = form.head();
    for_each_node(form, [&](const Tree& part) {
      if (&part != &form && part.head() == "define") refuse_to_step("a `define` inside a body", part.position);
    });
    if (head == "define") {
      // A variable is refused where it is used. One with a literal value can trap nothing until then.
      if (form.items[1].is_list()) plan.definitions[form.items[1].items[0].variable] = &form;
      if (!form.items[1].is_list() && form.items[2].is_list())
        refuse_to_step("the definition of a variable", form.position);
    } else if (head != ":" && head != "struct") {
      plan.expressions.push_back(&form);
    }
  }

  std::vector<const ast::Variable*> parameters_of(const Tree& function, bool is_definition) const override {
    if (body_start(function) + 1 != function.items.size())
      refuse_to_step("a body of several expressions", function.position);
    std::vector<const ast::Variable*> parameters;
    for (const Tree& each : std::span(function.items[1].items).subspan(is_definition ? 1 : 0))
      parameters.push_back((each.is_list() ? each.items[0] : each).variable);
    return parameters;
  }

  void remember(std::span<const Syntax> entry, const TreeRules& trees, SavedDefinitions& saved) const override {
    for (const Syntax& form : entry) add_struct_names(form, saved);
    for (const Syntax& form : entry) {
      saved.note_assignments(form, {"set!"});
      if (const auto type = name_after("struct", form)) {
        saved.structs[*type] = source_of(form, trees) + '\n';
        saved.collect_structs(form, saved.mentions[*type]);
      } else if (const auto variable = name_after("define", form)) {
        saved.variables.insert(*variable);
      } else if (form.is_form("define")) {
        const std::string function(form[1][0].symbol().text);
        saved.add_function(function, source_of(form, trees) + '\n');
        saved.collect_structs(form, saved.mentions[function]);
        saved.variables.erase(function);
      }
    }
  }

  std::string stand_in_for(const std::string& variable) const override {
    return concat("(define ", variable, ' ', variable, ")\n");
  }
};

}  // namespace

const StepRules& racket_steps() {
  static constexpr RacketSteps rules;
  return rules;
}

}  // namespace lockstep::trees
