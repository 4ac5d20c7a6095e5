#include "course/test_file.hpp"
#include "system/escapes.hpp"
#include "system/format.hpp"

namespace lockstep::course {

std::string junit_xml(std::span<const TestResult> results) {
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
  const std::string totals =
      formatted(R"(tests="{}" failures="{}" errors="0" time="{:.3f}")", results.size(), failures, seconds);
  return formatted(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {0}>\n  <testsuite name=\"lockstep\" {0}>\n{1}  "
      "</testsuite>\n</testsuites>\n",
      totals, cases);
}

}  // namespace lockstep::course
