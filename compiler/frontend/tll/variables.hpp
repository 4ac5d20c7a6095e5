// What TLL's `get` and `set` mean, which `--scope` chooses.
#pragma once

#include <functional>
#include <memory>

#include "frontend/language.hpp"
#include "frontend/tll/forms.hpp"

namespace lockstep {

class TllVariables {
 public:
  explicit TllVariables(const FrontEndContext& context) : context_(context) {}
  TllVariables(const TllVariables&) = delete;
  TllVariables& operator=(const TllVariables&) = delete;
  virtual ~TllVariables() = default;

  /// Makes a global of every name that the top level sets.
  virtual void begin_program(const Syntax& program) {
    for (const Syntax* name : names_set_in(program)) global(name->symbol(), name->position);
  }

  /// The body of the function that has just been opened for `form`, with the variables that it needs.
  virtual ast::Node* function_body(const Syntax& form, const std::function<ast::Node*()>& translate) = 0;

  virtual ast::Node* get(const Syntax& name, Position position) = 0;
  /// Gives void.
  virtual ast::Node* set(const Syntax& name, ast::Node* value, Position position) = 0;

 protected:
  /// The global with that name, which is made if there is none.
  ast::Variable* global(const Symbol& name, Position position) const {
    ast::Variable* known = context_.scope.find_global(name);
    return known != nullptr ? known : context_.scope.new_global(name, position);
  }

  /// Only the first few get one, as each searches every name.
  std::string suggestion(const Symbol& name) { return suggestions_left_-- > 0 ? context_.scope.suggestion(name) : ""; }

  FrontEndContext context_;

 private:
  int suggestions_left_ = 20;
};

/// Which names may be globals. At the prompt any may, as a later entry can set it.
enum class TllGlobals : bool { SetByTopLevel, AnyName };

std::unique_ptr<TllVariables> make_lexical_scope(const FrontEndContext& context, TllGlobals globals);
std::unique_ptr<TllVariables> make_dynamic_scope(const FrontEndContext& context);

MakeFrontEnd make_tll_front_end, make_tll_prompt;

}  // namespace lockstep
