#include "host/references.hpp"

#include <algorithm>
#include <atomic>

#include "objects/layout.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

namespace lockstep::vm {

/// Each search goes through all the places once, and if it finds few it makes as many more.
std::size_t References::free_place_for_handle() {
  const auto is_free = [](const Held& each) { return each.pin.expired(); };
  while (true) {
    for (; next_held_ < held_.size(); ++next_held_) {
      if (is_free(held_[next_held_])) return next_held_++;
    }
    if (2 * static_cast<std::size_t>(std::ranges::count_if(held_, is_free)) <= held_.size())
      held_.resize(2 * held_.size() + 1);
    next_held_ = 0;
  }
}

Object References::new_handle(Word value, std::string name, std::int64_t identity) {
  static std::atomic<std::uint64_t> owners = 0;
  if (owner_ == 0) owner_ = ++owners;
  auto pin = std::make_shared<Pin>(Pin{free_place_for_handle()});
  held_[pin->number] = {value, pin};
  return {Object::Kind::Handle, {std::move(pin), &typeid(Pin), std::move(name), owner_, identity}};
}

Word References::value_of(const Object& handle) const {
  const Object::Referent& referent = handle.referent();
  if (*referent.type != typeid(Pin) || referent.owner != owner_) {
    fail(ErrorKind::Usage, concat("the handle of ", quote(referent.name),
                                  " is from another VM, or from before the program started again"));
  }
  return held_[static_cast<const Pin*>(referent.target.get())->number].value;
}

Word References::find_loan(const Object& lent) const {
  for (auto [at, end] = loans_by_owner_.equal_range(lent.referent().owner); at != end; ++at) {
    const Loan& loan = loans_[at->second];
    if (loan.box != 0 && loan.lent == lent) return loan.box;
  }
  return 0;
}

void References::add_loan(Word loan, const Object& lent) {
  if (free_loans_.empty()) {
    loans_.emplace_back();
    free_loans_.reserve(loans_.capacity());  // So that ending a loan cannot fail.
    free_loans_.push_back(loans_.size() - 1);
  }
  const std::size_t number = free_loans_.back();
  loans_by_owner_.emplace(lent.referent().owner, number);
  free_loans_.pop_back();
  loans_[number] = {loan, lent};
  field(loan, LoanNumber) = from_size(number);
}

void References::trace(Heap& heap) {
  for (Held& each : held_) {
    if (!each.pin.expired()) heap.forward({&each.value, 1});
  }
}

void References::follow_weak(Heap& heap) {
  for (Loan& loan : loans_) {
    if (loan.box != 0 && !heap.survives(loan.box)) loan.box = 0;
    has_dead_loans_ = has_dead_loans_ || (loan.box == 0 && !loan.lent.is_none());
  }
}

void References::end_loans() {
  has_dead_loans_ = false;
  std::erase_if(loans_by_owner_, [&](const auto& entry) {
    Loan& loan = loans_[entry.second];
    if (loan.box != 0 || loan.borrowers != 0) return false;
    loan.lent = Object();
    free_loans_.push_back(entry.second);
    return true;
  });
}

void References::forget_all() { *this = {}; }

}  // namespace lockstep::vm
