// What `bench` measures.
#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engine/heap_use.hpp"

namespace lockstep::measure {

/// Times in seconds. There must be at least one.
struct Samples {
  /// Never zero, though the clock may be coarse.
  double quantile(double fraction) const;
  double median() const { return quantile(0.5); }
  /// Half the distance between the quartiles, which a few disturbed runs among many do not move. One run has none.
  std::optional<double> spread() const;

  std::vector<double> all;
};

// The names of Timings. Other commands are `command`, `command2` and so on.
constexpr std::string_view oracle_name = "oracle", vm_name = "vm", native_name = "native", process_name = "process";

/// One way to run a program: on an engine, or as a command in a process of its own.
struct Timing {
  bool is_command() const { return !command.empty(); }

  std::string name;
  std::string command = {};
  Samples runs = {};
  // Only an engine has these.
  Samples compiles = {};
  HeapUse heap = {};
  std::optional<double> code_generation = {};  ///< The part of compiling that made machine code.
};

struct Ratio {
  std::string key;  ///< In JSON and CSV.
  std::string_view above, below;
  double value;
};

struct BenchFigures {
  const Timing* find(std::string_view name) const;
  /// Of median times, for each pair that is worth comparing.
  std::vector<Ratio> ratios() const;
  /// The program with its ARGs, and any input that was swept.
  std::string title() const;

  std::string program;
  std::string arguments = {};
  std::optional<std::string> swept = {};
  bool sweeps_input = false;
  std::size_t sweep_number = 0;      ///< The same for all the values of one program.
  std::vector<Timing> timings = {};  ///< At least one engine, and then any commands.
  std::optional<std::uint64_t> instructions = {};
};

/// Adds the items whose keys are new. Each goes after the item that it follows, as rows may lack different columns.
template <typename Item, typename Key>
void merge_in_order(std::vector<Item>& known, const std::vector<Item>& items, const Key& key_of) {
  auto place = known.begin();
  for (const Item& item : items) {
    const auto found = std::ranges::find(known, std::invoke(key_of, item), key_of);
    place = (found != known.end() ? found : known.insert(place, item)) + 1;
  }
}

/// The first Timing of each name that any of the programs has.
std::vector<Timing> ways_in(std::span<const BenchFigures> all);

/// In the unit that suits it, such as {1.5, "ms"}.
std::pair<double, std::string_view> in_best_unit(double seconds);

}  // namespace lockstep::measure
