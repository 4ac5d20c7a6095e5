#include "cli/students_compiler.hpp"

#include <algorithm>
#include <exception>
#include <thread>

#include "course/emit.hpp"
#include "difftest/cross_check.hpp"
#include "driver/languages.hpp"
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
      return course::write_failing_test(folder_, concat("fuzz", seed_, '-', bug.index), sample, bug.wanted, finding);
    });
    const std::string assembly = concat(stem ? *stem : "out", extension_for(finding.target));
    std::string text = concat('\n', is_unchecked(bug) ? "NOT CHECKED" : "FAIL", ", in ",
                              counted(bug.programs, "program"), ": ", finding.headline, '\n');
    std::string arguments;
    for (const std::int64_t each : sample.subject.arguments) arguments += concat(arguments.empty() ? "" : " ", each);
    std::string input = sample.input;
    std::ranges::replace(input, '\n', ' ');
    if (!is_unchecked(bug))
      text += labelled("program", sample.subject.source.empty() ? "(empty)" : sample.subject.source) +
              labelled("ARGs", arguments) + labelled("input", input);
    console_.out(text + describe(finding, bug.wanted, assembly, console_.output_colour()));

    if (!stem) return console_.report(stem.error());
    // At a level, the test's name says what its language is.
    const bool has_level = sample.subject.level != Level::Everything;
    SourceOptions source = options_.source;
    if (has_level) source.language.reset();
    std::string commands =
        concat("lockstep test ", options_.flags_to_repeat(*options_.compiler), source.language_flags(), ' ',
               shell_word(concat(*stem, info(*sample.subject.options.language).extensions[0])));
    if (!finding.assembly.empty()) {
      const std::string tracer = finding.target != course::Target::X86 ? "run --trace-vm "
                                 : finding.needs_stress                ? "x86 --trace --gc-stress "
                                                                       : "x86 --trace ";
      commands += concat("\nlockstep ", tracer, shell_word(assembly), arguments.empty() ? "" : " ", arguments, " < ",
                         shell_word(*stem + ".in"));
    }
    console_.out(labelled("to repeat it", commands));
  }

  const BatchOptions& options_;
  Console& console_;
  std::uint64_t seed_;
  fs::path folder_;
};

}  // namespace

void require_book(const SourceOptions& source) {
  if (source.level == Level::Everything)
    fail(ErrorKind::Usage, "a compiler to x86 needs the chapter, as a --level: " + listed_levels());
  if (source.arithmetic) fail(ErrorKind::Usage, "a compiler to x86 does not go with --arith");
}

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
  const LanguageInfo& language =
      info(compiler.edition() != nullptr
               ? compiler.edition()->typed
               : options.source.language.value_or(language_of_file(probe.native()).value_or(default_language)));
  if (!probe.has_extension() || std::ranges::count(language.extensions, probe.extension().native()) == 0)
    probe.replace_extension(language.extensions[0]);
  try {
    console.progress("loading the compiler, which is slow the first time");
    if (!course::check_set_up(compiler, language.language, probe, Seconds(options.timeout))) {
      console.note(concat("even `", language.trivial_program, "` fails, so one bug may hide the rest"));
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
  const Language language = samples.settings.language.value_or(default_language);
  const fs::path probe =
      concat(course::family_of(samples.settings.level, language), "_test_0", info(language).extensions[0]);
  plan.time_limit = Seconds(options.timeout);
  plan.on_status = [&](const std::string& status) { console.progress(status); };
  plan.on_news = [&](const std::string& news) {
    console.err(news + '\n');
    console.flush();
  };
  return with_compiler(compiler, options, console, probe, [&] {
    if (!compiler.writes_bytecode()) require_book(options.source);
    // A compiler to x86 has many passes, and so is likely to have several bugs at once.
    plan.wants_first_bug = plan.wants_first_bug && compiler.writes_bytecode();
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
