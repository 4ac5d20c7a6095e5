#pragma once

#include <chrono>
#include <functional>

#include "generate/generator.hpp"

namespace lockstep::generator {

/// A smaller sample that still `fails`, found by cutting pieces out of its tree for as long as that works.
/// `fails` is also asked about programs that do not compile, and should say no. The last sample to which it
/// says yes is the result.
Sample shrink(Sample sample, const std::function<bool(const Sample&)>& fails,
              std::chrono::seconds time_limit = std::chrono::seconds(60));

}  // namespace lockstep::generator
