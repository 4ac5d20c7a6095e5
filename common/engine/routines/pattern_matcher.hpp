// A backtracking machine for regular expressions. One stack holds both the choices that it can go back to, and the old
// values of the registers that it has changed since. So to fail is to pop until a choice comes up.
#pragma once

#include <cstdint>
#include <vector>

#include "engine/routines/pattern_program.hpp"
#include "engine/routines/routines.hpp"

namespace lockstep::patterns {

class Matcher {
 public:
  /// The text ends where a match must stop.
  Matcher(Program program, TextView text, const RoutineCall& call);

  /// Tries for a match that starts just there, and ends no sooner than `least_end`.
  bool match(Number start, Number least_end);
  /// Likewise, but for the first that starts there or later.
  bool search(Number start, Number least_end);

  /// Of the match just found.
  Number match_start() const { return registers_[0]; }
  Number match_end() const { return registers_[1]; }
  /// Appends each group's start and end or twice -1, and then the group that closed last or 0. Forgets the match.
  void take_marks(std::vector<std::int64_t>& marks);

  /// Charges for the steps that are not yet paid for.
  void settle();

 private:
  struct Entry {
    enum class Kind : std::uint8_t {
      OldValue,    ///< Register `index` held `value`, and the group that had closed last was `extra`.
      Choice,      ///< Go on from address `index` and position `value`.
      ShorterRun,  ///< Likewise, but from an earlier position, down to `extra`.
      LongerRun,   ///< The LazyRun at `index` has reached `value`, and may go on to `extra`.
      LazyPass,    ///< The LazyLoop at `index` can make another pass, from `value`.
    };

    Kind kind;
    Number index;
    Number value;
    Number extra;
  };

  // Each of these gives false to fail.
  bool step(Instruction instruction);
  bool match_literal();
  bool match_run(Instruction instruction);
  bool match_group_again();
  bool move_to(Number position);
  bool backtrack();
  bool lengthen_run(Entry run);

  void shorten_run(Entry run);
  void choose();
  void decide_on_pass(bool is_greedy);
  void begin_optional_pass();
  void commit(Number height);

  Number next_opening(Number start);
  Number end_of_run(Number set, Number limit);
  bool is_next_in(Number set) const { return position_ < end_ && program_.set_has(set, text_[position_]); }
  bool has_matched(Number group) const;

  Number operand(Number index) const { return program_[address_ + index]; }
  Number read(Number index) const { return index < registers_.size() ? registers_[index] : unset; }
  void write(Number index, Number value);
  void push(Entry entry);
  void count_steps(std::uint64_t steps);

  Program program_;
  TextView text_;
  Number end_;
  const RoutineCall& call_;

  Number address_ = 0;
  Number position_ = 0;  ///< Never past `end_`.
  Number last_group_ = 0;
  std::vector<Number> registers_;
  std::vector<Entry> stack_;
  std::uint64_t unpaid_steps_ = 0;
};

}  // namespace lockstep::patterns
