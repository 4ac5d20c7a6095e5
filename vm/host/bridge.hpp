// Runs a Machine for a host. A run goes on until it ends or pauses, and on the way it may call a host function, which
// may call back. The parts are the files beside this one.
#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "host/copying.hpp"
#include "host/interface.hpp"
#include "host/references.hpp"
#include "lockstep/function.hpp"
#include "runtime/machine.hpp"
#include "support/failure.hpp"

namespace lockstep::vm {

class Bridge final : private Heap::Holder {
 public:
  enum class State : std::uint8_t { Idle, Running, InHostFunction, PausedByHost, PausedForFuel };

  using Keywords = std::span<const KeywordArgument>;

  /// Both must outlive it, and the Machine must be run in no other way meanwhile.
  Bridge(Machine& machine, const Interface& interface);
  Bridge(const Bridge&) = delete;
  Bridge& operator=(const Bridge&) = delete;
  ~Bridge() { machine_.host_ = nullptr; }

  // entering.cpp. These mean what `Vm`'s do. An `Outcome` is an Object, or a Value.
  template <typename Outcome>
  Result<Outcome> run(std::span<const std::int64_t> arguments);
  Result<Object> invoke(std::string_view name, std::span<const Object> arguments, Keywords keywords);
  Result<Object> invoke_value(const Object& callee, std::span<const Object> arguments, Keywords keywords);
  template <typename Scalar>
  Result<Value> call(std::string_view name, std::span<const Scalar> arguments);
  Result<Object> resume(const Result<Object>& result);
  void cancel();
  void trim();

  // variables.cpp
  void define(std::string name, Object value);
  void undefine(std::string_view name);
  Result<Object> get(std::string_view text);
  Result<std::monostate> set(std::string_view text, const Object& value);

  State state() const { return state_; }
  bool is_paused() const { return state_ >= State::PausedByHost; }
  Vm::Usage usage() const;

 private:
  class Nesting;

  struct Definition {
    Object value;
    bool is_bound = false;
  };

  void trace(Heap& heap) override;
  void follow_weak(Heap& heap) override { references_.follow_weak(heap); }

  const bc::Module& module() const { return core_.program.module; }
  Word& global(std::uint32_t index) const { return core_.stack.globals()[index]; }

  [[gnu::always_inline]] Object to_host(Word value) {
    if (is_integer(value)) return to_integer(value);
    if (has_tag(value, double_tag)) return unpack_double(value);
    return copy_out(value, core_, machine_.inspect_, references_, machine_.environment.limits);
  }

  /// It may collect.
  [[gnu::always_inline]] Word from_host(const Object& object) {
    if (const std::optional<Word> word = as_immediate(object, module().arithmetic)) return *word;
    Word copy = 0;
    copy_in({&object, 1}, &copy, core_, references_);
    return copy;
  }

  // entering.cpp
  template <typename Outcome, typename Start>
  Result<Outcome> enter(const Start& start);
  template <typename Outcome, typename Start>
  Result<Outcome> drive(const Start& start);
  template <typename Outcome>
  Result<Outcome> finish();
  template <typename Outcome>
  Result<Outcome> exit_with(std::int64_t status);
  /// Comes before the program goes on, whatever may have stopped it.
  [[gnu::always_inline]] void wake() {
    if (core_.program.is_damaged) fail(out_of_memory());
    if (core_.heap.is_asleep()) [[unlikely]]
      core_.heap.wake();
  }
  void begin();
  void end();
  bool calls_host() const;
  bool proceed();
  Error pause();
  Error abandon(Error error);
  std::optional<ScriptException> uncaught_exception();
  Error refuse(std::string_view what) const;
  const Interface::Name& find_defined(std::string_view name);
  Word callee_named(const Interface::Name& name);
  const LinkedFunction* plain_function(Word callee, std::size_t count) const;
  template <typename Scalar>
  bool start_with_integers(Word callee, std::span<const Scalar> arguments);
  void start_call(Word callee, std::span<const Object> arguments, Keywords keywords);
  void start_any_call(Word callee, std::span<const Object> arguments, Keywords keywords);

  // host_functions.cpp
  bool call_host(const Site& site);
  Result<Object> call_import(const Site& site);
  Result<Object> call_loan(const Site& site);
  Result<Object> call_function(const Object& function, std::span<const Word> arguments);
  Result<Object> call_function(const Object& function, std::span<const Word> arguments, std::span<const Word> keywords);
  Result<Object> call_with(const Object& function, std::span<const Object> arguments, Keywords keywords);
  void deliver(const Result<Object>& result);
  void deliver_late(const Result<Object>& result);
  void raise(const Site& site, const ScriptException& exception);

  // variables.cpp
  void bind_definitions();
  void bind(const Interface::Name& name, const Object& value);
  template <typename Work>
  auto between_runs(const Work& work);

  Machine& machine_;
  Core& core_ = machine_.core_;
  const Interface& interface_;
  const Interface::Name* latest_name_ = nullptr;
  References references_;
  std::map<std::string, Definition, std::less<>> definitions_;
  std::vector<const Object*> imports_;  ///< For each of the module's, its function among the definitions, or null.
  std::vector<Word> staged_;            ///< Roots, on their way into a call.
  Nesting* nesting_ = nullptr;          ///< Of the latest call back that is in progress.
  State state_ = State::Idle;
  bool has_new_definitions_ = false;
  bool was_stopped_ = false;  ///< A run ended where it was, and the library has not yet tidied up after it.
};

/// A call from inside a host function. Its frames lie above those of the run that is waiting for that function.
class Bridge::Nesting {
 public:
  explicit Nesting(Bridge& bridge);
  Nesting(const Nesting&) = delete;
  Nesting& operator=(const Nesting&) = delete;
  ~Nesting();

  /// Sets the waiting run aside. Until then, a collection takes it to be the one that is running.
  void cover_outer_run();
  std::uint32_t depth() const { return depth_; }

 private:
  Bridge& bridge_;
  Nesting* outer_;
  std::uint32_t depth_;
  State state_;
  std::size_t floor_;
  bool entry_is_named_;
  std::uint64_t pause_at_;
  std::optional<std::size_t> waiting_frame_;
};

}  // namespace lockstep::vm
