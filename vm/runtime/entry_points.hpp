// The names that a host may call: the globals, and then the exported functions.
#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <string_view>

#include "bytecode/module.hpp"

namespace lockstep::vm {

struct EntryPoint {
  bool is_global;
  std::uint32_t index;  ///< Of the global, or else of the function.
};

class EntryPoints {
 public:
  /// Every call must pass the same module. Fails with `unbound-variable`.
  EntryPoint find(const bc::Module& module, std::string_view name) {
    // A host tends to call one function over and over, and a name is too short to be worth a call of memcmp.
    const auto same_letter = [](char a, char b) { return a == b; };
    if (latest_ == nullptr || !std::ranges::equal(latest_->first, name, same_letter)) latest_ = &search(module, name);
    return latest_->second;
  }

 private:
  using Table = std::map<std::string_view, EntryPoint>;

  const Table::value_type& search(const bc::Module& module, std::string_view name);

  Table table_;  ///< Filled by the first search, as most programs are only run.
  const Table::value_type* latest_ = nullptr;
};

}  // namespace lockstep::vm
