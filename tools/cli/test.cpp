#include <algorithm>
#include <exception>
#include <mutex>

#include "cli/commands.hpp"
#include "cli/output_file.hpp"
#include "cli/students_compiler.hpp"
#include "course/test_file.hpp"
#include "driver/languages.hpp"
#include "system/parallel.hpp"

namespace lockstep::cli {

namespace {

/// Writes the report, and the XML however the run ends.
class Reporter {
 public:
  Reporter(std::span<const course::TestFile> tests, const std::optional<std::string>& junit, Console& console)
      : results(course::not_yet_run(tests)), junit_(junit), console_(console) {}

  /// If the XML takes standard output, it has it alone.
  void report(const std::string& text) const { junit_ == "-" ? console_.err(text) : console_.out(text); }

  void count(bool has_failed) {
    failed += has_failed ? 1 : 0;
    console_.progress(concat(++finished_, " of ", results.size(), " tests, ", failed, " failed"));
  }

  int around(const std::function<int()>& work) {
    const Result<int> code = attempt(work);
    if (!code) error = code.error().message;
    if (junit_) write_output(*junit_, junit_xml(results, summary, error), console_);
    return value_or_throw(code);
  }

  std::vector<course::TestResult> results;
  std::size_t failed = 0;
  std::string summary;
  std::string error;

 private:
  const std::optional<std::string>& junit_;
  Console& console_;
  std::size_t finished_ = 0;
};

int run_tests(std::span<const course::TestFile> tests, const course::TestSettings& settings, unsigned jobs,
              Reporter& reporter) {
  // Results are shown in order, each as soon as all before it are done.
  std::vector<course::TestResult>& results = reporter.results;
  std::mutex mutex;
  std::size_t shown = 0;
  for_each_in_parallel(tests.size(), jobs, [&](std::size_t index) {
    course::TestResult result = course::run_test(tests[index], settings);
    const std::scoped_lock lock(mutex);
    results[index] = std::move(result);
    for (; shown < results.size() && !results[shown].is_unchecked; ++shown) {
      const course::TestResult& next = results[shown];
      if (!next.remark.empty()) {
        reporter.report(concat("note ", printable(next.path.native()), ": ", printable(next.remark), '\n'));
      }
      if (!next.failure.empty()) reporter.report(concat("FAIL ", printable(next.path.native()), '\n', next.failure));
    }
    reporter.count(!results[index].failure.empty());
    return true;
  });
  const course::Tally tally{tests.size() - reporter.failed, reporter.failed};
  reporter.report(tally.line());
  return tally.exit_code();
}

class TestCommand final : public Command {
 public:
  void add_flags(Flags& flags) override {
    flags.words("PATH", "Test programs, or folders to search", paths_);
    flags.toggle("--update", "Write .res files from the oracle", updates_);
    flags.text("--junit", "FILE", "Also write the results as JUnit XML; - is standard output", junit_);
    flags.text("-o,--output", "DIR", "With --compiler, save what it wrote for each failure there", batch_.output);
    flags.toggle("--gc-stress", "Also run each test collecting at every allocation", stresses_collector_);
    add_hangs_flag(flags, plan_);
    batch_.source.add_optimisation_flag(flags);
    batch_.add_flags(flags);
  }

