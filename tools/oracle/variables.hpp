// Where variables live. A scope is a chain of objects, one for each group of variables that are bound together.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "oracle/store.hpp"

namespace lockstep::oracle {

class Variables {
 public:
  Variables(const ast::Program& program, Store& store)
      : store_(store), globals_(program.variable_count), may_be_deep_(has_tall_function(program)) {}

  Datum& global(const ast::Variable& wanted) { return globals_[wanted.id]; }

  [[gnu::always_inline]] Datum& find(const ast::Variable& wanted, const Datum& scope) {
    if (wanted.is_global()) return global(wanted);
    if (may_be_deep_) [[unlikely]]
      return find_far(wanted, scope.object());
    const Datum* bindings = &scope;
    while (bindings->object().index != wanted.group) bindings = bindings->items().data();
    return bindings->items()[1 + wanted.index_in_group];
  }

  Datum new_scope(const Datum& outer, const ast::Variable& first, std::size_t count) {
    Datum scope = store_.make(Datum::Kind::Bindings, 1 + count, first.group);
    scope.items()[0] = outer;
    return scope;
  }

  Datum bind_parameters(const ast::Function& function, const Datum& outer, std::span<Datum> values) {
    if (values.empty()) return outer;
    Datum scope = new_scope(outer, *function.parameters[0], values.size());
    std::ranges::move(values, scope.items().begin() + 1);
    return scope;
  }

  Datum closure(const ast::Function& function, const Datum& scope) {
    Datum made = store_.make(Datum::Kind::Closure, 1);
    made.object().function = &function;
    made.items()[0] = scope;
    return made;
  }

 private:
  /// A chain of scopes is no longer than its function's tree is tall.
  static bool has_tall_function(const ast::Program& program);

  /// Takes a number of steps that grows with the logarithm of the distance.
  Datum& find_far(const ast::Variable& wanted, Object& scope);
  void add_shortcuts(Object& innermost);

  Store& store_;

  std::vector<Datum> globals_;  ///< By variable id.
  bool may_be_deep_;
  std::vector<std::uint32_t> depths_;  ///< By group. Scope is lexical, so a group is always equally deep.
};

}  // namespace lockstep::oracle
