#include "cli/students_compiler.hpp"

#include <algorithm>
#include <exception>
#include <thread>

#include "course/emit.hpp"
#include "difftest/cross_check.hpp"
#include "system/escapes.hpp"
#include "system/files.hpp"
#include "system/format.hpp"

namespace lockstep::cli {
namespace {

namespace fs = std::filesystem;
using course::Bug;
using course::Seconds;
using course::Tally;
using difftest::labelled;

/// The working folder, unless that is in the checkout, which is left as it was found.
fs::path folder_for_failures(const BatchOptions& options) {
  if (options.output) return *options.output;
  const std::optional<fs::path> checkout = course::checkout_named(*options.compiler);
  if (!checkout || *fs::current_path().lexically_relative(fs::canonical(*checkout)).begin() == "..") return ".";
  TemporaryFolder elsewhere;
  return elsewhere.keep();
}

class Report {
 public:
  Report(const BatchOptions& options, Console& console, std::uint64_t seed)
      : options_(options), console_(console), seed_(seed) {}

  Tally write(const course::Hunt& hunt, const course::Compiler& compiler) {
    const std::vector<Bug> bugs = hunt.bugs();
    if (!bugs.empty()) folder_ = folder_for_failures(options_);
    for (const Bug& bug : bugs) write_bug(bug);
    const auto causes = std::ranges::count_if(bugs, [](const Bug& bug) { return !is_unchecked(bug); });
    const Tally tally{hunt.passed, hunt.failed, hunt.unchecked, static_cast<std::size_t>(causes),
                      hunt.summary.passes.has_checked_a_pass()};
    console_.out(concat(bugs.empty() ? "" : "\n", hunt.summary.text(compiler), tally.line()));
    for (const std::string& note : notes_of(compiler, hunt.summary)) console_.note(note);
    return tally;
  }

 private:
  static bool is_unchecked(const Bug& bug) { return bug.finding.kind == course::Finding::Kind::Unchecked; }

  void write_bug(const Bug& bug) {
    const course::Finding& finding = bug.finding;
    const generator::Sample& sample = bug.sample;
    const Result<std::string> stem = attempt([&] {
      return course::write_failing_test(folder_, course::family_of(sample.subject.level),
                                        concat("fuzz", seed_, '-', bug.index), sample, bug.wanted, finding.assembly);
    });
    const std::string assembly = stem ? *stem + ".s" : "out.s";
    std::string text = concat('\n', is_unchecked(bug) ? "NOT CHECKED" : "FAIL", ", in ",
                              counted(bug.programs, "program"), ": ", finding.headline, '\n');
    if (!is_unchecked(bug)) text += labelled("program", sample.subject.source);
    std::string input = sample.input;
    std::ranges::replace(input, '\n', ' ');
    if (!is_unchecked(bug)) text += labelled("input", input);
    console_.out(text + describe(finding, bug.wanted, assembly, console_.output_colour()));

    if (!stem) return console_.report(stem.error());
    std::string commands =
        concat("lockstep test ", options_.flags_to_repeat(*options_.compiler), ' ',
               shell_word(concat(*stem, course::edition_of(*sample.subject.options.language).extension())));
    if (!finding.assembly.empty()) {
      commands += concat("\nlockstep x86 --trace ", finding.needs_stress ? "--gc-stress " : "", shell_word(assembly),
                         " < ", shell_word(*stem + ".in"));
    }
    console_.out(labelled("to repeat it", commands));
  }

  const BatchOptions& options_;
  Console& console_;
  std::uint64_t seed_;
  fs::path folder_;
};

}  // namespace

std::unique_ptr<course::Compiler> open_students_compiler(const BatchOptions& options) {
  if (options.against) fail(ErrorKind::Usage, "--compiler and --against do not go together");
  return course::open_compiler(*options.compiler, options.support, Seconds(options.timeout));
}

unsigned jobs_for_compilers(const CourseOptions& options) {
  constexpr unsigned most_usual_jobs = 8;
  return options.jobs != 0 ? options.jobs : std::clamp(std::thread::hardware_concurrency(), 1U, most_usual_jobs);
}

void add_hangs_flag(Flags& flags, course::Examination::Plan& plan) {
  flags.value("--max-hangs", "N", "After the compiler has hung on so many tests, skip larger ones (default 3)",
              [&plan](const std::string& given) {
                plan.most_hangs = parse_amount(given, "--max-hangs");
                if (plan.most_hangs == 0) fail(ErrorKind::Usage, "--max-hangs must be at least 1");
              });
}

int with_compiler(course::Compiler& compiler, const BatchOptions& options, Console& console, fs::path probe,
                  const std::function<int()>& work, const std::function<void(const std::string&)>& on_broken) {
  if (options.output) make_folder(*options.output);
  const course::Edition& edition = compiler.edition() != nullptr ? *compiler.edition() : course::edition_of(probe);
  probe.replace_extension(edition.extension());
  try {
    console.progress("loading the compiler, which is slow the first time");
    if (!course::check_set_up(compiler, probe, Seconds(options.timeout))) {
      console.note(concat("even `", edition.trivial_program(), "` fails, so one bug may hide the rest"));
    }
    return work();
  } catch (const course::BrokenSetUp& broken) {
    for (const std::string& note : notes_of(compiler, {})) console.note(note);
    std::vector<Note> notes;
    const std::string details = broken.details + course::Summary().text(compiler);
    if (on_broken) on_broken(concat(broken.error.message, '\n', details));
    if (console.reports_json()) notes.push_back({details});
    console.report(broken.error, notes);
    if (notes.empty()) console.err(details);
    return exit_code(broken.error, false);
  }
}

int hunt_for_bugs(course::Compiler& compiler, course::Hunt::Plan plan, const BatchOptions& options, Console& console) {
  const course::SampleSource& samples = plan.samples;
  const fs::path probe = concat(course::family_of(samples.settings.level), "_test_0",
                                course::edition_of(samples.settings.language.value_or(default_language)).extension());
  plan.time_limit = Seconds(options.timeout);
  plan.on_status = [&](const std::string& status) { console.progress(status); };
  plan.on_news = [&](const std::string& news) {
    console.err(news + '\n');
    console.flush();
  };
  return with_compiler(compiler, options, console, probe, [&] {
    plan.jobs = jobs_for_compilers(options);
    course::Hunt hunt(compiler, plan);
    std::exception_ptr stopped_by;
    try {
      const auto start = std::chrono::steady_clock::now();
      hunt.search();
      console.out(formatted("seed {}: {} in {:.1f} s\n", samples.seed,
                            counted(hunt.passed + hunt.failed + hunt.unchecked, "program"),
                            Seconds(std::chrono::steady_clock::now() - start).count()));
      hunt.shrink();
    } catch (const Failure&) {  // What has been found is still worth having.
      stopped_by = std::current_exception();
    }
    const Tally tally = Report(options, console, samples.seed).write(hunt, compiler);
    if (stopped_by) std::rethrow_exception(stopped_by);
    return tally.exit_code();
  });
}

}  // namespace lockstep::cli
