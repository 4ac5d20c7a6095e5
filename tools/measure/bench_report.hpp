// How `bench` shows its figures to a person.
#pragma once

#include <span>
#include <string>

#include "measure/figures.hpp"

namespace lockstep::measure {

std::string bench_text(const BenchFigures& figures);
std::string bench_bars(const BenchFigures& figures);
/// A row for each program, and the geometric mean of each ratio.
std::string bench_table(std::span<const BenchFigures> all);

}  // namespace lockstep::measure
