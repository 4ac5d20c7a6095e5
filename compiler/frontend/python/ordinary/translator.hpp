// From ordinary Python to the core AST: the user's modules, and as much of the library as they can reach.
// The parts are the files beside this one. Names in quotes, as in `library("as_index", ...)`, are in library/core.
#pragma once

#include <bitset>
#include <deque>
#include <functional>
#include <map>
#include <unordered_set>

#include "frontend/python/ordinary/base.hpp"
#include "frontend/python/ordinary/context.hpp"

namespace lockstep::python {

/// Whether a call's arguments have no keyword and no star.
bool are_positional(std::span<const Syntax> arguments);

class Translator : NodeMaker {
 public:
  Translator(ast::Program& program, ast::Builder& builder, const CompileOptions& options, Session* session = nullptr)
      : NodeMaker(program, builder), options_(options), session_(session) {}

  /// Gives the names that it needed.
  std::vector<const Symbol*> translate_base();

  // Each gives the body of the main function. The last two are for the prompt, and are in entries.cpp.
  Node* translate_program(Modules& modules, const Base& base);
  Node* translate_entry(Modules& modules);
  /// `path` is a dotted name, whose last part is unfinished. Any of `words` may finish it too.
  Node* translate_completion(Modules& empty, std::span<const std::string_view> path,
                             std::span<const std::string_view> words);

 private:
  using Items = std::span<const Syntax>;
  using Bindings = std::vector<ast::Binding>;
  using Opcode = bc::Opcode;
  using Make = std::function<Node*()>;
  using Use = std::function<Node*(Node*)>;

  bool is_in_library() const { return in_.library != nullptr; }
  const Symbol& mangled(const Syntax& name) const { return in_.block->mangle(name); }

  /// Adds a binding for the value, and gives its variable.
  Variable* keep(Node* value, Bindings& bindings) {
    return bindings.emplace_back(ast::Binding{new_local(), value}).variable;
  }
  /// The same, for a value that closures capture. A variable whose value yields is shared by all passes of a loop, so
  /// they get a copy, which `copies` binds.
  Variable* keep_for_closures(Node* value, Bindings& bindings, Bindings& copies) {
    Variable* kept = keep(value, bindings);
    return in_.body.generator != nullptr ? keep(get(kept), copies) : kept;
  }
  /// Keeps each value that is no constant, and gives nodes that read them.
  NodeList keep_apart(NodeList values, Bindings& bindings) {
    for (Node*& value : values) {
      if (value->kind != ast::NodeKind::Constant) value = get(keep(value, bindings));
    }
    return values;
  }
  template <typename UseVariable>
  Node* keeping(Node* value, const UseVariable& use) {
    Variable* kept = new_local();
    return let({kept, value, use(kept)});
  }

  // instructions.cpp: those on objects, and their fallbacks.
  Node* object(Opcode opcode, const NodeList& operands, std::uint32_t index = 0);
  Node* object(Opcode opcode, bc::Operator op, const NodeList& operands);
  Node* object(Opcode opcode, const Symbol& name, const NodeList& operands);
  Node* new_table(bc::ValueKind kind) { return object(Opcode::MakeTable, {integer(static_cast<int>(kind))}); }
  Node* has_kind(Node* value, bc::ValueKind kind);
  void need_fallback(Opcode opcode, std::uint32_t operand);
  std::uint32_t operator_fallback(Opcode opcode, bc::Operator op);
  Node* quick_method(Node* value, std::string_view name);
  Node* try_quick_method(std::span<Variable* const> operands, std::string_view name, const Make& if_lacked,
                         const Make& if_declined, const Use& finish);
  Node* primitive(std::string_view name, Items arguments);
  Node* record_field(const RecordField& field, const NodeList& operands);
  std::uint32_t struct_of(const Piece& record);
  /// Stops the run with `unsupported`, and lists that for `check`.
  Node* gap(const std::string& message);
  void note_gap(const std::string& message);

