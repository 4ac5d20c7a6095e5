// From the program into a host function, and back. Meanwhile the Machine stays at the instruction that made the call.
#include "engine/traps.hpp"
#include "host/bridge.hpp"
#include "support/host_guard.hpp"

namespace lockstep::vm {
namespace {

void check_result(const HostSignature& signature, const Object& result) {
  using Kind = Object::Kind;
  const Kind wanted = signature.result == HostType::Integer   ? Kind::Integer
                      : signature.result == HostType::Boolean ? Kind::Boolean
                                                              : Kind::None;
  if (signature.result == HostType::Any || result.kind() == wanted) return;
  fail(ErrorKind::Type, concat("the result of the host's ", quote(signature.name), ": ",
                               unexpected_object(to_string(wanted), result).message));
}

/// Sets the state until the end of the block.
class During {
 public:
  During(Bridge::State& state, Bridge::State value) : state_(state), before_(std::exchange(state, value)) {}
  During(const During&) = delete;
  During& operator=(const During&) = delete;
  ~During() { state_ = before_; }

 private:
  Bridge::State& state_;
  Bridge::State before_;
};

}  // namespace

[[gnu::always_inline]] inline Result<Object> Bridge::call_with(const Object& function,
                                                               std::span<const Object> arguments, Keywords keywords) {
  const Object::Referent& referent = function.referent();
  const During during(state_, State::InHostFunction);
  const HostCall call{referent.name, arguments, keywords};
  return guard_host(referent.name, [&] { return (*static_cast<ObjectFunction*>(referent.target.get()))(call); });
}

/// A few arguments need no allocation.
[[gnu::always_inline]] inline Result<Object> Bridge::call_function(const Object& function,
                                                                   std::span<const Word> arguments) {
  const auto with = [&](auto... at) __attribute__((always_inline)) {
    return call_with(function, std::array<Object, sizeof...(at)>{to_host(arguments[at])...}, {});
  };
  switch (arguments.size()) {
    case 0: return call_with(function, {}, {});
    case 1: return with(0U);
    case 2: return with(0U, 1U);
    case 3: return with(0U, 1U, 2U);
    default: return call_function(function, arguments, {});
  }
}

/// `keywords` has names and values in turn. All the copies count towards one limit on size.
Result<Object> Bridge::call_function(const Object& function, std::span<const Word> arguments,
                                     std::span<const Word> keywords) {
  std::vector<Word> all(arguments.begin(), arguments.end());
  for (std::size_t i = 0; i + 1 < keywords.size(); i += 2)
    all.insert(all.end(), {core_.objects->expect(keywords[i], bc::ValueKind::Text), keywords[i + 1]});
  const std::vector<Object> copies = copy_out(all, core_, machine_.inspect_, references_, machine_.environment.limits);
  std::vector<KeywordArgument> named;
  for (std::size_t i = arguments.size(); i < copies.size(); i += 2) named.push_back({copies[i].text(), copies[i + 1]});
  return call_with(function, std::span(copies).first(arguments.size()), named);
}

[[gnu::always_inline]] inline Result<Object> Bridge::call_loan(const Site& site) {
  const Instruction& linked = *core_.pc;
  const Word* slots = core_.stack.slots;
  const Word callee = slots[site.op == Op::CallValue ? linked.c : linked.b];
  const References::Borrowing borrowing(references_, callee);
  const Object& function = references_.lent_as(callee);
  if (site.op == Op::CallValue) return call_function(function, {slots + linked.b, static_cast<std::size_t>(linked.k)});
  const auto items = [&](Word tuple) {
    core_.objects->expect(tuple, bc::ValueKind::Tuple);
    return std::span(elements_of(tuple), element_count(tuple));
  };
  return call_function(function, items(slots[linked.b + 1]), items(slots[linked.b + 2]));
}

Result<Object> Bridge::call_import(const Site& site) {
  const std::size_t index = site.source.index();
  const HostSignature& signature = module().imports[index];
  const std::span<const Word> operands(core_.stack.slots + core_.pc->b, core_.pc->c);
  // A call back may come here again, so the integers cannot stay with the Machine.
  HostIntegers integers = machine_.primitives_.check_host_arguments(signature, operands);
  if (!imports_.empty() && imports_[index] != nullptr) return call_function(*imports_[index], operands);
  const During during(state_, State::InHostFunction);
  const Result<std::int64_t> result = machine_.environment.try_call(signature, integers.all());
  if (!result) return result.error();
  if (signature.result == HostType::Integer) return *result;
  return signature.result == HostType::Boolean ? Object(*result != 0) : Object();
}

[[gnu::always_inline]] inline void Bridge::deliver(const Result<Object>& result) {
  const Site& site = core_.program.site(core_.pc);  // A call back may have linked more code, and so moved it.
  references_.end_dead_loans();
  core_.meter.check_interrupt();
  wake();
  if (!result) {
    if (!result.error().exception || !interface_.raise_for_host) fail(without_place(result.error()));
    return raise(site, *result.error().exception);
  }
  if (site.source.opcode == bc::Opcode::CallHost) check_result(module().imports[site.source.index()], *result);
  const Word word = from_host(*result);
  core_.stack.slots[core_.pc->a] = word;
  ++core_.pc;
}

/// False if the function has paused the run.
bool Bridge::call_host(const Site& site) {
  if (site.check_count != 0 && !machine_.passes_absorbed_checks(site)) return true;
  core_.meter.charge();
  if (interface_.uncaught) global(*interface_.uncaught) = void_word;
  const Result<Object> result = site.source.opcode == bc::Opcode::CallHost ? call_import(site) : call_loan(site);
  if (result || result.error().kind != ErrorKind::Paused) return deliver(result), true;
  if (nesting_ != nullptr)
    fail(ErrorKind::Usage, "a run cannot pause while a host function is waiting for a call back");
  state_ = State::PausedByHost;
  return false;
}

void Bridge::deliver_late(const Result<Object>& result) { deliver(result); }

/// The instruction goes on as a call of the library's function that raises it.
void Bridge::raise(const Site& site, const ScriptException& exception) {
  const auto name = [&](std::size_t at) { return as_utf8(at == 0 ? exception.class_name : exception.bases[at - 1]); };
  const std::array<Object, 2> parts{as_utf8(exception.message),
                                    Object::generate(Object::Kind::Tuple, 1 + exception.bases.size(), name)};
  std::array<Word, 3> parameters{};
  copy_in(parts, parameters.data(), core_, references_);
  parameters[2] = interface_.uncaught ? global(*interface_.uncaught) : void_word;
  core_.objects->begin_call(site, *interface_.raise_for_host, parameters, unbound_word);
  machine_.enter_call(site);
}

}  // namespace lockstep::vm
