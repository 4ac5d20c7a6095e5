// A Vm as the package sees it. The package lets one thread at a time use it, and the GIL is released while it runs.
#pragma once

#include <array>
#include <chrono>
#include <memory>
#include <optional>
#include <vector>

#include "lockstep/vm.hpp"
#include "values.hpp"

namespace lockstep::for_python {

/// The outcome of a run is a value, or else an Error, which is returned and not raised.
class Machine {
 public:
  explicit Machine(const Program& program);

  py::object evaluate(py::handle exchange, const std::vector<std::int64_t>& arguments);
  /// `callee` is a name or a value.
  py::object invoke(py::handle exchange, py::handle callee, const py::tuple& arguments, const py::dict& keywords);
  py::object resume(py::handle exchange, py::handle outcome);
  py::object get(py::handle exchange, const std::string& name);
  py::object set(py::handle exchange, const std::string& name, py::handle value);

  /// The Exchange keeps the Python object with that `id`, until `take_ended_loans` has given it once for each call.
  Reference lend(std::uint64_t address, std::string name, bool is_function);
  std::vector<std::uint64_t> take_ended_loans() { return std::exchange(*ended_loans_, {}); }

  void set_limits(const Limits& limits);
  /// Has the Exchange deal with these, where the VM would otherwise do without it.
  void hand_over(bool output, bool errors, bool input, bool clock);
  std::string captured(OutputStream stream) const { return captured_[stream == OutputStream::Errors ? 1 : 0]; }
  void clear_captured() { captured_ = {}; }

  Vm& vm() { return vm_; }

 private:
  template <typename Work>
  py::object run(py::handle exchange, const Work& work);
  template <typename Work>
  auto with_gil(const Work& work);
  Result<Object> call_host(std::uint64_t address, const HostCall& call);
  void look_for_signals();

  /// Only the thread that is using the VM lets go of a loan, or reads this.
  std::shared_ptr<std::vector<std::uint64_t>> ended_loans_ = std::make_shared<std::vector<std::uint64_t>>();
  std::array<std::string, 2> captured_;
  py::handle exchange_;  ///< Borrowed for the length of a run.
  std::optional<py::error_already_set>
      escaping_;  ///< Raised in a callback, and to be raised again when the run has ended.
  std::optional<std::chrono::nanoseconds> timeout_;
  Deadline deadline_;  ///< Of the run in progress, from when it last started or resumed.
  bool is_on_main_thread_ = false;
  std::chrono::steady_clock::time_point next_look_;
  Vm vm_;
};

}  // namespace lockstep::for_python
