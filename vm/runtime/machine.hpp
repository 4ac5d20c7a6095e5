// The virtual machine around the dispatch loop. It owns a run's state, and moves control where the loop cannot:
// starting and ending, unusual calls, and traps. What an instruction computes is the business of Primitives.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "engine/call_chain.hpp"
#include "engine/environment.hpp"
#include "objects/objects.hpp"
#include "runtime/core.hpp"
#include "runtime/entry_points.hpp"
#include "runtime/executor.hpp"
#include "runtime/observer.hpp"
#include "runtime/primitives.hpp"

namespace lockstep::vm {

class Machine final : private Heap::Roots {
 public:
  explicit Machine(std::shared_ptr<const LinkedProgram> program);

  /// Runs the program with fresh globals.
  Result<Value> run(std::span<const std::int64_t> arguments);
  /// Calls a global or exported function.
  Result<Value> call(std::string_view name, std::span<const std::int64_t> arguments);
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
  static constexpr Landing return_to_host = landing_for(Op::Slow);

  // machine.cpp
  template <typename Start>
  Result<Value> guarded(const Start& start);
  void begin_run(std::span<const std::int64_t> arguments, std::size_t frame_size);
  void start_main(std::span<const std::int64_t> arguments);
  void reset_globals();
  void fill_globals();
  Result<Value> execute();
  void run_fast_paths();

  // errors.cpp
  void raise(const Error& error);
  bool unwind_to_handler(const Error* error);
  void unwind_to(Frame& frame);
  void enter_handler();
  Error abandon_run(Error error);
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
  EntryPoints entry_points_;

  std::span<Word> operands_;     ///< Of the instruction in the slow path: in `held_`, or on the stack.
  std::array<Word, 3> held_{};   ///< Roots for the slow path.
  Word scratch_ = 0;             ///< One more.
  bool entry_is_named_ = false;  ///< The host called a function, so error stacks end with it.
};

}  // namespace lockstep::vm
