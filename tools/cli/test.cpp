#include <algorithm>
#include <mutex>

#include "cli/commands.hpp"
#include "cli/output_file.hpp"
#include "cli/students_compiler.hpp"
#include "course/test_file.hpp"
#include "system/parallel.hpp"

namespace lockstep::cli {

namespace {

int run_tests(std::span<const course::TestFile> tests, const course::TestSettings& settings, unsigned jobs,
              const Options& options, Console& console) {
  // If the XML takes standard output, it has it alone.
  const auto report = [&](const std::string& text) { options.junit == "-" ? console.err(text) : console.out(text); };

  // Results are shown in order, each as soon as all before it are done.
  std::vector<course::TestResult> results(tests.size());
  std::mutex mutex;
  std::size_t shown = 0;
  std::size_t finished = 0;
  std::size_t failed = 0;
  for_each_in_parallel(tests.size(), jobs, [&](std::size_t index) {
    course::TestResult result = course::run_test(tests[index], settings);
    const std::scoped_lock lock(mutex);
    if (!result.failure.empty()) ++failed;
    results[index] = std::move(result);
    for (; shown < results.size() && !results[shown].path.empty(); ++shown) {
      const course::TestResult& next = results[shown];
      if (!next.remark.empty()) {
        report(concat("note ", printable(next.path.native()), ": ", printable(next.remark), '\n'));
      }
      if (!next.failure.empty()) report(concat("FAIL ", printable(next.path.native()), '\n', next.failure));
    }
    console.progress(concat(++finished, " of ", tests.size(), " tests, ", failed, " failed"));
    return true;
  });
  const auto unchecked = static_cast<std::size_t>(std::ranges::count(results, true, &course::TestResult::is_unchecked));
  const Tally tally{tests.size() - failed - unchecked, failed, unchecked};
  report(tally.line());
  if (options.junit) write_output(*options.junit, junit_xml(results), console);
  return tally.exit_code();
}

}  // namespace

int test_command(const Options& options, Console& console) {
  constexpr std::uint64_t default_fuel = 1'000'000'000;
  if (options.junit) refuse_to_replace_source(*options.junit, "--junit");
  std::vector<std::string> paths = options.words;
  const auto checkout = options.compiler ? course::checkout_named(*options.compiler) : std::nullopt;
  if (paths.empty() && checkout) paths.push_back(*checkout / "tests");
  if (paths.empty()) fail(ErrorKind::Usage, "name the test folders or files to run");
  if (options.uses_exit_value && !options.against) fail(ErrorKind::Usage, "--exit-value goes with --against");
  if (options.updates && options.against) fail(ErrorKind::Usage, "--update and --against do not go together");
  if (options.updates && options.compiler) fail(ErrorKind::Usage, "--update and --compiler do not go together");
  if (options.output && !options.compiler) fail(ErrorKind::Usage, "--output goes with --compiler");
  const std::vector<course::TestFile> tests =
      course::find_tests(paths, [&](std::string_view note) { console.note(note); });
  if (tests.empty()) fail(ErrorKind::Usage, concat("there are no test programs in ", printable(paths[0])));

  course::TestSettings settings;
  settings.defaults = {"", options.compile_options(""), options.level, {}, options.limits(default_fuel), {}};
  settings.time_limit = std::chrono::duration<double>(options.timeout);
  settings.stresses_collector = options.stresses_collector;
  settings.updates = options.updates;
  if (options.against) settings.against = {*options.against, options.uses_exit_value, settings.time_limit};
  if (!options.compiler) return run_tests(tests, settings, options.jobs, options, console);

  settings.assembly_folder = options.output;
  // A folder may hold dynamic tests before its compiler is ready for them.
  const auto typed = std::ranges::find_if(
      tests, [](const course::TestFile& each) { return !each.path.filename().native().starts_with("dynamic"); });
  const std::filesystem::path probe = (typed != tests.end() ? *typed : tests[0]).path.filename();
  return with_compiler(options, console, probe, [&](course::Compiler& compiler, unsigned jobs) {
    settings.compiler = &compiler;
    const int code = run_tests(tests, settings, jobs, options, console);
    if (code != 0 && !options.output) console.note("with --output DIR, the assembly of each failure is kept");
    return code;
  });
}

}  // namespace lockstep::cli