  // names.cpp
  struct Meaning {
    Variable* variable = nullptr;  ///< Null if the user's code does not bind it.
    const Block* block = nullptr;
    bool is_free = false;  ///< It belongs to a function around this one.
  };
  Block new_block(Block::Kind kind, BlockNames names, std::string prefix) const;
  /// Gives the block its variables, but for those that it has, and gives their bindings.
  Bindings declare(Block& block);
  Meaning resolve(const Symbol& name, const Block* from);
  Meaning resolve_global(const Symbol& name);
  Node* read(const Symbol& name);
  Node* read(const Symbol& name, const Meaning& meaning);
  Node* checked(const Symbol& name, const Meaning& meaning);
  Node* read_predefined(const Symbol& name);
  const LibraryNamespace* lacking_source(const Symbol& name) const;
  Node* read_undefined(const Symbol& name);
  std::string hint_for_undefined(const Symbol& name);
  Variable* variable_named(const Syntax& name);
  bool is_built_in(const Syntax& tree, std::string_view name);
  void check_nonlocals(const Syntax& statement);
  const Symbol& attribute_name(const Syntax& name);

  // hosting.cpp
  bool is_from_host(std::string_view name) const;
  void note_built_in(const Symbol& name);
  Node* read_from_host(const Symbol& name, std::string_view hint);
  Node* host_function(const HostSignature& signature);
  Node* main_body(const Module& main);
  Node* exception_parents();

  // known.cpp
  Known known(const Syntax& tree);
  Known known_variable(const Module& module, const Block& block, const Symbol& name, int imports_followed);
  Known known_import(const Module& module, const Syntax& statement, const Syntax& alias, int imports_followed);
  Known known_member(const Module& module, const Symbol& name, int imports_followed);
  const Definition* definition_of(const Module& module, const Syntax& statement);

  // expressions.cpp
  Node* expression(const Syntax& tree);
  Node* expression_or_none(const Syntax& tree) { return is_given(tree) ? expression(tree) : none(); }
  NodeList expressions(Items trees);
  Node* atom(const Syntax& tree);
  /// Gives a Boolean.
  Node* test(const Syntax& tree);
  Node* logical(const Syntax& tree, bool is_test);
  Node* comparison(const Syntax& tree, bool is_test);
  Node* compare(Comparison how, Node* left, Node* right, bool is_test);
  Node* attribute(const Syntax& tree);
  Node* read_attribute(Node* owner, const Syntax& name);
  void note_if_lacked(const Symbol& attribute);
  Node* subscript(const Syntax& tree);
  Node* formatted(const Syntax& tree);
  Node* field(const Syntax& tree);

  // displays.cpp
  /// If the items are arguments, an error names the callee.
  Node* list_of(Items items, Variable* callee = nullptr);
  Node* tuple_of(Items items, Variable* callee = nullptr);
  Node* table_of(bc::ValueKind kind, Items items);
  Node* add_to_table(Variable* table, const Syntax& item);
  Node* comprehension(const Syntax& tree);
  Node* clauses(Items rest, bool is_for_generator, const Make& innermost);
  Node* as_in_generator(Node* value);
  Block block_of_comprehension(const Syntax& tree);
  /// Runs a generator expression in place. `before` is bound just after its first iterable is evaluated. `use` gets
  /// each item, and may skip to `end`.
  Node* consume(const Syntax& tree, const Bindings& before, const Use& use, const Make& result,
                std::optional<ast::LoopLabel> end = std::nullopt);

  // reductions.cpp
  Node* choice_of_several(const Syntax& callee, Items arguments);
  Node* keep_if_better(Variable* best, Variable* other, bool is_max);
  Node* reduction(const Syntax& callee, Items arguments);
  Node* gathered(const Syntax& tree, Bindings before, const Use& finish);
  Node* sorted_items(const Syntax& tree, Items options);
  Node* search(const Syntax& tree, bool is_any);
  Node* extreme(const Syntax& tree, const Symbol& name);

  // quick_calls.cpp
  Node* character_call(const Syntax& callee, const Syntax& argument);
  Node* text_call(const Syntax& callee);
  Node* attribute_call(const Syntax& callee, Items arguments);
  Node* container_call(const Syntax& callee, Items arguments);
  Node* container_method(bc::ValueKind kind, Variable* receiver, NodeList arguments);

  // calls.cpp
  Node* call_form(const Syntax& tree);
  Node* built_in_call(const Syntax& callee, Items arguments);
  Node* known_call(const Syntax& callee, Items arguments);
  Node* direct_call(const Definition& callee, const bc::ArgumentPlan& plan, NodeList values, Items arguments);
  Node* construction(const Syntax& callee, Items arguments);
  Node* general_call(const Syntax& callee, Items arguments);
  Node* method_of(Node* receiver, const Syntax& attribute);
  Node* positional_of(Items arguments, Variable* callee);
  Node* keywords_of(Items arguments, Variable* callee);
  std::optional<NodeList> implicit_super();

