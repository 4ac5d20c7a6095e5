#define FMT_HEADER_ONLY
#include "system/format.hpp"

namespace lockstep {

std::string format_arguments(fmt::string_view pattern, fmt::format_args arguments) {
  return fmt::vformat(pattern, arguments);
}

}  // namespace lockstep
