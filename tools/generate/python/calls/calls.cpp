#include "generate/python/calls/calls.hpp"

#include "generate/python/calls/catalogue.hpp"
#include "support/text.hpp"

namespace lockstep::generator {
namespace {

/// Shows the value of the call's last line, if that is an expression, and then whatever became of `it`.
std::string guarded_call(std::string_view call) {
  const std::size_t last = call.rfind('\n') + 1;
  const std::string_view result = call.substr(last);
  const bool has_result = !result.empty() && !result.starts_with(' ');
  const std::string body = has_result ? concat(call.substr(0, last), "show(", result, ')') : std::string(call);
  const bool has_receiver = call.starts_with("it = ");

  std::string code = has_receiver ? "it = None\ntry:\n" : "try:\n";
  for (const std::string_view line : split_lines(body)) {
    if (line.find_first_not_of(' ') != std::string_view::npos) code += concat("    ", line, '\n');
  }
  code += "except Exception as error:\n    print(type(error).__name__)\n";
  return has_receiver ? code + "show(it)\n" : code;
}

}  // namespace

std::string awkward_calls(Random& random) {
  static const Catalogue catalogue(catalogue_files());
  // A script keeps to one topic, so that it needs few definitions.
  const std::string_view topic = catalogue.pattern_of("topic", random);
  std::string code;
  for (std::int64_t left = random.between(3, 6); left > 0; --left)
    code += guarded_call(catalogue.filled(topic, random));
  return catalogue.prelude_for(code) + code;
}

}  // namespace lockstep::generator
