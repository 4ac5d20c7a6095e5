// The front end for py and pydyn. Its parts are the files beside this one, and reader/parser.hpp lists the
// forms that it is given.
#pragma once

#include <deque>
#include <map>
#include <set>

#include "frontend/language.hpp"

namespace lockstep {

class PythonFrontEnd : public FrontEnd {
 public:
  explicit PythonFrontEnd(const FrontEndContext& context);

  ast::Node* translate(std::span<const Syntax> forms) override;
  std::vector<std::string_view> built_in_names() const override;

 protected:
  using Node = ast::Node;
  using Type = ast::Type;
  using Variable = ast::Variable;
  using Items = std::span<const Syntax>;

  /// A statement, an operator or a built-in function.
  struct Form {
    std::string_view name;
    Level level;
    Node* (PythonFrontEnd::*translate)(const Syntax& form, const Form& self);
    ast::Primitive primitive = {};
    std::string_view noun = {};  ///< For messages, if its name will not do.
  };

  /// A `for`. Its variable is a copy of its counter, unless nothing could tell if they were one.
  struct CountedLoop {
    Variable* variable;
    Variable* counter;
    std::vector<ast::Reference*> reads = {};  ///< Of the variable, in the body.
    Node** copying = nullptr;
  };

  /// What the text so far has done with a variable.
  struct Facts {
    bool is_assigned = false;
    bool is_assigned_in_loop = false;
    bool is_used_by_inner_function = false;
    bool may_be_function = false;     ///< By the look of what binds it.
    bool is_only_counter = true;      ///< Only `for` assigns it, and it is read only there.
    CountedLoop* loop = nullptr;      ///< The one around here that counts with it.
    Variable* is_replaced = nullptr;  ///< Its flag, if an import may replace it: see imports.cpp.
  };

  /// The `import *` statements so far of one module.
  struct StarImport {
    bool is_nested = false;  ///< One is inside another statement.
    std::size_t globals_above = 0;
  };

  /// The program's own body, or a function's.
  struct Body {
    std::vector<Variable*> variables = {};  ///< Those that it declares, other than parameters.
    std::deque<CountedLoop> loops = {};
    bool is_reachable = true;
    bool is_in_loop = false;
    bool loop_has_break = false;
  };

  bool is_typed() const { return context_.language.is_typed; }
  bool is_top_level() const { return scope_.current_function().depth == 0; }
  /// Adds a binding for the value, and gives its variable.
  Variable* keep(Node* value, std::vector<ast::Binding>& bindings) {
    return bindings.emplace_back(ast::Binding{scope_.new_local(nullptr, value->position), value}).variable;
  }
  Node* translate_form(const Syntax& form, const Form& self);

  // names.cpp: which variable each name is.
  Facts& facts(const Variable& variable);
  void declare_all(Items statements, bool is_outermost);
  void declare_targets(const Syntax& target);
  void declare_function(const Syntax& definition, bool may_hoist);
  Variable* declare(const Syntax& name);
  void refuse_if_variable(const Syntax& name, std::string_view role);
  void annotate(Variable& variable, const Type* type, Position position);
  Node* read(const Syntax& name) { return unless_replaced(name, read_variable(name)); }
  Node* read_variable(const Syntax& name);
  Node* assign(const Syntax& name, Node* value, Position position);
  void note_assigned(Variable& variable);
  Node* with_variables(Node* body);

  // Where the prompt differs: see prompt.cpp.
  virtual Variable* declare_global(const Syntax& name);
  virtual void declare_annotated(const Syntax& statement, Variable& variable, const Type* type, bool is_outermost);
  virtual void hoist(Variable& variable, const Type* type);
  virtual Node* define_hoisted(Variable& variable, ast::Function& function);
  virtual void note_missing(const Syntax& /*name*/) {}
  virtual void note_built_in(const Symbol& /*name*/) {}

  // type_notation.cpp
  static const ast::TypeNotation& type_notation();

  // types.cpp: annotations.
  using Generics = std::vector<const Type*>;
  static bool declares_type_variable(const Syntax& statement);
  const Type* type(const Syntax& syntax, Generics* generics);
  const Type* named_type(const Syntax& name, Generics* generics);
  const Type* applied_type(const Syntax& syntax, Generics* generics);
  const Type* generalised(const Type* type, Generics generics, Position position);
  const Type* variable_type(const Syntax& syntax);
  const Type* signature(const Syntax& definition);
  void bind_type_variables(const Type* function_type, bool are_bound);

