// Decides what runs as machine code. A function is cold, and runs on the `switch`; then for a short while everything is
// watched, one instruction at a time; and then it is compiled. Exits that come too often send it round again.
#include "tier.hpp"

#include <memory>
#include <optional>

#include "dispatch/dispatch.hpp"
#include "link/operations.hpp"
#include "run/code_cache.hpp"
#include "run/single_step.hpp"

namespace lockstep::vm::native {
namespace {

/// This keeps a function's machine code in proportion to its size.
constexpr std::uint8_t most_attempts = 12;
/// A sample also ends after this many returns from the slow path, or calls from a host.
constexpr std::uint32_t visits_in_a_sample = 32;

class HotTier final : public Tier {
 public:
  explicit HotTier(const LinkedProgram& program) : program_(program) {}

  void run(Core& core) noexcept override {
    if (sampled_ != nullptr) return static_cast<void>(interpret(core));
    try {
      if (core.slot_changes != slot_changes_) discard_all(core);
      while (!was_refused_memory) {
        if (!advance(core) || core.meter.until_safepoint < 0) return;
      }
    } catch (const std::bad_alloc&) {
      was_refused_memory = true;
    }
    if (!core.is_in_instruction) dispatch(core);
  }

  std::span<const Frame> waiting_calls(Core& core) noexcept override {
    return {core.stack.frames().data(), cache_ ? cache_->top_of_frames(core) : core.stack.top};
  }

 private:
  struct Function {
    std::uint64_t heat = 0;  ///< Roughly, its time on the `switch`, in passes of a small loop.
    std::uint8_t attempts = 0;
    bool is_compiled = false;
    Refusal refusal = Refusal::ForAssists;
  };

  /// Any of the code may count on a slot that a class has now forgotten. Only the slow path can make it forget.
  void discard_all(const Core& core) {
    slot_changes_ = core.slot_changes;
    if (!cache_) return;
    cache_->profile.forget_slots();
    for (const std::uint32_t index : std::exchange(compiled_, {})) {
      cache_->discard(index);
      functions_[index].is_compiled = false;
    }
  }

  /// False if the next instruction needs the slow path.
  bool advance(Core& core) {
    if (!program_.holds(core.pc)) return single_step(core);
    if (policy == Policy::OnlyWatch) return watched_step(core, cache().profile);
    if (watched_) return watch(core);
    if (const void* entry = cache_ ? cache_->profile[core.pc].entry : nullptr) {
      return cache_->make_room(core.stack) ? run_code(core, entry) : interpret(core);
    }
    if (functions_.empty()) functions_.resize(program_.functions.size());
    const std::uint32_t index = program_.owner(core.pc);
    Function& function = functions_[index];
    if (function.is_compiled) return watched_step(core, cache_->profile);  // An entry is never far.
    if (is_hot(index)) {
      start_watching(index);
      return true;
    }
    sampled_ = &function;
    visits_left_ = visits_in_a_sample;
    heat_of_fuel_ = 1 + instructions_before_charge(core.pc) / 4;
    return interpret(core);
  }

  /// The `switch` goes on until the next safepoint, so the place where it started is a sample of where time goes.
  bool interpret(Core& core) {
    constexpr std::uint64_t heat_of_a_visit = 8;
    const std::int64_t fuel_before = core.meter.until_safepoint;
    dispatch(core);
    if (sampled_ == nullptr) return false;
    sampled_->heat +=
        heat_of_fuel_ * static_cast<std::uint64_t>(fuel_before - core.meter.until_safepoint) + heat_of_a_visit;
    if (core.meter.until_safepoint < 0 || --visits_left_ == 0) sampled_ = nullptr;
    return false;
  }

  /// A pass of a long loop takes longer than one of a short loop, for the same fuel.
  std::uint64_t instructions_before_charge(const Instruction* pc) const {
    constexpr std::uint64_t furthest = 512;
    std::uint64_t count = 0;
    for (; count < furthest && program_.holds(pc) && pc->fuel == 0; ++pc, ++count) {
      const Family family = info(program_.site(pc).op).family;
      if (family == Family::Call || family == Family::Runtime) break;
    }
    return count;
  }

  CodeCache& cache() { return cache_ ? *cache_ : cache_.emplace(program_); }

  /// When it has taken about as long as compiling it would. Each further attempt waits four times as long.
  bool is_hot(std::uint32_t index) const {
    const Function& function = functions_[index];
    if (function.attempts >= most_attempts) return false;
    if (policy != Policy::WhenHot) return true;
    return function.heat >= (16384 + 512 * program_.code_of(index).size()) << (2U * function.attempts);
  }

  void start_watching(std::uint32_t index) {
    const bool is_first = functions_[index].attempts == 0;
    watched_ = index;
    steps_to_watch_ = policy != Policy::WhenHot ? (is_first ? 0 : 8) : 4000 + 4 * program_.code_of(index).size();
  }

