// Python at the prompt. A plain assignment keeps its variable's type, as in a file. A `def` or an annotated
// assignment is a definition, and replaces the old one whatever its type.
#include "frontend/python/modules.hpp"
#include "frontend/python/python.hpp"

namespace lockstep {
namespace {

using namespace ast;

class PythonPrompt final : public PythonFrontEnd {
 public:
  using PythonFrontEnd::PythonFrontEnd;

  /// A later entry may use any variable, so they all stay global.
  Node* translate(Items forms) override {
    body_ = {};
    declared_.clear();
    hoisted_.clear();
    star_imports_.clear();
    signatures_.clear();
    redeclarations_.clear();
    new_types_.clear();
    steps_.clear();
    retyped_.clear();
    const bool is_assignment =
        forms.size() == 1 && (forms[0].is_form("=") || forms[0].is_form(":")) && forms[0][1].is_name();
    sole_new_name_ = is_assignment && scope_.find(forms[0][1].symbol()) == nullptr ? &forms[0][1].symbol() : nullptr;
    declare_all(forms, true);
    std::vector<Node*> rest;
    for (const Syntax& form : forms) {
      Node* step = statement(form);
      const auto found = redeclarations_.find(&form);
      if (found == redeclarations_.end()) {
        rest.push_back(step);
        continue;
      }
      // The assignment must be a step of the entry itself, even if the clearing of a flag comes with it.
      const Nodes parts = step->kind == NodeKind::Sequence ? static_cast<Sequence*>(step)->steps : Nodes(&step, 1);
      rest.insert(rest.end(), parts.begin(), parts.end());
      new_types_[parts[0]] = found->second;
    }
    steps_.insert(steps_.end(), rest.begin(), rest.end());
    return build_.sequence(forms[0].position, build_.nodes(steps_));
  }

  /// A variable whose definition trapped keeps its old value, which need not have the new type. One that had none is
  /// forgotten.
  std::vector<Variable*> note_trap() override {
    if (sole_new_name_ != nullptr) scope_.set_global(*sole_new_name_, nullptr);
    for (Variable* variable : retyped_) variable->type = &any_type;
    return retyped_;
  }

  const Type* new_type(const Node& step) const override {
    const auto found = new_types_.find(&step);
    return found != new_types_.end() ? found->second : nullptr;
  }

 private:
  /// One that functions have only been waiting for has no type of its own yet.
  Variable* declare_global(const Syntax& name) override {
    Variable* global = PythonFrontEnd::declare_global(name);
    if (!facts(*global).is_assigned && awaited_.find(name.symbol()) != nullptr) global->type = nullptr;
    awaited_.set(name.symbol(), nullptr);
    expect_imports(*global);
    if (kept_built_ins_.find(name.symbol()) != nullptr) {
      kept_built_ins_.set(name.symbol(), nullptr);
      notes.push_back(
          concat("earlier functions keep the built-in ", quote(name.symbol().text), "; enter them again to use yours"));
    }
    return global;
  }

  void declare_annotated(const Syntax& statement, Variable& variable, const Type* type, bool is_outermost) override {
    if (!is_outermost || statement.size() < 4 || variable.type == nullptr || variable.type == type) {
      return annotate(variable, type, statement[2].position);
    }
    redeclarations_[&statement] = type;
    retyped_.push_back(&variable);
  }

  void hoist(Variable& variable, const Type* type) override { variable.type = type; }

  /// As in a file, an entry's functions exist before any of it runs.
  Node* define_hoisted(Variable& variable, Function& function) override {
    function.is_checked_last = true;
    steps_.push_back(build_.assign(function.position, &variable, build_.lambda(&function)));
    return build_.nothing(function.position);
  }

  /// Lets a function use what is still to be typed, as the first of two that call each other must.
  void note_missing(const Syntax& name) override {
    if (is_top_level()) return;
    notes.push_back(concat(quote(name.symbol().text), " is not defined yet", scope_.suggestion(name.symbol())));
    Variable* global = scope_.new_global(name.symbol(), name.position);
    awaited_.set(name.symbol(), global);
    expect_imports(*global);
  }

  /// Any later entry may be one.
  void expect_imports(const Variable& global) {
    if (any_module_exports(global.name->text)) make_replaceable(global);
  }

  void note_built_in(const Symbol& name) override {
    if (!is_top_level()) kept_built_ins_.set(name, &name);
  }

  UndoableMap<Variable> awaited_{scope_.undo_log};
  UndoableMap<const Symbol> kept_built_ins_{scope_.undo_log};  ///< Used in a function, and not yet hidden.

  // Of the entry being translated.
  std::vector<Node*> steps_;
  std::vector<Variable*> retyped_;
  std::map<const Syntax*, const Type*> redeclarations_;
  std::map<const Node*, const Type*> new_types_;  ///< The same, once they are translated.
  const Symbol* sole_new_name_ = nullptr;         ///< If the entry only assigns that.
};

}  // namespace

std::unique_ptr<FrontEnd> make_python_prompt(const FrontEndContext& context) {
  return std::make_unique<PythonPrompt>(context);
}

}  // namespace lockstep