  // statements.cpp
  Node* statements(Items trees);
  Node* suite(const Syntax& block) { return is_given(block) ? statements(parts(block)) : none(); }
  Node* statement(const Syntax& tree);
  Node* assignment(const Syntax& tree);
  Node* store(const Syntax& target, Node* value);
  Node* store_attribute(Node* owner, const Syntax& name, Node* value);
  Node* unpack(const Syntax& targets, Node* value);
  Node* augmented(const Syntax& tree);
  Node* deletion(const Syntax& target);
  Node* choice(const Syntax& tree);

  // loops.cpp
  Node* loop_statement(const Syntax& tree);
  Source source_of(const Syntax& iterable);
  Source source_of_range(Items bounds);
  Source source_of_several(Items iterables, const Syntax* first_number);
  Node* store_items(const Syntax& target, const NodeList& items);
  Node* loop_over(const Source& source, const Syntax& target, ast::LoopLabel label, const Make& body);

  // exceptions.cpp
  Node* leave(Jump jump, Node* value = nullptr);
  /// Runs `cleanup` however `body` ends. It may cancel the jump.
  Node* protect(const Make& body, const std::function<Node*(const Exit&)>& cleanup);
  Node* handling(const Make& caught, const Make& body);
  Node* cleaning_up(const Exit& exit, const Make& body);
  Node* raise(Node* exception);
  Node* pass_on(Variable* caught);
  Node* raise_statement(const Syntax& tree);
  Node* try_statement(const Syntax& tree);
  Node* try_except(const Syntax& tree);
  Node* handler(const Syntax& clause);
  Node* with_items(Items items, const Syntax& block);
  Variable* handled() { return library_global("handled_now"); }

  // functions.cpp
  ast::Function& declare_function(const Syntax& tree, std::string_view name, const Mangler& mangle);
  std::vector<Variable*> evaluate_defaults(const Syntax& tree, const std::function<Variable*(Node*)>& hold);
  void define_function(ast::Function& function, const Syntax& tree, std::span<Variable* const> defaults);
  Node* closure(const Syntax& tree);
  Node* def_statement(const Syntax& tree);
  /// For a `def` or a `class`.
  Node* decorated(const Syntax& tree, const Make& definition);
  Node* with_type_parameters(const Syntax& parameters, const Make& definition);
  std::string qualified(const Syntax& name) const;

  // generators.cpp
  Node* generator(std::string_view name, std::span<Variable* const> parameters, Bindings locals, const Make& body);
  Node* run_step(Node* resumable);
  Node* yield(const Make& value, bool takes_inbox);
  void swap_handled(NodeList& suspend, NodeList& resume);
  Node* yield_from(const Syntax& iterable);
  Node* finish_generator(Node* result);

  // classes.cpp
  Node* class_value(const Syntax& tree);
  Node* stored_names(const Syntax& tree, const Block& block);

  // records.cpp: the methods of a dataclass.
  using Fields = std::span<const Symbol* const>;
  bool is_dataclass(const Syntax& tree);
  bool has_default(const Syntax& value);
  Node* written_methods(const Syntax& tree, const SymbolSet& marked);
  Node* write_function(std::string_view name, std::vector<bc::Signature::Parameter> parameters,
                       const std::function<Node*(std::span<Variable* const>)>& body);
  Node* write_initialiser(Fields fields, std::size_t required);
  Node* write_equality(Fields fields);

  // patterns.cpp
  using Captures = std::vector<std::pair<const Syntax*, Variable*>>;
  Node* match_statement(const Syntax& tree);
  Node* pattern(const Syntax& tree, Variable* subject, Captures& captures);
  Node* capture(const Syntax& name, Node* value, Captures& captures);
  Node* match_parts(Node* values, const std::vector<const Syntax*>& patterns, Captures& captures);
  Node* match_sequence(const Syntax& tree, Variable* subject, Captures& captures);
  Node* match_mapping(const Syntax& tree, Variable* subject, Captures& captures);
  Node* match_class(const Syntax& tree, Variable* subject, Captures& captures);

