// Makes random calls of the C interface, from several threads, with callbacks that fail, call back and pause.
// Usage: c_fuzzer --rounds N | --seconds N [FIRST_SEED]
#include <chrono>
#include <cstdio>
#include <cstring>
#include <map>
#include <string>
#include <thread>
#include <utility>

#include "dice.hpp"
#include "scripts.hpp"

namespace lockstep::fuzzing {
namespace {

/// How calls have ended, so that a fuzzer that reaches nothing cannot pass.
std::map<std::string, std::uint64_t> endings;

lockstep_program* compiled(const Script& script, bool is_main) {
  lockstep_options* options = lockstep_options_new(script.language, "script", nullptr);
  if (!is_main) lockstep_options_add_function(options, "host", 1);
  lockstep_error* error = nullptr;
  lockstep_program* program = lockstep_program_compile(script.source, std::strlen(script.source), options, &error);
  require(program != nullptr, lockstep_error_message(error));
  lockstep_options_free(options);
  return program;
}

/// One VM's life. The values that it keeps pass on to the next, so stale handles are tried too.
class Round {
 public:
  Round(std::uint64_t seed, const lockstep_program* program, std::vector<lockstep_value*>& kept)
      : dice_(seed), vm_(lockstep_vm_new(program)), kept_(kept) {}
  Round(const Round&) = delete;
  Round& operator=(const Round&) = delete;
  ~Round() { lockstep_vm_free(vm_); }

  void play() {
    constexpr int actions = 60;
    if (dice_.one_in(2)) lockstep_vm_use_native(vm_);
    settle_down();
    std::atomic<bool> is_over = false;
    std::thread stopper([&, is_busy = dice_.one_in(6)] {
      for (; is_busy && !is_over; std::this_thread::sleep_for(std::chrono::microseconds(700)))
        lockstep_vm_interrupt(vm_);
    });
    run();
    for (int i = 0; i < actions; ++i) dice_.one_in(8) ? std::thread([&] { act(); }).join() : act();
    is_over = true;
    stopper.join();
    if (dice_.one_in(2)) check_it_still_works();
  }

  bool takes_all_values = false;

