// At the prompt a global may be defined again with another type, after functions were checked against the old one.
// Those functions are then changed to reach it by way of Any, through two small accessors that always know its
// latest type. A use that still fits works, and one that does not traps. After that only the accessors change. A
// function that keeps being changed has all its globals rerouted at once, so that the work stays linear.
#pragma once

#include <map>
#include <vector>

#include "check/checker.hpp"
#include "frontend/scope.hpp"

namespace lockstep {

/// A read or a write.
struct GlobalUse {
  ast::Variable* global;
  ast::Function* function;
  const ast::Function* outermost;  ///< Of the functions around it within the entry; or the entry itself.
  bool is_write;
};

/// In an entry and in all its functions.
std::vector<GlobalUse> global_uses(ast::Function& entry);

class Retyping {
 public:
  Retyping(ast::Program& program, ast::Builder& builder, Scope& scope, ast::Checker& checker)
      : program_(program), build_(builder), scope_(scope), checker_(checker) {}

  /// For an entry that has been checked, and is to be kept.
  void add(std::span<const GlobalUse> uses);

  /// Brings the earlier functions into line with the global's type, if that has changed.
  void update(ast::Variable& global);

  /// The functions that have been changed or made since the last call.
  std::vector<ast::Function*> take_changed();

 private:
  struct Accessor {
    ast::Function* function = nullptr;
    ast::Variable* holder = nullptr;
  };

  struct Users {
    const ast::Type* type = nullptr;  ///< What `direct` were checked against, and what the accessors know.
    std::vector<ast::Function*> direct;
    Accessor reader;
    Accessor writer;
  };

  Accessor new_accessor(const std::string& name, std::span<const Syntax> parameters);
  void write_accessors(ast::Variable& global, const Users& users);
  const Users& with_accessors(ast::Variable& global);
  /// Its uses of that global, or with null of all.
  void reroute(ast::Function& function, const ast::Variable* only);

  ast::Program& program_;
  ast::Builder& build_;
  Scope& scope_;
  ast::Checker& checker_;
  std::map<const ast::Variable*, Users> users_;
  std::map<const ast::Function*, int> reroutings_;
  std::map<std::uint32_t, ast::Function*> changed_;  ///< By index.
};

}  // namespace lockstep
