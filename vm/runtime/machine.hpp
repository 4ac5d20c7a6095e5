// The virtual machine around the dispatch loop. It owns a run's state, and moves control where the loop cannot:
// starting and ending, unusual calls, and traps. What an instruction computes is the business of Primitives.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "engine/coercion.hpp"
#include "engine/environment.hpp"
#include "runtime/core.hpp"
#include "runtime/entry_points.hpp"
#include "runtime/observer.hpp"
#include "runtime/primitives.hpp"
#include "runtime/saved_globals.hpp"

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

  const LinkedProgram& program() const { return *program_; }
  /// A value as messages and traces show it.
  std::string brief(Word value) const { return inspect_.brief(value); }
  /// Calls in progress, not counting the program itself.
  std::size_t call_depth() const {
    return core_.stack.frames().size() - 1 - deferred_casts_.size() - saved_globals_.group_count();
  }

  Environment environment;
  std::vector<Observer*> observers;
  bool stress_collector = false;

 private:
  /// Pieces of code outside any program, for frames that no instruction pushed. Each is a call that
  /// takes the result in slot 0, and then a Slow.
  static const std::array<Instruction, 2> return_to_host;
  static const std::array<Instruction, 2> return_to_cast;
  static const std::array<Instruction, 2> return_to_restore;

  // machine.cpp
  template <typename Start>
  Result<Value> guarded(const Start& start);
  void begin_run(std::span<const std::int64_t> arguments, std::size_t frame_size);
  void start_main(std::span<const std::int64_t> arguments);
  void reset_globals();
  void fill_globals();
  Result<Value> execute();

  // errors.cpp
  bool unwind_to_handler(const Error* error);
  Error abandon_run(Error error);
  void locate(Error& error) const;

  // roots.cpp
  void trace(Heap& heap) override;

  // slow_path.cpp: from a linked instruction to its `.bc` instruction and back.
  void step();
  void gather_operands(const Site& site);
  void notify(const Site& site);

  // calls.cpp
  void call_value(std::uint32_t first, std::size_t count, bool is_tail);
  void collect_rest(std::uint32_t first, std::size_t count, std::size_t parameters);
  void defer(Coercion coercion);
  void finish_deferred_cast();
  void defer_restore(std::uint32_t global);
  void finish_deferred_restores();
  void return_to_caller(Word result);

  Core core_{*this};
  std::shared_ptr<const LinkedProgram> program_;
  Inspector inspect_{*program_};
  Casts casts_{inspect_, core_.heap, core_.meter};
  Primitives primitives_{inspect_, casts_, core_.heap, core_.meter, environment};
  std::size_t globals_filled_ = 0;  ///< How many have been given their first values.
  EntryPoints entry_points_;

  std::span<Word> operands_;              ///< Of the instruction in the slow path: in `held_`, or on the stack.
  std::array<Word, 3> held_{};            ///< Roots for the slow path.
  Word scratch_ = 0;                      ///< One more.
  std::vector<Coercion> deferred_casts_;  ///< One for each frame of `return_to_cast`.
  SavedGlobals saved_globals_;            ///< A group for each frame of `return_to_restore`.
  bool entry_is_named_ = false;           ///< The host called a function, so error stacks end with it.
};

}  // namespace lockstep::vm
