// Which variable each name in a tree means. The translator settles that too, but only for code that can run.
#pragma once

#include <deque>
#include <unordered_map>
#include <unordered_set>

#include "frontend/python/ordinary/block_names.hpp"
#include "frontend/scope.hpp"
#include "tree/tree.hpp"

namespace lockstep::python {

class TreeScopes {
 public:
  TreeScopes(std::span<const Syntax> module, ast::Program& program, NameLog& log);

  // Each lasts until its `leave`.
  void enter_function(std::span<const Syntax> body, std::span<const Syntax> parameters);
  void enter_class(const Syntax& name, std::span<const Syntax> body);
  void enter_comprehension(std::span<const Syntax> clauses);
  void leave() { open_.pop_back(); }

  trees::Tree variable(const Syntax& name) const;

 private:
  struct Level {
    Mangler mangle;
    bool is_class = false;
    BlockNames names = {};
    std::unordered_map<const Symbol*, const ast::Variable*> variables = {};
    const ast::Variable* innermost = nullptr;  ///< The last of the locals that are in view here.
    const ast::Variable* inherited = nullptr;  ///< The same, for a function inside it.
  };

  void survey(const Syntax& tree, Mangler mangle, BlockNames& globals);
  void enter(Level level);
  void declare(Level& level, const Symbol& name);

  ast::Program& program_;
  NameLog& log_;
  std::deque<Level> open_;
  std::unordered_set<const Symbol*> keywords_;  ///< That any call has.
};

}  // namespace lockstep::python
