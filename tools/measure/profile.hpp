#pragma once

#include <string>
#include <string_view>

#include "runtime/observers.hpp"

namespace lockstep::measure {

/// Two tables, busiest first: by function, and by source line. `source` is decoded text, or empty.
std::string profile_report(const bc::Module& module, const vm::Profiler& profiler, std::string_view source);

}  // namespace lockstep::measure