  bool watch(Core& core) {
    if (steps_to_watch_ > 0) {
      --steps_to_watch_;
      return watched_step(core, cache().profile);
    }
    const std::uint32_t index = *std::exchange(watched_, std::nullopt);
    Function& function = functions_[index];
    const auto start = std::chrono::steady_clock::now();
    function.is_compiled =
        cache().compile(index, policy == Policy::WhenHot ? function.refusal : Refusal::Never, reached);
    totals.time_compiling += std::chrono::steady_clock::now() - start;
    function.heat = 0;
    ++function.attempts;
    if (function.is_compiled) {
      ++totals.compilations;
      compiled_.push_back(index);
    } else {
      forget_counts(index);
    }
    return true;
  }

  /// So that the next attempt judges the function by what it is doing then.
  void forget_counts(std::uint32_t index) {
    for (const Instruction& each : program_.code_of(index))
      cache_->profile[&each].runs = cache_->profile[&each].slow_runs = cache_->profile.shape(&each).helped_runs = 0;
  }

  bool run_code(Core& core, const void* entry) {
    const std::uint64_t used = core.meter.used();
    Exit& exit = cache_->run(core, entry);
    totals.fuel += core.meter.used() - used;
    ++totals.exits;
    if (core.is_in_instruction) return false;
    switch (exit.reason) {
      case Reason::Returned:
      case Reason::Uncompiled:
      case Reason::Fuel: return true;
      case Reason::Heap: return single_step(core);
      case Reason::Room: cache_->make_more_room(core.stack, exit.function); break;
      default: break;
    }
    if (is_too_frequent(exit)) reconsider(exit);
    return is_miss(exit.reason) ? watched_step(core, cache_->profile) : single_step(core);
  }

  /// An exit is judged by the work done since the one before, whichever that was: a loop may have many.
  bool is_too_frequent(Exit& exit) {
    const std::uint8_t attempts = functions_[exit.function].attempts;
    const bool can_retry = attempts < most_attempts;
    const bool can_mend = can_retry && is_miss(exit.reason);
    if (policy == Policy::AtOnce) return can_mend;
    if (policy == Policy::Patiently && !can_mend) return false;
    // Few exits are borne if new code could do without them. For the others, the only remedy is the `switch`.
    const std::uint64_t count = std::uint64_t{can_mend ? 16U : 1024U} << (can_retry ? attempts : 0U);
    const std::uint64_t bearable_gap = can_mend ? 2000 : 32;
    exit.fuel_before += totals.fuel - std::exchange(fuel_at_last_exit_, totals.fuel);
    if (++exit.taken < count) return false;
    exit.taken = 0;
    return std::exchange(exit.fuel_before, 0) < count * bearable_gap;
  }

  void reconsider(const Exit& exit) {
    Function& function = functions_[exit.function];
    InstructionProfile& learnt = cache_->profile[exit.pc];
    if (exit.reason == Reason::Hoisted) learnt.unstable_slots |= InstructionProfile::bit_for(exit.slot);
    if (exit.reason == Reason::Invariant) learnt.has_spoilt_hoisting = true;
    if (exit.reason == Reason::Missed && learnt.deoptimisations < InstructionProfile::most_deoptimisations)
      ++learnt.deoptimisations;
    if (exit.reason == Reason::Cast) learnt.deoptimisations = InstructionProfile::most_deoptimisations;
    if (exit.reason == Reason::Room) function.attempts = most_attempts;  // It runs close to a limit.
    if (!is_miss(exit.reason)) {
      forget_counts(exit.function);
      function.refusal = Refusal::ForExitsToo;
    }
    cache_->discard(exit.function);
    function.is_compiled = false;
    if (function.attempts < most_attempts) start_watching(exit.function);
  }

  const LinkedProgram& program_;
  std::vector<Function> functions_;
  std::optional<CodeCache> cache_;       ///< A program that is never hot does without.
  std::vector<std::uint32_t> compiled_;  ///< Since all the code was last discarded.
  std::uint64_t slot_changes_ = 0;
  std::optional<std::uint32_t> watched_;
  std::size_t steps_to_watch_ = 0;
  Function* sampled_ = nullptr;
  std::uint32_t visits_left_ = 0;
  std::uint64_t heat_of_fuel_ = 1;
  std::uint64_t fuel_at_last_exit_ = 0;  ///< Of those that are judged.
};

}  // namespace

Tier* add_tier(Machine& machine) {
  if (!why_no_native().empty()) return nullptr;
  auto made = std::make_unique<HotTier>(machine.program());
  Tier* tier = made.get();
  machine.executor = std::move(made);
  return tier;
}

}  // namespace lockstep::vm::native

std::string_view lockstep::why_no_native() {
  return vm::native::is_executable_memory_allowed() ? "" : "the system refuses executable memory";
}
