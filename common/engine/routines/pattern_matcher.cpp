#include "engine/routines/pattern_matcher.hpp"

#include <algorithm>
#include <utility>

#include "engine/routines/costs.hpp"

namespace lockstep::patterns {
namespace {

// In words, with the operands.
constexpr Number run_size = 6;
constexpr Number loop_size = 7;

}  // namespace

Matcher::Matcher(Program program, TextView text, const RoutineCall& call)
    : program_(program), text_(text), end_(static_cast<Number>(text.size())), call_(call) {
  const Number count = std::max(program[Header::register_count], 2 * program[Header::group_count] + 2);
  routines::check_room(call, count, sizeof(Number));
  count_steps(count);
  registers_.assign(count, unset);
}

bool Matcher::search(Number start, Number least_end) {
  for (Number at = next_opening(start); at <= end_; at = next_opening(at + 1)) {
    if (match(at, least_end)) return true;
  }
  return false;
}

/// Past the end if there is none.
Number Matcher::next_opening(Number start) {
  const Number wanted = program_[Header::opening_operand];
  Number at = start;
  switch (program_.choice_at<Opening>(Header::opening)) {
    case Opening::AtTextStart: return start == 0 ? 0 : unset;
    case Opening::AtCharacter:
      if (!text_.is_wide() && wanted < 256)
        at = static_cast<Number>(std::min(text_.bytes().find(static_cast<char>(wanted), start), text_.size()));
      while (at < end_ && text_[at] != wanted) call_.meter.check_at(at++);
      break;
    case Opening::InSet:
      while (at < end_ && !program_.set_has(wanted, text_[at])) call_.meter.check_at(at++);
      break;
    default: return start;
  }
  count_steps(std::max(at, start) - start);
  return at < end_ ? at : unset;
}

bool Matcher::match(Number start, Number least_end) {
  address_ = Header::size;
  position_ = start;
  while (true) {
    count_steps(1);
    const auto instruction = program_.choice_at<Instruction>(address_);
    if (instruction == Instruction::Succeed && position_ >= least_end) break;
    if (!step(instruction) && !backtrack()) return false;
  }
  registers_[0] = start;
  registers_[1] = position_;
  return true;
}

void Matcher::take_marks(std::vector<std::int64_t>& marks) {
  for (Number group = 0; group <= program_[Header::group_count]; ++group) {
    const bool is_set = has_matched(group);
    marks.push_back(is_set ? std::int64_t{read(2 * group)} : -1);
    marks.push_back(is_set ? std::int64_t{read(2 * group + 1)} : -1);
  }
  marks.push_back(last_group_);
  count_steps(registers_.size());
  std::fill(registers_.begin(), registers_.end(), unset);
  last_group_ = 0;
  stack_.clear();
}

inline bool Matcher::step(Instruction instruction) {
  const Number first = operand(1);
  switch (instruction) {
    case Instruction::Literal: return match_literal();
    case Instruction::GreedyRun:
    case Instruction::LazyRun:
    case Instruction::PossessiveRun: return match_run(instruction);
    case Instruction::SameAsGroup: return match_group_again();
    case Instruction::Jump: address_ = first; return true;
    case Instruction::Choose: choose(); return true;
    case Instruction::IfGroup: address_ = has_matched(operand(2)) ? address_ + 3 : first; return true;
    case Instruction::GreedyLoop:
    case Instruction::LazyLoop: decide_on_pass(instruction == Instruction::GreedyLoop); return true;
    case Instruction::StepBack: {
      const Number count = program_.count_at(address_ + 1);
      address_ += 3;
      return count <= position_ && move_to(position_ - count);
    }
    // The rest have one operand.
    case Instruction::OneOf:
      if (!is_next_in(first)) return false;
      ++position_;
      break;
    case Instruction::Check:
      if (!is_at(program_.choice_at<Place>(address_ + 1), text_, position_)) return false;
      break;
    case Instruction::OpenGroup: write(2 * first, position_); break;
    case Instruction::CloseGroup:
      write(2 * first + 1, position_);
      last_group_ = first;
      break;
    case Instruction::StartLoop:
      write(first, 0);
      write(first + 1, unset);
      break;
    case Instruction::Remember:
      write(first, static_cast<Number>(stack_.size()));
      write(first + 1, position_);
      break;
    case Instruction::Commit: commit(read(first)); break;
    case Instruction::Rewind:
      if (!move_to(read(first + 1))) return false;
      break;
    default: return false;
  }
  address_ += 2;
  return true;
}

bool Matcher::move_to(Number position) {
  if (position > end_) return false;
  position_ = position;
  return true;
}

inline bool Matcher::match_literal() {
  const Number length = operand(1);
  if (length > end_ - position_) return false;
  Number same = 0;
  while (same < length && text_[position_ + same] == operand(2 + same)) ++same;
  count_steps(same);
  address_ += 2 + length;
  position_ += length;
  return same == length;
}

bool Matcher::match_group_again() {
  if (!has_matched(operand(1))) return false;
  const Number start = read(2 * operand(1));
  const Number length = read(2 * operand(1) + 1) - start;
  if (length > end_ - position_) return false;
  const auto folding = program_.choice_at<Folding>(address_ + 2);
  Number same = 0;
  while (same < length && folded(text_[start + same], folding) == folded(text_[position_ + same], folding)) ++same;
  count_steps(same);
  address_ += 3;
  position_ += length;
  return same == length;
}

bool Matcher::has_matched(Number group) const {
  return read(2 * group) <= read(2 * group + 1) && read(2 * group + 1) <= end_;
}

bool Matcher::match_run(Instruction instruction) {
  const Number least = program_.count_at(address_ + 2);
  const Number most = std::min(program_.count_at(address_ + 4), end_ - position_);
  if (least > most) return false;
  const Number shortest = position_ + least;
  const Number longest = position_ + most;
  position_ = end_of_run(operand(1), instruction == Instruction::LazyRun ? shortest : longest);
  if (position_ < shortest) return false;
  if (instruction == Instruction::LazyRun && position_ < longest)
    push({Entry::Kind::LongerRun, address_, position_, longest});
  address_ += run_size;
  if (instruction == Instruction::GreedyRun && position_ > shortest)
    push({Entry::Kind::ShorterRun, address_, position_, shortest});
  return true;
}

Number Matcher::end_of_run(Number set, Number limit) {
  Number at = position_;
  while (at < limit && program_.set_has(set, text_[at])) call_.meter.check_at(at++);
  count_steps(at - position_);
  return at;
}

/// If a literal follows the run, this and the next pass over the positions where it cannot start.
void Matcher::shorten_run(Entry run) {
  address_ = run.index;
  position_ = run.value - 1;
  if (program_.choice_at<Instruction>(address_) == Instruction::Literal) {
    const Number wanted = operand(2);
    while (position_ > run.extra && text_[position_] != wanted) call_.meter.check_at(--position_);
    count_steps(run.value - position_);
  }
  if (position_ > run.extra) push({run.kind, run.index, position_, run.extra});
}

bool Matcher::lengthen_run(Entry run) {
  const Number set = program_[run.index + 1];
  address_ = run.index + run_size;
  position_ = run.value;
  const bool is_before_literal = program_.choice_at<Instruction>(address_) == Instruction::Literal;
  const Number wanted = operand(2);
  do {
    count_steps(1);
    if (!is_next_in(set)) return false;
    ++position_;
  } while (is_before_literal && position_ < run.extra && text_[position_] != wanted);
  if (position_ < run.extra) push({run.kind, run.index, position_, run.extra});
  return true;
}

inline void Matcher::choose() {
  if (operand(2) != 0 && !is_next_in(operand(2))) {
    address_ = operand(1);
    return;
  }
  push({Entry::Kind::Choice, operand(1), position_, 0});
  address_ += 3;
}

/// An optional pass may match nothing, but then it is the last.
void Matcher::decide_on_pass(bool is_greedy) {
  const Number passes = read(operand(2));
  if (passes < program_.count_at(address_ + 3)) {
    write(operand(2), passes + 1);
    address_ += loop_size;
    return;
  }
  const bool can_go_on = passes < program_.count_at(address_ + 5) && position_ != read(operand(2) + 1);
  if (can_go_on && is_greedy) {
    push({Entry::Kind::Choice, operand(1), position_, 0});
    begin_optional_pass();
    return;
  }
  if (can_go_on) push({Entry::Kind::LazyPass, address_, position_, 0});
  address_ = operand(1);
}

void Matcher::begin_optional_pass() {
  write(operand(2), read(operand(2)) + 1);
  write(operand(2) + 1, position_);
  address_ += loop_size;
}

/// The old values stay, as an earlier choice may still need them.
void Matcher::commit(Number height) {
  if (height >= stack_.size()) return;
  count_steps(stack_.size() - height);
  const auto is_choice = [](const Entry& entry) { return entry.kind != Entry::Kind::OldValue; };
  stack_.erase(std::remove_if(stack_.begin() + static_cast<std::ptrdiff_t>(height), stack_.end(), is_choice),
               stack_.end());
}

bool Matcher::backtrack() {
  while (!stack_.empty()) {
    const Entry entry = stack_.back();
    stack_.pop_back();
    switch (entry.kind) {
      case Entry::Kind::OldValue:
        registers_[entry.index] = entry.value;
        last_group_ = entry.extra;
        break;
      case Entry::Kind::ShorterRun: shorten_run(entry); return true;
      case Entry::Kind::LongerRun:
        if (lengthen_run(entry)) return true;
        break;
      case Entry::Kind::Choice:
      case Entry::Kind::LazyPass:
        address_ = entry.index;
        position_ = entry.value;
        if (entry.kind == Entry::Kind::LazyPass) begin_optional_pass();
        return true;
    }
  }
  return false;
}

inline void Matcher::write(Number index, Number value) {
  if (index >= registers_.size()) return;
  push({Entry::Kind::OldValue, index, registers_[index], last_group_});
  registers_[index] = value;
}

inline void Matcher::push(Entry entry) {
  constexpr std::size_t first_capacity = 32;
  if (stack_.size() == stack_.capacity()) {
    const std::size_t capacity = std::max(2 * stack_.size(), first_capacity);
    routines::check_room(call_, capacity, sizeof(Entry));
    stack_.reserve(capacity);
  }
  stack_.push_back(entry);
}

inline void Matcher::count_steps(std::uint64_t steps) {
  constexpr std::uint64_t most_unpaid = 1024;
  unpaid_steps_ += steps;
  if (unpaid_steps_ >= most_unpaid) settle();
}

void Matcher::settle() { routines::charge_characters(call_, std::exchange(unpaid_steps_, 0)); }

}  // namespace lockstep::patterns
