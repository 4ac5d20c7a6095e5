// Long chains of scopes get skew-binary jump pointers (Myers, 1983). Short ones, which are nearly all, pay nothing.
#include "oracle/variables.hpp"

namespace lockstep::oracle {
namespace {

Object* enclosing(Object& bindings) {
  const Datum& outer = bindings.items()[0];
  return outer.is_object() ? &outer.object() : nullptr;
}

}  // namespace

bool Variables::has_tall_function(const ast::Program& program) {
  constexpr std::uint32_t tallest_to_walk = 200;
  return std::ranges::any_of(program.functions,
                             [](const ast::Function& each) { return each.body->height > tallest_to_walk; });
}

Datum& Variables::find_far(const ast::Variable& wanted, Object& scope) {
  constexpr int longest_walk = 16;
  Object* bindings = &scope;
  for (int steps = 0; steps < longest_walk; ++steps, bindings = enclosing(*bindings)) {
    if (bindings->index == wanted.group) return bindings->items()[1 + wanted.index_in_group];
  }
  if (bindings->depth == 0) add_shortcuts(*bindings);
  const std::uint32_t depth = depths_[wanted.group];
  while (bindings->index != wanted.group) {
    bindings = bindings->shortcut->depth >= depth ? bindings->shortcut : &bindings->items()[0].object();
  }
  return bindings->items()[1 + wanted.index_in_group];
}

void Variables::add_shortcuts(Object& innermost) {
  depths_.resize(globals_.size());
  std::vector<Object*> waiting;
  for (Object* each = &innermost; each != nullptr && each->depth == 0; each = enclosing(*each)) waiting.push_back(each);
  for (; !waiting.empty(); waiting.pop_back()) {
    Object& bindings = *waiting.back();
    Object* outer = enclosing(bindings);
    bindings.depth = outer != nullptr ? outer->depth : 0;
    depths_[bindings.index] = ++bindings.depth;
    bindings.shortcut = outer != nullptr ? outer : &bindings;
    if (outer == nullptr) continue;
    // Two jumps of equal length merge into one.
    Object* far = outer->shortcut;
    if (outer->depth - far->depth == far->depth - far->shortcut->depth) bindings.shortcut = far->shortcut;
  }
}

}  // namespace lockstep::oracle
