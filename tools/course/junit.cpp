#include "course/test_file.hpp"
#include "system/escapes.hpp"
#include "system/format.hpp"

namespace lockstep::course {

std::string junit_xml(std::span<const TestResult> results, std::string_view summary, std::string_view error) {
  std::string cases;
  std::size_t failures = 0;
  double seconds = 0;
  for (const TestResult& result : results) {
    seconds += result.seconds;
    cases += formatted(R"(    <testcase classname="{}" name="{}" time="{:.3f}")",
                       xml_text(result.path.parent_path().native()), xml_text(result.path.filename().native()),
                       result.seconds);
    if (result.is_unchecked) {
      cases += formatted(">\n      <skipped message=\"{}\"/>\n    </testcase>\n",
                         result.remark.empty() ? "it is beyond the level" : xml_text(result.remark));
    } else if (result.failure.empty()) {
      cases += "/>\n";
    } else {
      ++failures;
      cases += formatted(">\n      <failure message=\"the test failed\">{}</failure>\n    </testcase>\n",
                         xml_text(result.failure));
    }
  }
  const std::size_t errors = error.empty() ? 0 : 1;
  if (errors > 0) {
    cases += formatted(
        "    <testcase classname=\"lockstep\" name=\"the whole run\" time=\"0\">\n"
        "      <error message=\"it could not finish\">{}</error>\n    </testcase>\n",
        xml_text(error));
  }
  if (!summary.empty()) cases += formatted("    <system-out>{}</system-out>\n", xml_text(summary));
  const std::string totals = formatted(R"(tests="{}" failures="{}" errors="{}" time="{:.3f}")", results.size() + errors,
                                       failures, errors, seconds);
  return formatted(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {0}>\n  <testsuite name=\"lockstep\" {0}>\n{1}  "
      "</testsuite>\n</testsuites>\n",
      totals, cases);
}

}  // namespace lockstep::course