  // statements.cpp
  static std::span<const Form> statement_forms();
  bool is_expression(const Syntax& syntax) const;
  Node* statement(const Syntax& syntax);
  Node* block(const Syntax& form);
  Node* block_form(const Syntax& form, const Form& /*self*/) { return block(form); }
  Node* store(const Syntax& target, Node* value, Position position);
  Node* unpack(const Syntax& form, Node* value);
  Node* list_to_change(const Syntax& syntax);
  Node* assignment(const Syntax& form, const Form& self);
  Node* annotation(const Syntax& form, const Form& self);
  Node* update(const Syntax& form, const Form& self);
  Node* choice(const Syntax& form, const Form& self);
  Node* pass(const Syntax& form, const Form& self);

  // imports.cpp
  void declare_import(const Syntax& statement, bool is_outermost);
  void note_imports_above(const Variable& global, bool may_be_read_early);
  void make_replaceable(const Variable& global);
  Node* import(const Syntax& form, const Form& self);
  Node* reclaiming(const Variable& variable, Node* step);
  Node* unless_replaced(const Syntax& name, Node* use);

  // functions.cpp
  ast::Function& begin_function(std::string_view name, const Syntax& form, const Syntax& parameters);
  Node* definition(const Syntax& form, const Form& self);
  Node* lambda(const Syntax& form, const Form& self);
  Node* return_statement(const Syntax& form, const Form& self);

  // loops.cpp
  struct Range {
    Variable* counter;
    Node* test;
    Node* step;
  };
  Node* loop_body(const Syntax& body, bool is_endless);
  Node* while_loop(const Syntax& form, const Form& self);
  Range range(const Syntax& call, std::vector<ast::Binding>& bindings);
  Node* for_loop(const Syntax& form, const Form& self);
  Node* skip(const Syntax& form, const Form& self);

  // expressions.cpp
  static std::span<const Form> expression_forms();
  Node* expression(const Syntax& syntax);
  ast::Nodes expressions(Items items);
  Node* typed(const Syntax& syntax, const Type* type);
  Node* test(const Syntax& syntax);
  Node* calculate(Position position, ast::Primitive primitive, Node* left, Node* right);
  Node* compare(Position position, const Form& self, Node* left, Node* right);
  Node* arithmetic(const Syntax& form, const Form& self);
  Node* comparison(const Syntax& form, const Form& self);
  Node* chain(const Syntax& form, const Form& self);
  Node* negation(const Syntax& form, const Form& self);
  Node* logical(const Syntax& form, const Form& self);
  Node* conditional(const Syntax& form, const Form& self);
  Node* display(const Syntax& form, const Form& self);
  Node* index(const Syntax& syntax);
  Node* element(const Syntax& form, const Form& self);
  Node* call(const Syntax& form, const Form& self);

  // built_ins.cpp
  static std::span<const Form> built_ins();
  const Form* built_in(const Syntax& callee);
  Node* while_not_hidden(const Syntax& callee, Node* use);
  void refuse_if_built_in(const Syntax& name) const;
  static void check_argument_count(const Syntax& call, std::size_t least, std::size_t most);
  Node* plain_built_in(const Syntax& form, const Form& self);
  Node* print(const Syntax& form, const Form& self);
  Node* integer_of_input(const Syntax& form, const Form& self);
  Node* absolute(const Syntax& form, const Form& self);
  Node* extreme(const Syntax& form, const Form& self);
  Node* misplaced(const Syntax& form, const Form& self);

  SymbolMap<const Form> statement_forms_;
  SymbolMap<const Form> expression_forms_;
  SymbolMap<const Form> built_ins_;
  UndoableMap<const Symbol> type_variables_{scope_.undo_log};  ///< Declared by `TypeVar`.
  UndoableMap<const Type> bound_types_{scope_.undo_log};       ///< What those mean in the functions around here.
  std::deque<Facts> facts_;                                    ///< By variable id.
  std::vector<const Variable*> replaceable_;
  Body body_;
  const Syntax* statement_ = nullptr;  ///< The latest that is just an expression.

  // Of the program, or of the entry at the prompt.
  std::set<const Variable*> declared_;
  std::set<const Syntax*> hoisted_;
  std::map<std::string_view, StarImport> star_imports_;
  std::map<const Syntax*, const Type*> signatures_;  ///< Of each `def`.
};

MakeFrontEnd make_python_front_end, make_python_prompt;

}  // namespace lockstep
