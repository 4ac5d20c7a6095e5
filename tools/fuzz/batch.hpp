// Checks a run of programs in companies, for a language whose generator can gather them.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "difftest/cross_check.hpp"
#include "generate/generator.hpp"

namespace lockstep::fuzz {

/// A check for each sample. If a company is refused, one member takes the blame and the rest have none.
std::vector<std::optional<difftest::CrossCheck>> check_together(const generator::Gathering& gathering,
                                                                std::span<const generator::Sample> samples);

/// Empty unless the program does something else alone than it did in company, where the rest of the library was linked.
std::string difference_from_company(const difftest::Outcome& alone, const difftest::Outcome& in_company);

}  // namespace lockstep::fuzz
