#pragma once

#include <span>
#include <vector>

#include "oracle/store.hpp"

namespace lockstep::oracle {

/// Arguments, and long lists of operands, wait on one shared stack. This gives them, and removes them when it goes out
/// of scope.
class Operands {
 public:
  explicit Operands(std::vector<Datum>& stack) : stack_(stack), first_(stack.size()) {}
  Operands(const Operands&) = delete;
  Operands& operator=(const Operands&) = delete;
  ~Operands() {
    while (stack_.size() > first_) stack_.pop_back();
  }

  std::span<Datum> values() const { return std::span(stack_).subspan(first_); }

 private:
  std::vector<Datum>& stack_;
  std::size_t first_;
};

}  // namespace lockstep::oracle
