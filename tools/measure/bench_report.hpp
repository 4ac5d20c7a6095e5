// What `bench` measures, and how it shows that.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/heap_use.hpp"

namespace lockstep::measure {

/// Times are in seconds, and there is at least one of each.
struct EngineFigures {
  std::vector<double> runs;
  std::vector<double> compiles;
  HeapUse heap;
};

struct BenchFigures {
  std::string program;
  EngineFigures oracle;
  EngineFigures vm;
  std::optional<EngineFigures> native = {};  ///< If there can be machine code.
};

std::string bench_json(const BenchFigures& figures);
std::string bench_text(const BenchFigures& figures);
std::string bench_bars(const BenchFigures& figures);
std::string bench_summary(std::span<const BenchFigures> all);

}  // namespace lockstep::measure
