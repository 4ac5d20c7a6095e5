// The globals that a host defines, reads and changes.
#include "host/bridge.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

namespace lockstep::vm {

void Bridge::define(std::string name, Object value) {
  definitions_.insert_or_assign(std::move(name), Definition{std::move(value)});
  has_new_definitions_ = true;
}

void Bridge::undefine(std::string_view name) {
  if (const auto found = definitions_.find(name); found != definitions_.end()) definitions_.erase(found);
  has_new_definitions_ = has_new_definitions_ || !imports_.empty();
}

void Bridge::bind_definitions() {
  imports_.assign(module().imports.size(), nullptr);
  for (std::size_t i = 0; i < imports_.size(); ++i) {
    const auto found = definitions_.find(module().imports[i].name);
    if (found == definitions_.end()) continue;
    const Object& value = found->second.value;
    if (value.kind() != Object::Kind::Function || *value.referent().type != typeid(ObjectFunction))
      fail(ErrorKind::Type,
           concat("the host's ", quote(found->first), ": ", unexpected_object("a function", value).message));
    imports_[i] = &value;
  }
  for (auto& [text, definition] : definitions_) {
    const Interface::Name* name = definition.is_bound ? nullptr : interface_.find(text);
    try {
      if (name != nullptr) bind(*name, definition.value);
    } catch (Failure& failure) {
      failure.error.message.insert(0, concat("cannot define ", quote(text), ": "));
      throw;
    }
    definition.is_bound = true;
  }
  has_new_definitions_ = false;
}

void Bridge::bind(const Interface::Name& name, const Object& value) {
  if (name.is_built_in)
    fail(ErrorKind::Usage, "the program was compiled to use the built-in of that name; list it in `host_names`");
  // A python program may read a name before it assigns to it, as in `total += 1`.
  const bool starts_own = name.own && module().deals_in_text() && global(*name.own) == unbound_word &&
                          module().globals[*name.own].role == bc::GlobalRole::Variable;
  if (!name.needed && !starts_own) return;
  const Word word = from_host(value);
  if (name.needed) global(*name.needed) = word;
  if (starts_own) global(*name.own) = word;
}

/// Outside a run, copying has no fuel to draw on, and is held only to the limits on size.
template <typename Work>
auto Bridge::between_runs(const Work& work) {
  const bool is_in_run = state_ == State::InHostFunction;
  const Meter meter = core_.meter;
  if (!is_in_run) core_.meter = {}, core_.meter.start(Limits::unlimited, nullptr);
  auto result = attempt([&] { return wake(), work(); });
  if (!is_in_run) core_.meter = meter;
  return result;
}

Result<Object> Bridge::get(std::string_view text) {
  if (state_ == State::Running) return refuse("this");
  return between_runs([&] {
    const Interface::Name& name = interface_.find_defined(text);
    if (!name.global()) return to_host(tagged(&core_.program.bare_closures[*name.exported], other_tag));
    if (core_.stack.all_globals().empty() || global(*name.global()) == unbound_word)
      fail(ErrorKind::UnboundVariable, quote(text) + " has no value until `run` defines it");
    return to_host(global(*name.global()));
  });
}

Result<std::monostate> Bridge::set(std::string_view text, const Object& value) {
  if (state_ == State::Running || state_ == State::PausedForFuel) return refuse("a variable is set");
  return between_runs([&] {
    const std::optional<std::uint32_t> index = interface_.find_defined(text).global();
    if (!index || module().globals[*index].function || module().globals[*index].role == bc::GlobalRole::Fixed)
      fail(ErrorKind::Usage, concat(quote(text), " cannot be set, as the program was compiled to use its definition"));
    if (core_.stack.all_globals().empty())
      fail(ErrorKind::Usage, concat(quote(text), " cannot be set before the program runs; use `define`"));
    // Typed code would take any other value for true.
    if (!module().deals_in_text() && is_boolean(global(*index)) && value.kind() != Object::Kind::Boolean)
      fail(ErrorKind::Type, concat("cannot set ", quote(text), ": ", unexpected_object("a Boolean", value).message));
    const Word word = from_host(value);
    global(*index) = word;
    return std::monostate();
  });
}

}  // namespace lockstep::vm
