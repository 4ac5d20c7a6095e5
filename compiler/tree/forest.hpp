#pragma once

#include <utility>
#include <vector>

#include "support/stack.hpp"

namespace lockstep::trees {

/// The `items` of a node. A plain vector would overflow the stack in copying or freeing a deep tree.
template <typename Node>
class Forest : public std::vector<Node> {
 public:
  Forest() = default;
  Forest(Forest&& other) noexcept = default;

  Forest(const Forest& other) : std::vector<Node>() {
    const auto copy = [&] { this->assign(other.begin(), other.end()); };
    if (!other.empty()) is_stack_low() ? on_more_stack(copy) : copy();
  }

  Forest& operator=(Forest other) noexcept {
    this->swap(other);
    return *this;
  }

  /// It may be running because memory ran out, so it can have neither more stack nor a list of work.
  ~Forest() {
    while (!this->empty()) {
      Node last = std::move(this->back());
      this->pop_back();
      if (!this->empty() && !last.items.empty()) {
        // Its first item takes the place just freed, and a node that holds all of these waits in that item's.
        this->push_back(std::move(last.items.front()));
        last.items.front().items.swap(*this);
      }
      if (!last.items.empty()) this->swap(last.items);
    }
  }
};

}  // namespace lockstep::trees