  // imports.cpp
  struct ModuleState {
    Block block;
    Variable* object = nullptr;
    Definition loader = {};
    std::map<const Syntax*, Definition> definitions = {};
  };
  ModuleState& state_of(const Module& module);
  Node* module_body(const Module& module);
  void define_loader(const Module& module);
  Node* join_package(const Module& module, Node* value);
  Node* load_from_library(const Module& module);
  Node* load(const Module& module);
  Node* load(const std::string& name);
  Node* import_statement(const Syntax& tree);
  Node* import_from(const Syntax& tree);
  Node* import_all(const Module& source);
  Node* imported(const Module& source, const Symbol& name);
  /// Reads it without the module's object, where that can be done.
  Node* module_member(const Module& source, const Symbol& name, const Make& otherwise);
  Node* module_object(std::string_view name, std::span<const Symbol* const> names,
                      const std::function<Node*(std::size_t, Variable*)>& access, Node* missing);

  // linking.cpp: the library.
  struct Linked {
    Variable* global = nullptr;
    Definition definition = {};  ///< Of a function, or of what calling a class does.
    const Syntax* constant = nullptr;
    bool has_metaclass = false;  ///< That may have a `__call__` of its own.
  };
  /// A class or a module, with the members that are needed so far.
  struct Container {
    LibraryName name;
    Block block;
    Variable* global;
    std::vector<std::pair<const Symbol*, Node*>> members = {};
    bool is_in_base = false;
    std::size_t members_in_base = 0;  ///< Those come first, and have no node.
  };
  Node* library(std::string_view function, NodeList arguments);
  Variable* library_global(std::string_view name);
  Node* library_value(LibraryName name);
  const Linked& link(LibraryName name);
  Definition link_function(LibraryName name, std::string_view own_name);
  void link_variable(Linked& linked, LibraryName name);
  void link_class(Linked& linked, LibraryName name);
  void link_members(Container& type, std::string_view name);
  Variable* link_module(const LibraryNamespace& space);
  const Syntax& read_piece(const Piece& piece);
  Definition new_definition(ast::Function& function);
  Context context_of(const LibraryNamespace& space);
  const Symbol& member_name(std::string_view written);
  void need_name(const Symbol& name);
  void when_needed(const Symbol& name, std::function<void()> action);
  static std::string missing_names(std::span<const Piece> pieces, const Container& container);
  Node* give_members(Container& type);
  Node* class_creation(Container& type);
  Node* class_extension(Container& type);
  static std::string global_name(LibraryName name);
  Variable* in_base(LibraryName name, std::string_view global) const;
  Node* module_creation(Container& module);

  // translator.cpp
  void link_base(const Base& base);
  void finish_linking();
  Node* start_classes();
  Node* start_variables();

  // entries.cpp
  Node* as_entry(Modules& modules, const Make& body);
  bool is_in_entry() const { return session_ != nullptr && !is_in_library() && in_.module->is_main(); }
  Variable* session_global(const Symbol& name);
  Node* shown(const Syntax& tree);

  const CompileOptions& options_;
  Session* session_;            ///< Null, except at the prompt.
  Modules* modules_ = nullptr;  ///< Null while the base is translated.
  const Base* base_ = nullptr;  ///< Null then too, and at the prompt.
  Context in_;
  bool tracks_handled_ = false;                  ///< Whether the program can tell which exception is being handled.
  static constexpr std::size_t most_hints = 50;  ///< Each takes time in proportion to the number of names.
  std::size_t hints_left_ = most_hints;
  std::int64_t class_patterns_ = 0;

  std::unordered_map<const Module*, ModuleState> states_;
  std::deque<const Module*> untranslated_;
  std::unordered_map<std::string, Definition> host_functions_;
  std::unordered_map<const Symbol*, Variable*> needed_globals_;
  SymbolSet built_ins_;

  std::deque<std::function<void()>> work_;
  std::bitset<bc::Fallback::key_count> has_fallback_;
  std::unordered_map<const Piece*, Linked> linked_;
  std::deque<Container> classes_;  ///< Each comes after its bases.
  std::deque<Container> library_modules_;
  std::size_t started_classes_ = 0;
  std::size_t started_modules_ = 0;
  NodeList core_variables_;
  NodeList module_variables_;
  std::unordered_set<const Variable*> constant_tuples_;
  OrderedSymbols needed_names_;
  std::unordered_map<const Symbol*, std::vector<std::function<void()>>> waiting_;
  Block library_block_{Block::Kind::Module, nullptr, Mangler(program_.syntax), ""};
};

}  // namespace lockstep::python
