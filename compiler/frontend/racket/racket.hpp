// The front end for eoc, dyn and tolk, which share their forms. Its parts are the files beside this one.
#pragma once

#include <functional>
#include <optional>

#include "frontend/language.hpp"

namespace lockstep {

class RacketFrontEnd : public FrontEnd {
 public:
  explicit RacketFrontEnd(const FrontEndContext& context);

  void read_header(std::string_view text, bool stands_alone) override;
  ast::Node* translate(std::span<const Syntax> forms) override;
  std::vector<std::string_view> built_in_names() const override;

 protected:
  using Node = ast::Node;
  using Type = ast::Type;
  using Items = std::span<const Syntax>;

  /// A special form or a primitive.
  struct BuiltIn {
    std::string_view name;
    Level level;
    Node* (RacketFrontEnd::*translate)(const Syntax& form, const BuiltIn& self);
    ast::Primitive primitive = {};

    bool yields_at_prompt = false;  ///< People define their own, and at the prompt may do so after calling it.
  };

  /// What comes before a function's body.
  struct Signature {
    std::vector<Syntax> parameters = {};
    std::vector<const Type*> annotations = {};  ///< The parameters', then the result's; null where there is none.
    Items body = {};
  };

  /// A `define`, between being declared and being translated.
  struct Definition {
    ast::Variable* variable;
    Signature signature = {};
  };

  bool is_typed() const { return context_.language.is_typed; }
  [[noreturn]] static void malformed(const Syntax& syntax, std::string_view shape);

  // program.cpp: the top level.
  void declare_structs(Items forms);
  void define_struct_functions(const Syntax& form, std::uint32_t index);
  void claim(const Symbol& name, Position position);
  std::vector<Definition> declare_definitions(Items forms);
  static const Syntax& declared_name(const Syntax& declaration);
  static const Syntax& defined_name(const Syntax& form);
  [[noreturn]] static void refuse_second_declaration(const Syntax& declaration);
  [[noreturn]] static void refuse_idle_declaration(const Syntax& declaration);
  std::pair<Signature, const Type*> header_of(const Syntax& form, const Type* declared);
  Definition declare(const Syntax& form, const Type* declared);
  ast::Function& defined_function(const Syntax& form, const Definition& definition);
  Node* show(Node* value);

  // Where the prompt differs: see prompt.cpp.
  virtual void check_declared_once(const Syntax& declaration);
  virtual void check_defined(const Syntax& declaration);
  virtual ast::Variable* global_for(const Syntax& name, bool is_function);
  virtual Node* define_function(const Syntax& form, const Definition& definition);
  virtual void note_struct_function(ast::Variable& /*function*/) {}
  virtual void note_callee(const Syntax& /*name*/) {}
  virtual Node* built_in_form(const Syntax& form, const BuiltIn& self) { return (this->*self.translate)(form, self); }

  // types.cpp: annotations.
  const Type* type(const Syntax& syntax);
  const Type* named_type(const Syntax& name);
  const Type* generic_type(const Syntax& syntax);
  std::vector<const Type*> bind_type_variables(ast::Types variables);
  void unbind_type_variables(ast::Types variables, const std::vector<const Type*>& hidden);
  std::pair<Syntax, const Type*> annotated_name(const Syntax& syntax);
  Signature signature(const Syntax& form, Items parameters, Items rest);
  const Type* function_type(const Signature& signature, const Type* declared, Position position);

  // built_ins.cpp: what names mean.
  static std::span<const BuiltIn> built_ins();

  const BuiltIn* built_in(const Syntax& form);
  ast::Variable* variable(const Syntax& name);
  std::string why_missing(const Symbol& name);
  std::optional<bool> named_boolean(const Syntax& name);
  void refuse_misused(const Syntax& name);

  // bindings.cpp: local variables and functions.
  Node* let_form(const Syntax& form, const BuiltIn& self);
  Node* named_let(const Syntax& form);
  Node* recursive_value(ast::Variable& variable, const Syntax& syntax);
  Node* letrec_form(const Syntax& form, const BuiltIn& self);
  ast::Function& function(std::string_view name, Position position, const Signature& signature, const Type* type);
  Node* lambda_form(const Syntax& form, const BuiltIn& self);

  // local_definitions.cpp
  bool is_local_definition(const Syntax& form);
  std::vector<Definition> declare_locals(std::span<const Syntax* const> forms);
  Node* body_with_definitions(Items items);

  // forms.cpp: expressions, and the other special forms.
  Node* expression(const Syntax& syntax);
  ast::Nodes expressions(Items items);
  Node* body(Items items);
  Node* test(const Syntax& syntax);
  Node* if_form(const Syntax& form, const BuiltIn& self);
  Node* when_form(const Syntax& form, const BuiltIn& self);
  Node* vector_literal(const Syntax& form, const BuiltIn& self);
  Node* cond_form(const Syntax& form, const BuiltIn& self);
  Node* logical_form(const Syntax& form, const BuiltIn& self);
  Node* logical(const Syntax& form, bool only_truth_matters);
  Node* set_form(const Syntax& form, const BuiltIn& self);
  Node* begin_form(const Syntax& form, const BuiltIn& self);
  Node* while_form(const Syntax& form, const BuiltIn& self);
  Node* conversion_form(const Syntax& form, const BuiltIn& self);
  Node* misplaced_form(const Syntax& form, const BuiltIn& self);

  // primitives.cpp: primitives.
  Node* plain_primitive(const Syntax& form, const BuiltIn& self);
  Node* arithmetic(const Syntax& form, const BuiltIn& self);
  Node* with_integers(const Syntax& form, const std::function<Node*(std::span<ast::Variable* const>)>& use);
  Node* comparison(const Syntax& form, const BuiltIn& self);
  Node* with_constant(const Syntax& form, const BuiltIn& self);
  Node* parity(const Syntax& form, const BuiltIn& self);
  Node* absolute(const Syntax& form, const BuiltIn& self);
  Node* extreme(const Syntax& form, const BuiltIn& self);
  Node* display_line(const Syntax& form, const BuiltIn& self);
  Node* void_primitive(const Syntax& form, const BuiltIn& self);
  Node* any_vector_primitive(const Syntax& form, const BuiltIn& self);

  // exact_division.cpp
  Node* division(const Syntax& form, const BuiltIn& self);

  // wrong_calls.cpp
  Node* wrong_operand_count(const Syntax& form, const BuiltIn& self, std::size_t expected, bool or_more);
  ast::Function& stand_in(std::string_view name, std::string_view signature, std::size_t parameter_count, Position at);
  void describe_wrong_calls();

  SymbolMap<const BuiltIn> built_ins_;
  UndoableMap<const Type> type_names_{scope_.undo_log};
  UndoableMap<const Type> declared_{scope_.undo_log};    ///< By `(: name type)`, and not yet defined.
  std::vector<ast::Call*> untyped_calls_;                ///< Of functions that the program defines.
  Items top_level_;                                      ///< The program, or the entry at the prompt.
  UndoableMap<const Syntax> definers_{scope_.undo_log};  ///< The start of the top level that last defined each name.
  bool expects_fractions_ = false;                       ///< The `#lang` line says that this is Racket itself.
  bool prompt_expects_fractions_ = false;
};

MakeFrontEnd make_racket_front_end, make_racket_prompt;

}  // namespace lockstep
