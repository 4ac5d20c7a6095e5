// Definitions at the prompt, which arrive one at a time and may be replaced.
#include <set>

#include "frontend/racket/racket.hpp"

namespace lockstep {
namespace {

using namespace ast;

/// The name that a top-level form defines, if it is well enough formed to say.
const Symbol* name_defined_by(const Syntax& form) {
  if (!form.is_form("define") || form.size() < 2) return nullptr;
  const Syntax& name = form[1].size() > 0 ? form[1][0] : form[1];
  return name.is_name() ? &name.symbol() : nullptr;
}

class RacketPrompt final : public RacketFrontEnd {
 public:
  using RacketFrontEnd::RacketFrontEnd;

  Node* translate(Items forms) override {
    first_steps_.clear();
    first_definitions_.clear();
    values_defined_.clear();
    awaiting_ = nullptr;
    Node* rest = RacketFrontEnd::translate(forms);
    first_steps_.push_back(rest);
    return build_.sequence(rest->position, build_.nodes(first_steps_));
  }

  /// A function that calls `odd?` may have meant the one about to be typed, rather than the built-in one.
  std::vector<Syntax> outdated_by(Items forms) override {
    std::set<const Symbol*> defined;
    for (const Syntax& form : forms) defined.insert(name_defined_by(form));
    std::vector<Syntax> outdated;
    for (const Syntax& form : forms) {
      const Symbol* name = name_defined_by(form);
      if (name == nullptr || scope_.find_global(*name) != nullptr) continue;
      for (const Caller* each = library_callers_.find(*name); each != nullptr; each = each->earlier) {
        const Symbol& caller = *name_defined_by(*each->form);
        if (latest_texts_.find(caller) != each->form->items().data() || !defined.insert(&caller).second) continue;
        declared_.set(caller, each->declared);
        outdated.push_back(*each->form);
      }
    }
    return outdated;
  }

  /// A variable whose definition trapped keeps its old value, which need not have the new type.
  std::vector<Variable*> note_trap() override {
    if (!is_typed()) return {};
    for (Variable* variable : values_defined_) variable->type = &any_type;
    return values_defined_;
  }

 private:
  /// A first definition that calls one of the built-in library functions.
  struct Caller {
    const Syntax* form;
    const Type* declared;
    const Caller* earlier;
  };

  // A declaration may wait for a later entry, or be replaced.
  void check_declared_once(const Syntax& /*declaration*/) override {}
  void check_defined(const Syntax& /*declaration*/) override {}

  /// A name keeps one variable for good, so earlier functions see each new definition.
  Variable* global_for(const Syntax& name, bool is_function) override {
    Variable* variable = scope_.find_global(name.symbol());
    const bool is_new = variable == nullptr || scope_.is_wrapper(*variable);
    if (is_new) variable = scope_.new_global(name.symbol(), name.position);
    if (is_new || awaited_.find(name.symbol()) != nullptr) first_definitions_.insert(variable);
    awaited_.set(name.symbol(), nullptr);
    latest_texts_.set(name.symbol(), nullptr);
    if (!is_function) values_defined_.push_back(variable);
    return variable;
  }

  /// As in a file, an entry's functions exist before any of it runs.
  Node* define_function(const Syntax& form, const Definition& definition) override {
    const Caller caller{&form, definition.declared, nullptr};
    latest_texts_.set(*definition.variable->name, form.items().data());
    // A slip in a replacement is refused, so that it does not cost the user a function that worked.
    awaiting_ = first_definitions_.contains(definition.variable) ? &caller : nullptr;
    Node* made = build_.lambda(&defined_function(form, definition));
    awaiting_ = nullptr;
    first_steps_.push_back(build_.assign(form.position, definition.variable, made));
    return build_.nothing(form.position);
  }

  /// Lets a function call one that is still to be typed, as the first of two that call each other must.
  void note_call(const Syntax& name, const BuiltIn* built_in) override {
    const Symbol& symbol = name.symbol();
    if (awaiting_ == nullptr || scope_.find(symbol) != nullptr) return;
    if (built_in != nullptr) {
      if (!built_in->is_library_function) return;
      Caller caller = *awaiting_;
      caller.earlier = library_callers_.find(symbol);
      return library_callers_.set(symbol, context_.program.arena.make(caller));
    }
    refuse_misused(name);
    const std::string why = why_missing(symbol);
    notes.push_back(quote(symbol.text) +
                    (why.empty() ? " is not defined yet" + scope_.suggestion(symbol, built_in_names()) : why));
    Variable* global = scope_.new_global(symbol, name.position);
    global->type = is_typed() ? declared_.find(symbol) : nullptr;
    awaited_.set(symbol, global);
  }

  /// It has a variable of its own, so its value is handed to any that was awaited.
  void note_struct_function(Variable& function) override {
    Variable* awaited = awaited_.find(*function.name);
    if (awaited == nullptr) return;
    awaited_.set(*function.name, nullptr);
    first_steps_.push_back(build_.assign(function.position, awaited, build_.reference(function.position, &function)));
  }

  UndoableMap<Variable> awaited_{scope_.undo_log};           ///< Called, and not yet defined.
  UndoableMap<const Syntax> latest_texts_{scope_.undo_log};  ///< The items of each function's definition.
  UndoableMap<const Caller> library_callers_{scope_.undo_log};

  // Of the entry being translated.
  std::vector<Node*> first_steps_;
  std::set<const Variable*> first_definitions_;
  std::vector<Variable*> values_defined_;
  const Caller* awaiting_ = nullptr;  ///< The function being translated, if it may call what is not defined.
};

}  // namespace

std::unique_ptr<FrontEnd> make_racket_prompt(const FrontEndContext& context) {
  return std::make_unique<RacketPrompt>(context);
}

}  // namespace lockstep
