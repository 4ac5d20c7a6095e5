#include "prompt/retyping.hpp"

#include "ast/children.hpp"

namespace lockstep {

using namespace ast;

std::vector<GlobalUse> global_uses(Function& entry) {
  std::vector<GlobalUse> uses;
  for (std::vector<std::pair<Function*, const Function*>> functions{{&entry, &entry}}; !functions.empty();) {
    const auto [function, outermost] = functions.back();
    functions.pop_back();
    for (std::vector<const Node*> waiting{function->body}; !waiting.empty();) {
      const Node& node = *waiting.back();
      waiting.pop_back();
      for_each_child(node, [&](const Node* child) { waiting.push_back(child); });
      if (const auto* lambda = as<Lambda>(node))
        functions.emplace_back(lambda->function, function == &entry ? lambda->function : outermost);
      const auto* read = as<Reference>(node);
      const auto* write = as<Assign>(node);
      Variable* variable = read != nullptr ? read->variable : write != nullptr ? write->variable : nullptr;
      if (variable != nullptr && variable->is_global())
        uses.push_back({variable, function, outermost, write != nullptr});
    }
  }
  return uses;
}

void Retyping::add(std::span<const GlobalUse> uses) {
  for (const GlobalUse& use : uses) {
    update(*use.global);
    std::vector<Function*>& direct = users_[use.global].direct;
    // The entry itself runs only once, so no later type concerns it.
    if (use.function->index != 0 && (direct.empty() || direct.back() != use.function)) direct.push_back(use.function);
  }
}

void Retyping::update(Variable& global) {
  Users& users = users_[&global];
  if (users.type == global.type) return;
  for (Function* function : std::exchange(users.direct, {})) {
    constexpr int most_reroutings = 8;
    const int count = ++reroutings_[function];
    if (count <= most_reroutings) reroute(*function, count < most_reroutings ? &global : nullptr);
  }
  users.type = global.type;
  if (users.reader.function != nullptr) write_accessors(global, users);
}

std::vector<Function*> Retyping::take_changed() {
  std::vector<Function*> functions;
  for (const auto& each : std::exchange(changed_, {})) functions.push_back(each.second);
  return functions;
}

/// Its name has a space, so no program can write it.
Retyping::Accessor Retyping::new_accessor(const std::string& name, std::span<const Syntax> parameters) {
  const Symbol& symbol = *program_.syntax.intern(name);
  Function& function = scope_.begin_function(symbol.text, {}, parameters);
  scope_.end_function(build_.nothing({}));
  Variable* holder = scope_.new_global(symbol, {});
  holder->definition = &function;
  holder->assigned = true;  // Its code will be replaced, so it must never be called directly.
  return {&function, holder};
}

/// They have no positions, so a cast that fails blames the use that led to it.
void Retyping::write_accessors(Variable& global, const Users& users) {
  const auto current = [&] { return build_.reference({}, &global); };
  Node* as_any = current();
  checker_.cast(as_any, global.type, &any_type, {});
  users.reader.function->body =
      build_.branch({}, build_.operation({}, Primitive::IsUnbound, {current()}), current(), as_any);

  Node* value = build_.reference({}, users.writer.function->parameters[0]);
  checker_.cast(value, &any_type, global.type, {});
  users.writer.function->body = build_.assign({}, &global, value);
  for (Function* function : {users.reader.function, users.writer.function}) changed_[function->index] = function;
}

const Retyping::Users& Retyping::with_accessors(Variable& global) {
  Users& users = users_[&global];
  if (users.reader.function != nullptr) return users;
  users.reader = new_accessor(concat("value of ", global.name->text), {});
  users.writer = new_accessor(concat("set! ", global.name->text), std::array{program_.syntax.name("value", {})});
  write_accessors(global, users);
  return users;
}

void Retyping::reroute(Function& function, const Variable* only) {
  changed_[function.index] = &function;
  const auto is_chosen = [&](const Variable* variable) {
    return variable != nullptr && variable->is_global() && variable->definition == nullptr &&
           (only == nullptr || variable == only);
  };
  for (std::vector<Node**> waiting{&function.body}; !waiting.empty();) {
    Node*& node = *waiting.back();
    waiting.pop_back();
    const Position at = node->position;
    const auto call = [&](const Accessor& accessor, Nodes arguments) {
      return build_.call(at, build_.reference(at, accessor.holder), arguments);
    };
    if (Variable* read = variable_read_by(*node); is_chosen(read)) {
      const Users& users = with_accessors(*read);
      node = build_.check_bound(call(users.reader, {}), *read->name);
      checker_.cast(node, &any_type, users.type, at);
    } else if (const auto* write = as<Assign>(*node); write != nullptr && is_chosen(write->variable)) {
      const Users& users = with_accessors(*write->variable);
      const Nodes value = build_.nodes(std::array{write->value});
      checker_.cast(value[0], users.type, &any_type, value[0]->position);
      node =
          build_.sequence(at, {call(users.writer, value), build_.nothing(at)});  // No tail call, so its place is known.
      waiting.push_back(value.data());
    } else if (as_operation(*node, Primitive::IsUnbound) == nullptr) {  // That holds whatever the type.
      for_each_child(*node, [&](Node*& child) { waiting.push_back(&child); });
    }
  }
}

}  // namespace lockstep
