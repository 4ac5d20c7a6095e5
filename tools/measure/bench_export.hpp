// The figures of `bench`, for other programs and for reports. JSON's keys are the CSV's columns.
#pragma once

#include <span>
#include <string>

#include "measure/figures.hpp"
#include "measure/provenance.hpp"

namespace lockstep::measure {

/// One line.
std::string bench_json(const BenchFigures& figures, const Provenance& provenance);
std::string bench_csv(std::span<const BenchFigures> all, const Provenance& provenance);
/// If the programs were swept over integers, each gets a chart of its growth. Otherwise they share one chart.
std::string bench_svg(std::span<const BenchFigures> all, const Provenance& provenance);

}  // namespace lockstep::measure
