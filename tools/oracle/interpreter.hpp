// The walk over the tree. The folder interpreter/ has its parts.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "engine/call_chain.hpp"
#include "oracle/objects.hpp"
#include "oracle/primitives.hpp"
#include "oracle/variables.hpp"
#include "support/failure.hpp"

namespace lockstep::oracle {

class Interpreter {
 public:
  Interpreter(const ast::Program& program, const Environment& environment)
      : program_(program), environment_(environment) {}

  Value run(std::span<const std::int64_t> arguments);
  Usage usage() const { return primitives_.usage(); }

 private:
  /// Whether a node's value is its function's result, so that a call there takes no stack.
  enum class Tail : bool { No, Yes };

  /// Why evaluation is being abandoned. Every case passes it straight up, until one can deal with it.
  /// A C++ exception would do, but takes seconds to cross a million frames.
  enum class Exit : std::uint8_t { None, Break, Continue, Return, TailCall, Trap, Raise, Stop };

  /// A call whose arguments have been checked and bound.
  struct Activation {
    const ast::Function* function = nullptr;
    Datum scope;
    std::vector<Coercion> result_casts;  ///< The last applies first.
  };

  /// A call in progress, or the program's own body.
  struct Frame {
    const ast::Function* function;
    const Position* called_at;
    Frame* caller;
    std::size_t shown_depth = 0;  ///< Under `--trace`, how many calls are shown down to this one.
  };

  struct SavedGlobal {
    const ast::Variable* variable;
    Datum value;
  };

  bool leaving() const { return exit_ != Exit::None; }
  bool is_too_deep() const { return depth_ + waiting_casts_.size() > environment_.limits.max_depth; }
  bool is_shown(const ast::Function& function) const { return !function.is_library || environment_.shows_library; }

  /// Runs work that may throw a trap, and turns that into an exit.
  template <typename Work>
  [[gnu::always_inline]] Datum guarded(const Position& position, const Work& work) {
    try {
      if constexpr (std::is_void_v<std::invoke_result_t<Work>>) {
        work();
        return {};
      } else {
        return work();
      }
    } catch (Failure& failure) {
      return trap_with(std::move(failure.error), position);
    } catch (const std::bad_alloc&) {
      return trap_with(out_of_memory(), position);
    }
  }

  // oracle.cpp
  void load();

  // evaluate.hpp
  inline Datum evaluate(const ast::Node& node, const Datum& scope, Tail tail = Tail::No);
  inline Datum meaning(const ast::Constant& node, const Datum& scope, Tail tail);
  inline Datum meaning(const ast::Reference& node, const Datum& scope, Tail tail);
  inline Datum meaning(const ast::Operation& node, const Datum& scope, Tail tail);

  // nodes.cpp
  Datum evaluate_on_more_stack(const ast::Node& node, const Datum& scope, Tail tail);
  void push_values(ast::Nodes nodes, const Datum& scope);
  Datum meaning(const ast::Ascribe& node, const Datum& scope, Tail tail);
  Datum meaning(const ast::Lambda& node, const Datum& scope, Tail tail);
  Datum meaning(const ast::Assign& node, const Datum& scope, Tail tail);
  Datum meaning(const ast::Restore& node, const Datum& scope, Tail tail);
  Datum meaning(const ast::Let& node, const Datum& scope, Tail tail);
  Datum meaning(const ast::If& node, const Datum& scope, Tail tail);
  Datum meaning(const ast::While& node, const Datum& scope, Tail tail);
  Datum meaning(const ast::Skip& node, const Datum& scope, Tail tail);
  Datum meaning(const ast::Sequence& node, const Datum& scope, Tail tail);
  Datum meaning(const ast::Return& node, const Datum& scope, Tail tail);
  inline Datum apply(const ast::Operation& node, const auto&... operands);
  Datum apply_to_one(const ast::Operation& node, const Datum& scope, Tail tail);
  Datum apply_to_two(const ast::Operation& node, const Datum& scope);
  Datum apply_to_three(const ast::Operation& node, const Datum& scope);
  Datum apply_to_many(const ast::Operation& node, const Datum& scope);

