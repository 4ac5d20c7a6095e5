// Name resolution, shared by the front ends: which variable a name means, and what each function captures.
#pragma once

#include <map>
#include <set>
#include <span>
#include <vector>

#include "ast/builder.hpp"
#include "frontend/undo_log.hpp"
#include "lockstep/compiler.hpp"

namespace lockstep {

/// A record of where names are bound and used, for the tools that rewrite source trees.
struct NameLog {
  struct Occurrence {
    Position position;
    const ast::Variable* variable;   ///< Null if the name is free.
    const ast::Variable* innermost;  ///< The last local bound before it.
    std::string free_name = {};      ///< If a program may not use it so.
  };

  std::vector<Occurrence> occurrences;
  std::map<const ast::Variable*, const ast::Variable*> enclosing;  ///< The local bound before each local.
  std::set<const ast::Variable*> fixed;  ///< Their names matter to the running program, so they cannot be renamed.
};

class Scope {
 public:
  Scope(ast::Program& program, ast::Builder& builder, const CompileOptions& options, NameLog* log);

  /// A variable of the current function that is not yet visible. Without a name it never will be.
  ast::Variable* new_local(const Symbol* name, Position position);
  void bind(ast::Variable* local);
  std::size_t mark() const { return visible_.size(); }
  void unbind_to(std::size_t mark);
  /// Fails with `syntax` if a local with this name has been bound since `mark`.
  void refuse_repeat(const Syntax& name, std::size_t mark, std::string_view role) const;

  ast::Variable* new_global(const Symbol& name, Position position);
  /// Changes which global the name means. With null it means none.
  void set_global(const Symbol& name, ast::Variable* global) { globals_.set(name, global); }

  ast::Variable* find_local(const Symbol& name) const { return locals_.find(name); }
  /// The local of the same name that this one hides.
  ast::Variable* hidden_by(const ast::Variable& local) const { return states_[local.id].hidden; }
  /// A global that the program or the host defines.
  ast::Variable* find_global(const Symbol& name);
  ast::Variable* find(const Symbol& name) {
    ast::Variable* local = find_local(name);
    return local != nullptr ? local : find_global(name);
  }

  /// The variable that `name` means. If there is none, fails with `unbound-variable`, unless free names
  /// are being logged. `built_ins` are further names to suggest.
  ast::Variable* resolve(const Syntax& name, std::span<const std::string_view> built_ins = {});

  bool allows_free_names() const { return log_ != nullptr; }

  /// The names of the latest globals, up to that many.
  std::vector<std::string_view> global_names(std::size_t most = SIZE_MAX) const;
  /// "; did you mean ...?" for a name that nothing binds, or nothing.
  std::string suggestion(const Symbol& name, std::span<const std::string_view> built_ins = {}) const;

  /// Notes that the current function uses the variable, so that closures capture it.
  ast::Variable* use(ast::Variable* variable);
  /// The variable's value. One that is bound by running its definition is checked first.
  ast::Node* read(Position position, ast::Variable* variable);
  void log(Position position, const ast::Variable* variable);

  ast::Function& current_function() const { return *open_.back().function; }
  /// Opens a function, with its parameters visible.
  ast::Function& begin_function(std::string_view name, Position position, std::span<const Syntax> parameters);
  void end_function(ast::Node* body);

  /// Defines a global function that just applies a primitive: a structure's accessor, or a host's function.
  ast::Variable* define_wrapper(const Symbol& name, Position position, const ast::Type* type, ast::Primitive primitive,
                                std::uint32_t index, std::uint32_t field = 0);
  /// A call. One that names a wrapper applies its primitive on the spot, so errors point at the call.
  ast::Node* call(Position position, ast::Node* callee, ast::Nodes arguments);
  bool is_wrapper(const ast::Variable& variable) const { return states_[variable.id].wrapped != nullptr; }

  /// Closes all that an error left open within the program's own body, and undoes the log.
  void roll_back();

  UndoLog undo_log;                       ///< It covers the globals and their types. Front ends add their own tables.
  std::size_t most_suggested = SIZE_MAX;  ///< How many of the latest definitions a suggestion looks through.

 private:
  struct State {
    ast::Variable* hidden = nullptr;
    const ast::Operation* wrapped = nullptr;
    std::uint32_t visible_at = 0;      ///< Its index in `visible_`.
    std::uint32_t captured_depth = 0;  ///< Every open function down to this depth already has it.
  };

  struct OpenFunction {
    ast::Function* function;
    std::size_t mark;
  };

  ast::Variable* new_variable(const Symbol* name, Position position, const ast::Function* owner);
  ast::Function& new_function(std::string_view name, Position position, std::size_t parameter_count);
  ast::Variable* import(const Symbol& name, const HostSignature& signature);

  ast::Program& program_;
  ast::Builder& build_;
  std::span<const HostSignature> host_functions_;
  std::span<const std::string> host_names_;
  NameLog* log_;
  SymbolMap<ast::Variable> locals_;
  UndoableMap<ast::Variable> globals_{undo_log};
  SymbolMap<const HostSignature> importable_;
  std::vector<ast::Variable*> visible_;
  std::vector<State> states_;  ///< By variable id.
  std::vector<OpenFunction> open_;
};

}  // namespace lockstep