 private:
  void settle_down() {
    const auto limits = {std::pair(LOCKSTEP_FUEL, 400'000ULL),
                         {LOCKSTEP_MAX_HEAP, 4'000'000},
                         {LOCKSTEP_MAX_DEPTH, 2000},
                         {LOCKSTEP_MAX_CALL_BACKS, 16},
                         {LOCKSTEP_MAX_VALUE_SIZE, 4'000'000},
                         {LOCKSTEP_DEADLINE_NANOSECONDS, LOCKSTEP_UNLIMITED},
                         {LOCKSTEP_PAUSE_AFTER, LOCKSTEP_UNLIMITED}};
    for (const auto& [limit, amount] : limits)
      require(lockstep_vm_set_limit(vm_, limit, amount), "an idle VM takes a limit");
    require(lockstep_vm_on_safepoint(vm_, nullptr, nullptr), "an idle VM takes a handler");
    require(lockstep_vm_define(vm_, "host", lockstep_function("host", host, this, nullptr), nullptr),
            "an idle VM takes a name");
    lockstep_vm_define(vm_, "kept", lockstep_none(), nullptr);
    lockstep_vm_define(vm_, "counter", lockstep_none(), nullptr);
  }

  void check_it_still_works() {
    lockstep_vm_cancel(vm_);
    lockstep_vm_clear_interrupt(vm_);
    settle_down();
    is_calm_ = true;
    require(finish([&](lockstep_error** error) { return lockstep_vm_run(vm_, nullptr, error); }),
            "a VM runs after any error");
    lockstep_value* given = takes_all_values ? dice_.plain_value() : lockstep_integer(5);
    lockstep_value* arguments = lockstep_container(LOCKSTEP_LIST, &given, 1);
    if (dice_.one_in(2)) lockstep_vm_trim(vm_);
    lockstep_value* result = lockstep_vm_call(vm_, "same", arguments, nullptr, nullptr);
    require(lockstep_value_equal(result, lockstep_item(arguments, 0)), "a value comes back as it went");
    lockstep_value_free(result);
    lockstep_value_free(arguments);
  }

  const char* any_name() { return dice_.one_in(100) ? nullptr : names[dice_.below(names.size())]; }

  void keep(lockstep_value* value) {
    constexpr std::size_t most_kept = 12;
    if (value == nullptr) return;
    inspect(value);
    // A function has this round as its context, and a value that is used over and over could grow without end.
    const bool is_fit = lockstep_value_kind(value) != LOCKSTEP_FUNCTION && lockstep_item_count(value) == 0;
    for (std::size_t i = 0; i < std::min<std::size_t>(lockstep_item_count(value), 2); ++i)
      keep(lockstep_value_copy(lockstep_item(value, i)));
    if (!is_fit) return lockstep_value_free(value);
    if (kept_.size() < most_kept) return kept_.push_back(value);
    lockstep_value* dropped = std::exchange(kept_[dice_.below(most_kept)], value);
    dice_.one_in(20) ? std::thread(lockstep_value_free, dropped).join() : lockstep_value_free(dropped);
  }

  bool note(lockstep_value* value, lockstep_error* error) {
    require((value == nullptr) != (error == nullptr), "a call gives a value or an error");
    ++endings[error != nullptr ? lockstep_error_kind(error) : depth_ > 0 ? "value of a call back" : "value"];
    if (error != nullptr) inspect(error);
    require(error == nullptr || std::strstr(lockstep_error_message(error), "was lost") == nullptr,
            "variables survive a host function");
    lockstep_error_free(error);
    keep(value);
    return error == nullptr;
  }

  /// If a host function has left the run to another thread, that one has the VM now, and this one only waits.
  template <typename Call>
  bool finish(const Call& call) {
    lockstep_error* error = nullptr;
    const bool is_outermost = depth_ == 0;
    std::thread heir;
    if (is_outermost) heir_ = &heir;
    lockstep_value* value = call(&error);
    if (heir.joinable()) heir.join();
    return note(value, error);
  }

  void run() {
    finish([&](lockstep_error** error) { return lockstep_vm_run(vm_, nullptr, error); });
  }

  lockstep_value* call(const lockstep_value* function, lockstep_error** error) {
    std::vector<lockstep_value*> items(dice_.one_in(6) ? dice_.below(4) : 1);
    for (lockstep_value*& item : items)
      item = dice_.one_in(3) ? lockstep_integer(static_cast<std::int64_t>(dice_.below(9))) : dice_.any_value(kept_);
    lockstep_value* arguments = lockstep_container(LOCKSTEP_LIST, items.data(), items.size());
    lockstep_value* keywords = dice_.one_in(10) ? dice_.any_value(kept_) : nullptr;
    lockstep_value* result = function != nullptr ? lockstep_vm_call_handle(vm_, function, arguments, keywords, error)
                                                 : lockstep_vm_call(vm_, any_name(), arguments, keywords, error);
    lockstep_value_free(arguments);
    lockstep_value_free(keywords);
    return result;
  }

  void resume() {
    finish([&](lockstep_error** error) {
      const std::uint64_t how = dice_.below(4);
      return lockstep_vm_resume(vm_, how == 0 ? dice_.any_value(kept_) : nullptr,
                                how == 1 ? dice_.any_error() : nullptr, error);
    });
  }

  void change_a_setting() {
    const auto limit = static_cast<lockstep_limit>(dice_.below(8));
    const auto amount = dice_.pick<std::uint64_t>({0, 50, 3000, 90'000, 400'000});
    switch (dice_.below(7)) {
      case 0:
        lockstep_vm_on_safepoint(
            vm_, [](void* round) { static_cast<Round*>(round)->meddle(); }, this);
        break;
      case 1:
        lockstep_vm_on_write(
            vm_, [](void* round, int, const char*, std::size_t) { return static_cast<Round*>(round)->meddle(); }, this);
        break;
      case 2:
        lockstep_vm_on_read_line(
            vm_, [](void* round) { return static_cast<Round*>(round)->dice_.any_value({}); }, this);
        break;
      case 3: lockstep_vm_set_input(vm_, "1 2\nx", dice_.below(6)); break;
      case 4:
        lockstep_vm_define(vm_, dice_.pick({"kept", "counter", "absent"}), dice_.any_value(kept_), nullptr);
        break;
      default: lockstep_vm_set_limit(vm_, limit, limit == LOCKSTEP_DEADLINE_NANOSECONDS ? 10 * amount : amount);
    }
  }

  /// From a callback that may do none of these things, and must be told so.
  bool meddle() {
    if (is_calm_) return true;
    ++depth_;
    if (dice_.one_in(10)) act();
    --depth_;
    return !dice_.one_in(5);
  }

  void act() {
    if (depth_ == 0 && lockstep_vm_is_paused(vm_) && !dice_.one_in(3)) return resume();
    switch (dice_.below(24)) {
      case 0: return run();
      case 1: return resume();
      case 2: return lockstep_vm_cancel(vm_);
      case 3:
      case 4: return lockstep_vm_trim(vm_);
      case 5: return dice_.one_in(2) ? lockstep_vm_interrupt(vm_) : lockstep_vm_clear_interrupt(vm_);
      case 6: return change_a_setting();
      case 7:
        return static_cast<void>(
            finish([&](lockstep_error** error) { return lockstep_vm_get(vm_, any_name(), error); }));
      case 8:
        return static_cast<void>(
            lockstep_vm_set(vm_, dice_.pick({"kept", "counter", "same"}), dice_.any_value(kept_), nullptr));
      case 9: return static_cast<void>(lockstep_vm_usage(vm_, static_cast<lockstep_measure>(dice_.below(4))));
      case 10: return depth_ == 0 && !lockstep_vm_is_paused(vm_) ? settle_down() : void();
      default: {
        lockstep_value* function =
            !kept_.empty() && dice_.one_in(3) ? lockstep_value_copy(kept_[dice_.below(kept_.size())]) : nullptr;
        finish([&](lockstep_error** error) { return call(function, error); });
        lockstep_value_free(function);
      }
    }
  }

  static lockstep_value* host(void* context, const lockstep_value* arguments, const lockstep_value* keywords,
                              lockstep_error** error) {
    Round& round = *static_cast<Round*>(context);
    if (round.is_calm_) return lockstep_integer(0);
    ++round.depth_;
    lockstep_value* result = round.answer(arguments, error);
    --round.depth_;
    inspect(arguments);
    inspect(keywords);
    return result;
  }

  lockstep_value* answer(const lockstep_value* arguments, lockstep_error** error) {
    constexpr int deepest = 4;
    switch (dice_.below(depth_ < deepest ? 14 : 9)) {
      case 0: *error = dice_.any_error(); return nullptr;
      case 1:
        *error = lockstep_error_pause();
        if (depth_ == 1 && heir_ != nullptr && dice_.one_in(2)) hand_over();
        return nullptr;
      case 2: return lockstep_value_copy(arguments);
      case 3: return lockstep_function("another", host, this, nullptr);
      case 9:
      case 10: return call(lockstep_item(arguments, dice_.below(2)), error);
      case 11:
      case 12:
      case 13: act(); [[fallthrough]];
      default: return dice_.one_in(2) ? lockstep_integer(1) : dice_.any_value(kept_);
    }
  }

  /// The other thread starts at once, before the run has paused. It touches nothing of ours until the VM lets it in.
  void hand_over() {
    *std::exchange(heir_, nullptr) = std::thread([this, result = dice_.any_value(kept_)] {
      lockstep_error* error = nullptr;
      lockstep_value_free(lockstep_vm_resume(vm_, result, nullptr, &error));
      lockstep_error_free(error);
    });
  }

  Dice dice_;
  lockstep_vm* vm_;
  std::vector<lockstep_value*>& kept_;
  std::thread* heir_ = nullptr;
  int depth_ = 0;
  bool is_calm_ = false;
};

}  // namespace
}  // namespace lockstep::fuzzing

int main(int count, char** arguments) {
  using namespace lockstep::fuzzing;
  require(count == 3 || count == 4, "usage: c_fuzzer --rounds N | --seconds N [FIRST_SEED]");
  const bool is_timed = std::strcmp(arguments[1], "--seconds") == 0;
  const std::uint64_t amount = std::stoull(arguments[2]);
  const std::uint64_t first_seed = count == 4 ? std::stoull(arguments[3]) : 1;
  const auto end = std::chrono::steady_clock::now() + std::chrono::seconds(amount);

  std::array programs{compiled(main_script, true), compiled(other_scripts[0], false),
                      compiled(other_scripts[1], false)};
  std::vector<lockstep_value*> kept;
  std::uint64_t rounds = 0;
  for (; is_timed ? std::chrono::steady_clock::now() < end : rounds < amount; ++rounds) {
    const std::uint64_t seed = first_seed + rounds;
    const std::size_t which = seed % 4 == 0 ? 1 + seed / 4 % 2 : 0;
    // A new program has yet to link its library, which may then happen in the middle of a call back.
    if (seed % 5 == 0) lockstep_program_free(std::exchange(programs[0], compiled(main_script, true)));
    Round round(seed, programs[which], kept);
    round.takes_all_values = which == 0;
    round.play();
  }
  for (lockstep_value* value : kept) lockstep_value_free(value);
  for (lockstep_program* program : programs) lockstep_program_free(program);

  std::printf("%llu rounds:", static_cast<unsigned long long>(rounds));
  for (const auto& [kind, times] : endings)
    std::printf(" %s %llu;", kind.c_str(), static_cast<unsigned long long>(times));
  std::puts("");
  require(open_loans == 0, "every loan is released once");
  for (const char* kind : {"value", "value of a call back", "exception", "host", "paused", "usage", "interrupted"})
    require(endings[kind] > 0, "each way for a call to end is reached");
}
