// The virtual machine around the dispatch loop. It owns a run's state, and moves control where the loop cannot:
// starting and ending, unusual calls, and traps. What an instruction computes is the business of Primitives.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "dispatch/dispatch.hpp"
#include "engine/call_chain.hpp"
#include "engine/environment.hpp"
#include "objects/objects.hpp"
#include "runtime/core.hpp"
#include "runtime/executor.hpp"
#include "runtime/observer.hpp"
#include "runtime/primitives.hpp"

namespace lockstep::vm {

/// A program's own words for an error. They are cut short, as no limit of the run bounds what becomes of them.
std::string message_for_host(TextView message);

class Machine final : private Heap::Roots {
 public:
  explicit Machine(std::shared_ptr<const LinkedProgram> program);

  /// Runs the program with fresh globals.
  Result<Value> run(std::span<const std::int64_t> arguments);
  /// For the prompt: runs the program now that it has grown, keeping the heap and the globals.
  Result<Value> run_extension();

  /// Frees even the nursery, so that the next `run` collects exactly when a first one would. No `call` may come first.
  void release_heap() { core_.heap.release(); }

  const LinkedProgram& program() const { return *program_; }
  // Of the latest run.
  HeapUse heap_use() const { return core_.heap.use(); }
  std::uint64_t fuel_used() const { return core_.meter.used(); }

  /// A value as messages and traces show it.
  std::string brief(Word value) const { return inspect_.brief(value); }
  const CallStack& stack() const { return core_.stack; }
  const SavedGlobals& saved_globals() const { return core_.saved_globals; }
  /// The index of the frame that the running call pushed. Those above it are for work that it has deferred.
  std::size_t running_frame() const;
  /// The innermost place in the user's code, when the run is at that site. Nothing if none is near enough to find
  /// quickly.
  std::optional<Place> users_place(const Site& site) const;

  Environment environment;
  std::vector<Observer*> observers;
  bool stress_collector = false;
  std::unique_ptr<Executor> executor;  ///< If there is none, the dispatch loop runs.

 private:
  /// It has a run loop of its own, for a host that passes values, calls back and pauses.
  friend class Bridge;

  static constexpr Landing return_to_host = landing_for(Op::Slow);

  // machine.cpp
  template <typename Start>
  Result<Value> guarded(const Start& start);
  void start_meter() { core_.meter.start(environment.limits.fuel, environment.interrupt, program_->longest_pass); }
  void begin_run();
  void start_main(std::span<const std::int64_t> arguments);
  void reset_globals();
  void fill_globals();
  Result<Value> execute();
  void run_fast_paths() { executor ? executor->run(core_) : dispatch(core_); }
  bool has_returned() const { return core_.pc == &return_to_host[1]; }
  /// Those of the latest call from the host. No trap or exception goes past a host function that made it.
  std::span<Frame> own_frames() const { return core_.stack.frames().subspan(floor_); }

  // errors.cpp
  void raise(const Error& error);
  bool unwind_to_handler(const Error* error);
  void unwind_to(Frame& frame);
  void enter_handler();
  Error abandon_run(Error error);
  void release_roots();
  void locate(Error& error) const;

  /// Innermost first, and only the user's. A site in an inlined call stands for two.
  template <typename Visit>
  void for_each_place(const Site& site, const Visit& visit) const {
    const auto visit_if_shown = [&](std::uint32_t function, Position position) {
      if (!program_->module.functions[function].is_library) visit(Place{function, position});
    };
    visit_if_shown(site.function, site.position);
    if (site.inlined == Site::none) return;
    const InlinedCall& call = program_->inlined_calls[site.inlined];
    visit_if_shown(call.function, call.position);
  }

  // roots.cpp
  void trace(Heap& heap) override;
  void follow_weak(Heap& heap) override;
  void check_deadline() override;
  bool has_deadline() const override { return core_.meter.has_deadline(); }
  void sweep_composites();

  // slow_path.cpp: from a linked instruction to its `.bc` instruction and back.
  void step();
  void gather_operands(const Site& site);
  void notify(const Site& site);
  void report_exit() const;
  bool passes_absorbed_checks(const Site& site);
  void compute(const Site& site);
  void deliver(const Site& site, Word result);

  // calls.cpp
  bool grows_for_call(Word callee, std::uint32_t first);
  void call_value(std::uint32_t first, std::size_t count, bool is_tail);
  void collect_rest(std::uint32_t first, std::size_t count, std::size_t parameters);
  void defer(const Composite& cast);
  void finish_deferred_cast();
  void make_room_to_restore();
  void link_on_first_call(std::uint32_t function);

  // objects/transfers.cpp
  void start_objects();
  void step_on_objects(const Site& site);
  void finish_instruction();
  void enter_call(const Site& site);
  void raise_value(const Site& site);
  [[noreturn]] void abort_run();

  std::shared_ptr<const LinkedProgram> program_;
  Core core_{*program_, *this};
  Inspector inspect_{*program_};
  Casts casts_{inspect_, core_.heap, core_.composites};
  Primitives primitives_{inspect_, casts_, core_.heap, core_.meter, environment};
  std::unique_ptr<Objects> objects_;  ///< Only for a program that has them.
  std::size_t globals_filled_ = 0;    ///< How many have been given their first values.
  Heap::Holder* host_ = nullptr;      ///< What a Bridge keeps.
  std::size_t floor_ = 0;             ///< The first of `own_frames`.

  std::span<Word> operands_;     ///< Of the instruction in the slow path: in `held_`, or on the stack.
  std::array<Word, 3> held_{};   ///< Roots for the slow path.
  Word scratch_ = 0;             ///< One more.
  bool entry_is_named_ = false;  ///< The host called a function, so error stacks end with it.
};

// For a small formula, starting and ending a run is most of a host's call. That is why these steps of it are inlined.

[[gnu::always_inline]] inline void Machine::reset_globals() {
  core_.heap.clear();
  core_.composites.clear();
  if (objects_) {
    objects_.reset();
    core_.classes.fill(void_word);
  }
  if (program_->module.globals.empty()) return;
  std::ranges::fill(core_.stack.all_globals(), unbound_word);
  globals_filled_ = 0;
}

/// Leaves the stack with only the host's frame.
[[gnu::always_inline]] inline void Machine::begin_run() {
  core_.functions = program_->functions.data();
  if (program_->loop == Loop::OnObjects && !objects_) start_objects();
  core_.heap.configure(environment.limits.max_heap, stress_collector);
  core_.composites.configure(environment.limits.max_heap);
  CallStack& stack = core_.stack;
  const std::size_t global_count = program_->module.globals.size();
  stack.start(environment.limits, global_count);
  if (globals_filled_ != global_count) fill_globals();
  *stack.top++ = {return_to_host.data(), stack.slots};
}

[[gnu::always_inline]] inline void Machine::start_main(std::span<const std::int64_t> arguments) {
  const LinkedFunction& main = program_->functions[0];
  CallStack& stack = core_.stack;
  stack.reserve(main.frame_size - program_->globals_in_main);
  for (std::size_t i = 0; i < arguments.size(); ++i)
    stack.slots[i] = from_integer(program_->module.arithmetic.reduce(arguments[i]));
  stack.slots -= program_->globals_in_main;
  core_.pc = main.entry;
  entry_is_named_ = false;
}

}  // namespace lockstep::vm
