#include "trees/desugar.hpp"

namespace lockstep::trees {
namespace {

void rewrite(Tree& tree, const TreeRules& rules, Desugaring& state) {
  if (is_stack_low()) return on_more_stack([&] { return rewrite(tree, rules, state); });
  for (Tree& item : tree.items) rewrite(item, rules, state);
  rules.desugar(tree, state);
}

}  // namespace

void desugar(Source& source) {
  Desugaring state;
  for (const NameLog::Occurrence& each : source.names->occurrences) {
    if (each.variable != nullptr) state.bound.insert(each.variable->name->text);
  }
  for (Tree& form : source.forms) rewrite(form, source.rules(), state);
}

}  // namespace lockstep::trees
