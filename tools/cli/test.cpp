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
              const std::optional<std::string>& junit, Console& console) {
  // If the XML takes standard output, it has it alone.
  const auto report = [&](const std::string& text) { junit == "-" ? console.err(text) : console.out(text); };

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
  if (junit) write_output(*junit, junit_xml(results), console);
  return tally.exit_code();
}

class TestCommand final : public Command {
 public:
  void add_flags(Flags& flags) override {
    flags.words("PATH", "Test programs, or folders to search", paths_);
    flags.toggle("--update", "Write .res files from the oracle", updates_);
    flags.text("--junit", "FILE", "Also write the results as JUnit XML; - is standard output", junit_);
    flags.text("-o,--output", "DIR", "With --compiler, save the assembly of each failure there", batch_.output);
    flags.toggle("--gc-stress", "Also run each test collecting at every allocation", stresses_collector_);
    batch_.source.add_optimisation_flag(flags);
    batch_.add_flags(flags);
  }

  int run(Console& console) const override {
    constexpr std::uint64_t default_fuel = 1'000'000'000;
    if (junit_) refuse_to_replace_source(*junit_, "--junit");
    std::vector<std::string> paths = paths_;
    const auto checkout = batch_.compiler ? course::checkout_named(*batch_.compiler) : std::nullopt;
    if (paths.empty() && checkout) paths.push_back(*checkout / "tests");
    if (paths.empty()) fail(ErrorKind::Usage, "name the test folders or files to run");
    if (batch_.uses_exit_value && !batch_.against) fail(ErrorKind::Usage, "--exit-value goes with --against");
    if (updates_ && batch_.against) fail(ErrorKind::Usage, "--update and --against do not go together");
    if (updates_ && batch_.compiler) fail(ErrorKind::Usage, "--update and --compiler do not go together");
    if (batch_.output && !batch_.compiler) fail(ErrorKind::Usage, "--output goes with --compiler");
    const std::vector<course::TestFile> tests =
        course::find_tests(paths, [&](std::string_view note) { console.note(note); });
    if (tests.empty()) fail(ErrorKind::Usage, concat("there are no test programs in ", printable(paths[0])));

    course::TestSettings settings;
    settings.defaults = {"", batch_.source.compile_options(""),       batch_.source.level,
                         {}, batch_.limits.or_defaults(default_fuel), {}};
    settings.time_limit = std::chrono::duration<double>(batch_.timeout);
    settings.stresses_collector = stresses_collector_;
    settings.updates = updates_;
    std::optional<course::ForeignCompiler> foreign;
    if (batch_.against)
      settings.against = &foreign.emplace(*batch_.against, batch_.uses_exit_value, settings.time_limit);
    if (!batch_.compiler) return run_tests(tests, settings, batch_.jobs, junit_, console);

    settings.assembly_folder = batch_.output;
    // A folder may hold dynamic tests before its compiler is ready for them.
    const auto typed = std::ranges::find_if(
        tests, [](const course::TestFile& each) { return !each.path.filename().native().starts_with("dynamic"); });
    const std::filesystem::path probe = (typed != tests.end() ? *typed : tests[0]).path.filename();
    const std::unique_ptr<course::Compiler> compiler = open_students_compiler(batch_);
    settings.compiler = compiler.get();
    return with_compiler(*compiler, batch_, console, probe, [&](unsigned jobs) {
      const int code = run_tests(tests, settings, jobs, junit_, console);
      if (code != 0 && !batch_.output) console.note("with --output DIR, the assembly of each failure is kept");
      return code;
    });
  }

 private:
  BatchOptions batch_;
  std::vector<std::string> paths_;
  std::optional<std::string> junit_;
  bool updates_ = false;
  bool stresses_collector_ = false;
};

}  // namespace

const CommandInfo test_command{"test", make_command<TestCommand>,
                               "Run folders of course tests, or files with `; expect:` lines", R"(
  lockstep test tests
  lockstep test --compiler my-compiler
  lockstep test --junit report.xml tests
  lockstep test --against './compile-and-run {}' --exit-value tests)"};

}  // namespace lockstep::cli
