#include "machine.hpp"

#include "support/failure.hpp"

namespace lockstep::for_python {
namespace {

/// Taking the GIL can mean waiting for another thread, so Ctrl-C is looked for only so often.
constexpr std::chrono::milliseconds time_between_looks{100};

py::object as_outcome(const Result<Object>& result, py::handle exchange, Deadline deadline) {
  const Result<py::object> value =
      result ? attempt([&] { return from_object(*result, exchange, deadline); }) : result.error();
  return value ? *value : py::cast(value.error());
}

Result<Object> as_result(py::handle outcome, py::handle exchange) {
  if (py::isinstance<Error>(outcome)) return outcome.cast<Error>();
  return to_object(outcome, exchange);
}

}  // namespace

/// Whatever Python raises stops the run, and is raised again afterwards.
template <typename Work>
auto Machine::with_gil(const Work& work) {
  const py::gil_scoped_acquire gil;
  try {
    try {
      return work();
    } catch (const py::builtin_exception& exception) {
      exception.set_error();
      throw py::error_already_set();
    } catch (const std::overflow_error& exception) {
      PyErr_SetString(PyExc_OverflowError, exception.what());
      throw py::error_already_set();
    }
  } catch (py::error_already_set& raised) {
    escaping_ = std::move(raised);
    fail(ErrorKind::Interrupted, "the host raised an exception");
  }
}

Machine::Machine(const Program& program) : vm_(program) {
  vm_.on_safepoint([this] { look_for_signals(); });
  hand_over(false, false, false, false);
}

void Machine::set_limits(const Limits& limits) {
  constexpr std::chrono::years longest{100};
  vm_.set_limits(limits);
  timeout_ = limits.deadline < longest ? std::optional(limits.deadline) : std::nullopt;
}

void Machine::hand_over(bool output, bool errors, bool input, bool clock) {
  vm_.on_write([=, this](OutputStream stream, std::string_view text) {
    const bool is_error = stream == OutputStream::Errors;
    if (!(is_error ? errors : output)) return static_cast<void>(captured_[is_error ? 1 : 0] += text);
    with_gil([&] { exchange_.attr("write")(is_error, lenient_text(text)); });
  });
  if (input)
    vm_.on_read_line([this] {
      return with_gil([&] { return Result<std::string>(exchange_.attr("read_line")().cast<std::string>()); });
    });
  if (!clock) return;
  vm_.on_clock([this](HostClock which) {
    return with_gil([&] {
      return std::chrono::nanoseconds(exchange_.attr("tell_time")(static_cast<int>(which)).cast<std::int64_t>());
    });
  });
}

void Machine::look_for_signals() {
  if (!is_on_main_thread_) return;
  const auto now = std::chrono::steady_clock::now();
  if (next_look_ == decltype(now)()) next_look_ = now + time_between_looks;
  if (now < next_look_) return;
  next_look_ = now + time_between_looks;
  with_gil([] {
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
  });
}

template <typename Work>
py::object Machine::run(py::handle exchange, const Work& work) {
  exchange_ = exchange;
  const Deadline outer = deadline_;
  if (!outer && timeout_) deadline_ = std::chrono::steady_clock::now() + *timeout_;
  struct Restore {
    ~Restore() { deadline = before; }
    Deadline& deadline;
    Deadline before;
  } const restore{deadline_, outer};
  is_on_main_thread_ = exchange.attr("is_on_main_thread")().cast<bool>();
  const Result<Object> result = [&] {
    const py::gil_scoped_release no_gil;
    return work();
  }();
  if (escaping_) throw *std::exchange(escaping_, std::nullopt);
  return as_outcome(result, exchange, deadline_);
}

py::object Machine::evaluate(py::handle exchange, const std::vector<std::int64_t>& arguments) {
  return run(exchange, [&] { return vm_.evaluate(arguments); });
}

py::object Machine::invoke(py::handle exchange, py::handle callee, const py::tuple& arguments,
                           const py::dict& keywords) {
  const Object function = to_object(callee, exchange);
  std::vector<Object> positional;
  for (const py::handle each : arguments) positional.push_back(to_object(each, exchange));
  const Object flat = to_object(keywords, exchange);
  std::vector<KeywordArgument> named;
  for (std::span<const Object> rest = flat.items(); !rest.empty(); rest = rest.subspan(2))
    named.push_back({rest[0].text(), rest[1]});
  return run(exchange, [&] {
    return function.kind() == Object::Kind::String ? vm_.invoke(function.text(), positional, named)
                                                   : vm_.invoke(function, positional, named);
  });
}

py::object Machine::resume(py::handle exchange, py::handle outcome) {
  const Result<Object> result = as_result(outcome, exchange);
  return run(exchange, [&] { return vm_.resume(result); });
}

py::object Machine::get(py::handle exchange, const std::string& name) {
  return as_outcome(vm_.get(name), exchange,
                    timeout_ ? Deadline(std::chrono::steady_clock::now() + *timeout_) : std::nullopt);
}

py::object Machine::set(py::handle exchange, const std::string& name, py::handle value) {
  const Result<std::monostate> done = vm_.set(name, to_object(value, exchange));
  return done ? py::none() : py::cast(done.error());
}

Result<Object> Machine::call_host(std::uint64_t address, const HostCall& call) {
  return with_gil([&] {
    py::tuple arguments(call.arguments.size());
    for (std::size_t i = 0; i < call.arguments.size(); ++i)
      arguments[i] = from_object(call.arguments[i], exchange_, deadline_);
    py::dict keywords;
    for (const auto& [name, value] : call.keywords) keywords[py::str(name)] = from_object(value, exchange_, deadline_);
    return as_result(exchange_.attr("call")(address, arguments, keywords), exchange_);
  });
}

Reference Machine::lend(std::uint64_t address, std::string name, bool is_function) {
  const std::shared_ptr<void> loan(nullptr, [ended = ended_loans_, address](void* /*none*/) {
    static_cast<void>(attempt([&] { return ended->push_back(address), true; }));
  });
  if (!is_function) return {{Object::Kind::Opaque, {loan, &typeid(Machine), std::move(name), address, 0}}};
  auto function = std::make_shared<ObjectFunction>(
      [this, loan, address](const HostCall& call) { return call_host(address, call); });
  return {{Object::Kind::Function, {std::move(function), &typeid(ObjectFunction), std::move(name), address, 0}}};
}

}  // namespace lockstep::for_python
