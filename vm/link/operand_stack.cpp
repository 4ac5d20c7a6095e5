#include "link/operand_stack.hpp"

#include <algorithm>

namespace lockstep::vm {

void OperandStack::begin_function(std::uint32_t depth) {
  deepest_ = 0;
  reset(depth);
}

void OperandStack::reset(std::uint32_t depth) {
  pending_.clear();
  depth_ = depth;
  deepest_ = std::max(deepest_, depth);
}

Operand OperandStack::at(std::uint32_t position) const {
  for (std::size_t i = pending_.size(); i-- > 0 && pending_[i].position >= position;) {
    if (pending_[i].position == position) return pending_[i].operand;
  }
  return Operand::in_slot(position);
}

void OperandStack::copy(Operand from, std::uint32_t to) {
  if (from.is_constant) {
    code_.add(Op::Load, {.a = to, .k = from.constant}, origin_).constant = from.constant;
  } else if (from.slot != to) {
    code_.add(Op::Move, {.a = to, .b = from.slot}, origin_);
  }
}

void OperandStack::push(Operand operand) {
  if (!defers_) {
    copy(operand, depth_);
  } else if (!operand.is_slot(depth_)) {
    pending_.push_back({depth_, operand});
  }
  deepest_ = std::max(deepest_, ++depth_);
  if (!pending_.empty() && depth_ - pending_.front().position > window) settle(pending_.front().position);
}

void OperandStack::truncate(std::uint32_t depth) {
  depth_ = depth;
  while (!pending_.empty() && pending_.back().position >= depth) pending_.pop_back();
}

Operand OperandStack::pop() {
  const Operand top = peek();
  truncate(depth_ - 1);
  return top;
}

std::uint32_t OperandStack::pop_slot() {
  if (peek().is_constant) settle(depth_ - 1);
  return pop().slot;
}

std::uint32_t OperandStack::pop_in_place(std::uint32_t count) {
  const std::uint32_t first = depth_ - count;
  for (const Pending& each : pending_) {
    if (each.position >= first) copy(each.operand, each.position);
  }
  truncate(first);
  return first;
}

void OperandStack::settle() {
  for (const Pending& each : pending_) copy(each.operand, each.position);
  pending_.clear();
}

void OperandStack::settle(std::uint32_t position) {
  const auto found = std::ranges::find(pending_, position, &Pending::position);
  if (found == pending_.end()) return;
  copy(found->operand, position);
  pending_.erase(found);
}

void OperandStack::settle_copies_below(std::uint32_t end) {
  const auto is_copy = [&](const Pending& each) { return !each.operand.is_constant && each.operand.slot < end; };
  for (const Pending& each : pending_) {
    if (is_copy(each)) copy(each.operand, each.position);
  }
  std::erase_if(pending_, is_copy);
}

bool OperandStack::is_borrowed(std::uint32_t slot) const {
  return std::ranges::any_of(pending_, [&](const Pending& each) { return each.operand.is_slot(slot); });
}

void OperandStack::pop_into(std::uint32_t position) {
  const Operand value = pop();
  // A pending push of this local must keep the value that the local had when it was pushed.
  const bool borrowed = is_borrowed(position);
  for (const Pending& each : pending_) {
    if (each.operand.is_slot(position)) copy(each.operand, each.position);
  }
  std::erase_if(pending_,
                [&](const Pending& each) { return each.position == position || each.operand.is_slot(position); });
  if (!defers_ || borrowed || !value.is_slot(depth_) || !code_.redirect_result(depth_, position)) copy(value, position);
}

void OperandStack::slide_to(std::uint32_t position) {
  const Operand value = peek();
  truncate(position);
  if (value.is_constant || value.slot <= position) return push(value);
  if (!defers_ || !code_.redirect_result(value.slot, position)) copy(value, position);
  push_result();
}

void OperandStack::shift_down(std::uint32_t count, std::uint32_t first) {
  // Moving in order is safe for a value that comes from its destination or above. One that comes from a
  // slot already overwritten waits in its own slot instead.
  const std::uint32_t from = depth_ - count;
  for (std::uint32_t i = 0; i < count; ++i) {
    const Operand value = at(from + i);
    const bool overwritten = !value.is_constant && value.slot >= first && value.slot < first + i &&
                             !at(from + value.slot - first).is_slot(value.slot);
    if (overwritten) settle(from + i);
  }
  // The value computed last can go straight to its destination, if no other is still to be read from there.
  std::uint32_t redirected = count;
  for (std::uint32_t i = 0; i < count && defers_ && redirected == count; ++i) {
    const std::uint32_t to = first + i;
    if (to < from && at(from + i).is_slot(from + i) && !is_borrowed(to) && !is_borrowed(from + i) &&
        code_.redirect_result(from + i, to)) {
      redirected = i;
    }
  }
  for (std::uint32_t i = 0; i < count; ++i) {
    if (i != redirected) copy(at(from + i), first + i);
  }
  truncate(first);
  depth_ = first + count;
}

Site OperandStack::site() const {
  Site site = origin_;
  site.live = depth_;
  for (const Pending& each : pending_) site.holes |= 1U << (depth_ - 1 - each.position);
  return site;
}

}  // namespace lockstep::vm
