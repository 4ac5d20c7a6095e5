#include "measure/provenance.hpp"

#include <sys/utsname.h>

#include "support/failure.hpp"
#include "support/text.hpp"
#include "system/files.hpp"

namespace lockstep::measure {
namespace {

/// Its architecture, after whatever more Linux can say.
std::string name_of_processor() {
  utsname system{};
  uname(&system);
  const Result<std::string> facts = attempt([] { return read_file("/proc/cpuinfo"); });
  const auto fact = [&](std::string_view name) {
    for (const std::string_view line : facts ? split_lines(*facts) : std::vector<std::string_view>()) {
      if (const std::size_t colon = line.find(": "); line.starts_with(name) && colon != std::string_view::npos)
        return std::string(line.substr(colon + 2));
    }
    return std::string();
  };
  if (const std::string model = fact("model name"); !model.empty()) return concat(model, " (", system.machine, ')');
  if (const std::string part = fact("CPU part"); !part.empty())
    return concat("implementer ", fact("CPU implementer"), ", part ", part, " (", system.machine, ')');
  return system.machine;
}

}  // namespace

Provenance::Provenance(std::string flags_given)
    : version(LOCKSTEP_VERSION), build(LOCKSTEP_BUILD), processor(name_of_processor()), flags(std::move(flags_given)) {}

}  // namespace lockstep::measure
