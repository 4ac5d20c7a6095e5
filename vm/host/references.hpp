// What each side holds of the other's. A *handle* keeps a script's value alive for the host, and a *loan* keeps a
// host's object alive for the script.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <unordered_map>
#include <vector>

#include "heap/heap.hpp"
#include "lockstep/object.hpp"
#include "objects/layout.hpp"

namespace lockstep::vm {

class References {
 public:
  /// `name` is how it is shown. The same value must always be given the same `identity`.
  Object new_handle(Word value, std::string name, std::int64_t identity);
  /// Fails with `usage` if it is from another VM, or from before `clear`.
  Word value_of(const Object& handle) const;

  /// The one that the script has of that object already, or 0.
  Word find_loan(const Object& lent) const;
  /// Fills in the number of the loan.
  void add_loan(Word loan, const Object& lent);
  /// It lasts until the next `add_loan`.
  const Object& lent_as(Word loan) const { return loans_[to_size(field(loan, LoanNumber))].lent; }

  /// Keeps a host function while it runs, as the script may have no more use for it.
  class Borrowing {
   public:
    Borrowing(References& references, Word loan) : references_(references), number_(to_size(field(loan, LoanNumber))) {
      ++references_.loans_[number_].borrowers;
    }
    Borrowing(const Borrowing&) = delete;
    Borrowing& operator=(const Borrowing&) = delete;
    ~Borrowing() { --references_.loans_[number_].borrowers; }

   private:
    References& references_;
    std::size_t number_;
  };

  void trace(Heap& heap);
  void follow_weak(Heap& heap);
  /// Lets go of the objects whose loans were collected. That runs the host's destructors, so no collection does it.
  void end_dead_loans() {
    if (has_dead_loans_) end_loans();
  }
  /// For a heap that has forgotten every object.
  void clear() {
    if (owner_ != 0 || !loans_.empty()) forget_all();
  }

 private:
  /// The target of a handle. The host may drop it on any thread, even after the VM is gone.
  struct Pin {
    std::size_t number;
  };

  struct Held {
    Word value;
    std::weak_ptr<Pin> pin;
  };

  struct Loan {
    Word box = 0;  ///< 0 once it has been collected.
    Object lent;
    std::uint32_t borrowers = 0;
  };

  std::size_t free_place_for_handle();
  void end_loans();
  void forget_all();

  std::uint64_t owner_ = 0;  ///< No other VM or run has this number. It is 0 until there is a handle.
  std::vector<Held> held_;
  std::size_t next_held_ = 0;  ///< Where the search for a free place goes on.
  std::vector<Loan> loans_;
  std::vector<std::size_t> free_loans_;
  std::unordered_multimap<std::uint64_t, std::size_t> loans_by_owner_;
  bool has_dead_loans_ = false;
};

}  // namespace lockstep::vm
