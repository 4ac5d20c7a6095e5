// Where variables live. A scope is a chain of objects, one for each group of variables that are bound together.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "engine/meter.hpp"
#include "oracle/objects.hpp"

namespace lockstep::oracle {

class Variables {
 public:
  Variables(const ast::Program& program, Store& store, Meter& meter)
      : store_(store), meter_(meter), globals_(program.variable_count) {}

  Datum& global(const ast::Variable& wanted) { return globals_[wanted.id]; }

  [[gnu::always_inline]] Datum& find(const ast::Variable& wanted, const Datum& scope) {
    if (wanted.is_global()) return global(wanted);
    const Datum* bindings = &scope;
    std::int64_t steps = 0;
    for (; bindings->object().index != wanted.group; ++steps) bindings = bindings->items().data();
    if (steps >= 64)
      meter_.until_safepoint -= steps / 64;  // A long search is work too. The next call or pass settles it.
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
  Store& store_;
  Meter& meter_;
  std::vector<Datum> globals_;  ///< By variable id.
};

}  // namespace lockstep::oracle