  int run(Console& console) const override {
    if (junit_) refuse_to_replace_source(*junit_, "--junit");
    std::vector<std::string> paths = paths_;
    const auto checkout = batch_.compiler ? course::checkout_named(*batch_.compiler) : std::nullopt;
    if (paths.empty() && batch_.support) paths.push_back(std::filesystem::path(*batch_.support) / "tests");
    if (paths.empty() && checkout) paths.push_back(*checkout / "tests");
    if (paths.empty()) fail(ErrorKind::Usage, "name the test folders or files to run");
    if (batch_.uses_exit_value && !batch_.against) fail(ErrorKind::Usage, "--exit-value goes with --against");
    if (updates_ && batch_.against) fail(ErrorKind::Usage, "--update and --against do not go together");
    if (updates_ && batch_.compiler) fail(ErrorKind::Usage, "--update and --compiler do not go together");
    if (batch_.output && !batch_.compiler) fail(ErrorKind::Usage, "--output goes with --compiler");
    if (batch_.support && !batch_.compiler) fail(ErrorKind::Usage, "--support goes with --compiler");

    course::TestSettings settings;
    settings.defaults = {"",
                         batch_.source.compile_options(""),
                         batch_.source.level,
                         {},
                         batch_.limits.or_defaults(course::TestSettings::usual_fuel),
                         {}};
    settings.time_limit = std::chrono::duration<double>(batch_.timeout);
    settings.stresses_collector = stresses_collector_;
    settings.updates = updates_;
    std::optional<course::ForeignCompiler> foreign;
    if (batch_.against)
      settings.against = &foreign.emplace(*batch_.against, batch_.uses_exit_value, settings.time_limit);
    settings.is_for_compiler = batch_.compiler.has_value();

    const std::vector<course::TestFile> tests =
        course::find_tests(paths, settings, [&](std::string_view note) { console.note(note); });
    if (tests.empty()) fail(ErrorKind::Usage, concat("there are no test programs in ", printable(paths[0])));
    Reporter reporter(tests, junit_, console);
    return reporter.around([&] {
      return batch_.compiler ? check_compiler(tests, settings, reporter, console)
                             : run_tests(tests, settings, batch_.jobs, reporter);
    });
  }

 private:
  int check_compiler(std::span<const course::TestFile> files, const course::TestSettings& settings, Reporter& reporter,
                     Console& console) const {
    // A folder may hold dynamic tests before its compiler is ready for them, and programs in other languages.
    const auto rank = [](const course::TestFile& each) {
      const std::string name = each.path.filename();
      return std::pair(!info(language_of_file(name).value_or(default_language)).twin, name.starts_with("dynamic"));
    };
    const std::filesystem::path probe = std::ranges::min_element(files, {}, rank)->path.filename();
    const std::unique_ptr<course::Compiler> compiler = open_students_compiler(batch_);
    return with_compiler(
        *compiler, batch_, console, probe,
        [&] { return examine(*compiler, prepare_for_compilers(files, settings, batch_.jobs), reporter, console); },
        [&](const std::string& why) { reporter.error = why; });
  }

  int examine(course::Compiler& compiler, std::span<const course::CompilerTest> tests, Reporter& reporter,
              Console& console) const {
    course::Examination::Plan plan = plan_;
    plan.time_limit = course::Seconds(batch_.timeout);
    plan.jobs = jobs_for_compilers(batch_);
    plan.assembly_folder = batch_.output;
    plan.on_progress = [&](bool has_failed) { reporter.count(has_failed); };
    course::Examination examination(tests, plan);
    std::exception_ptr stopped_by;
    try {
      examination.run(compiler);
    } catch (const Failure&) {  // What has been found is still worth having.
      stopped_by = std::current_exception();
    }
    const course::Tally tally = examination.tally();
    reporter.results = examination.results();
    const course::Summary summary = examination.summary();
    reporter.summary = summary.text(compiler);
    reporter.report(examination.report() + reporter.summary + tally.line());
    for (const std::string& note : notes_of(compiler, summary)) console.note(note);
    if (stopped_by) std::rethrow_exception(stopped_by);
    const auto has_assembly = [](const course::Mark& each) {
      return each.kind == course::Mark::Kind::Failed && !each.judgement.finding->assembly.empty();
    };
    if (!batch_.output && std::ranges::any_of(examination.marks(), has_assembly))
      console.note("with --output DIR, what the compiler wrote for each failure is kept");
    return tally.exit_code();
  }

  course::Examination::Plan plan_;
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