  // calls.cpp
  Datum meaning(const ast::Call& node, const Datum& scope, Tail tail);
  /// Checks a call, and leaves it in `tail_call_`.
  void prepare(const Datum& callee, std::span<Datum> arguments);
  void cast_arguments(const Datum& callee, std::span<Datum> arguments);
  Datum bind_with_rest(const ast::Function& function, const Datum& outer, std::span<Datum> arguments);
  /// Runs the prepared call, and then each tail call that it leads to.
  inline Datum run_prepared(const Position& position);
  /// The same, for the other files.
  Datum call(const Position& position);
  void enter(const Datum& scope, std::size_t outer_casts);
  void add_waiting_casts(std::size_t outer_casts);
  void trace_call(const Datum& scope);
  Datum leave(const ast::Function& function, Datum result, std::size_t outer_casts);

  // errors.cpp
  Datum trap_with(Error&& error, Position position);
  /// The trap has reached that place in the running call.
  void note_place(Position position);
  Datum meaning(const ast::Catch& node, const Datum& scope, Tail tail);
  Datum bind_caught(const ast::Variable& caught, const Datum& scope);
  Datum guard(const ast::Catch& node, const Datum& scope, Tail tail);
  Datum bind_raised(const ast::Variable& caught, const Datum& scope);
  Datum extend_trace(const Datum& earlier, Position position);
  Datum raise(const ast::ObjectOperation& node, std::span<Datum> operands);
  void add_places(const Datum& trace, Error& error) const;
  Datum abort(const ast::ObjectOperation& node, std::span<const Datum> operands);

  // object_nodes.cpp
  Datum meaning(const ast::ObjectOperation& node, const Datum& scope, Tail tail);
  inline Datum operate(const ast::ObjectOperation& node, std::span<Datum> operands);
  Datum operate_on_one(const ast::ObjectOperation& node, const Datum& scope);
  Datum operate_on_two(const ast::ObjectOperation& node, const Datum& scope);
  Datum operate_on_many(const ast::ObjectOperation& node, const Datum& scope);
  Datum call_routine(const ast::ObjectOperation& node, std::span<const Datum> operands);
  Datum call_object(const ast::ObjectOperation& node, const Datum& scope);
  Datum push_receiver(const ast::ObjectOperation& get_method, const Datum& scope);
  Datum apply_callee(const ast::ObjectOperation& node, std::span<const Datum> operands);
  void prepare_object(const Datum& callee, std::span<Datum> arguments);
  void prepare_fallback(bc::Opcode opcode, std::uint32_t operand, std::span<const Datum> operands);
  void prepare_exactly(const ast::Function& function, const Datum& outer, std::span<Datum> parameters);
  bool prepare_if_it_fits(const Datum& callee, std::span<const Datum> arguments, std::span<const Datum> keywords);
  Datum fall_back(const ast::ObjectOperation& node, std::span<const Datum> operands);

  static constexpr std::uint64_t bytes_per_call = 512;

  const ast::Program& program_;
  const Environment& environment_;
  Meter meter_;
  Store store_{environment_.limits.max_heap};
  Primitives primitives_{program_.declarations, environment_, store_, meter_};
  Variables variables_{program_, store_};
  std::vector<Datum> constants_;
  std::vector<Datum> operands_;
  std::vector<Coercion> waiting_casts_;  ///< For the results of the calls in progress.
  std::vector<SavedGlobal> restores_;    ///< For the ends of the calls in progress.
  std::size_t first_own_restore_ = 0;    ///< Of the running call.
  std::size_t depth_ = 0;
  Frame outermost_{&program_.main(), &program_.main().position, nullptr};
  Frame* running_ = &outermost_;
  const Frame* guarding_ = nullptr;  ///< The call that has the innermost guard.

  // What an exit carries.
  Exit exit_ = Exit::None;
  const ast::Skip* skip_ = nullptr;
  Datum returned_;  ///< Or the status of a Stop.
  Activation tail_call_;
  Error error_;
  std::optional<CallChain> chain_;  ///< Nothing if the calls that the trap leaves have nothing to add to it.
  std::array<Datum, 2> raised_;     ///< The value and its trace.

  Objects objects_{environment_, store_, meter_, primitives_, constants_};
  std::vector<const ast::Function*> fallbacks_;  ///< By bc::Fallback::key.
};

}  // namespace lockstep::oracle
