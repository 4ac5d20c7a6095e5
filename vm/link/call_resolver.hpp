// A direct call holds its callee's address and the size of its frame. Those are known only once the callee is linked.
#pragma once

#include <map>
#include <span>
#include <vector>

#include "link/linked_program.hpp"

namespace lockstep::vm {

class CallResolver {
 public:
  struct Entry {
    std::uint32_t function;
    std::uint32_t index;  ///< Into the code.
  };

  explicit CallResolver(LinkedProgram& program) : program_(program) {}

  /// The code from `first` on is new, and has those entries. Its calls still have their callees' numbers.
  void resolve(std::uint32_t first, std::span<const Entry> entries);

 private:
  bool is_direct_call(std::size_t at) const;
  void point(std::uint32_t at, std::uint32_t callee);
  void follow_move(std::size_t instructions);

  LinkedProgram& program_;
  Word address_ = 0;                                                 ///< Of the code, when it was last resolved.
  std::map<std::uint32_t, std::vector<std::uint32_t>> early_calls_;  ///< Of each function that is not linked yet.
};

}  // namespace lockstep::vm
