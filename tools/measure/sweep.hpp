#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lockstep::measure {

/// The values in a list such as `1,5,10..20+5,100..10000x10`. A range goes up by 1, by the step after `+`, or by the
/// factor after `x`. Any other item is itself. Fails with `usage`, naming the `flag`.
std::vector<std::string> parse_sweep(std::string_view list, std::string_view flag);

}  // namespace lockstep::measure
