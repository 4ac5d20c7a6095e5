#include <mutex>

#include "cli/commands.hpp"
#include "cli/students_compiler.hpp"
#include "course/emit.hpp"
#include "course/foreign.hpp"
#include "difftest/coverage.hpp"
#include "difftest/cross_check.hpp"
#include "driver/languages.hpp"
#include "forms.hpp"
#include "generate/shrinker.hpp"
#include "lockstep/native.hpp"
#include "system/escapes.hpp"
#include "system/files.hpp"
#include "system/format.hpp"
#include "system/parallel.hpp"
#include "system/settings.hpp"

namespace lockstep::cli {
namespace {

using namespace difftest;
using namespace generator;
using course::is_fit_for_course;
using Clock = std::chrono::steady_clock;

constexpr std::uint64_t programs_all_watched = 1000;

class Fuzzer {
 public:
  Fuzzer(const Options& options, Console& console, const course::SampleSource& samples)
      : options_(options), console_(console), samples_(samples) {
    if (options.against) {
      foreign_ = {*options.against, options.uses_exit_value, std::chrono::duration<double>(options.timeout)};
    }
  }

  int run() {
    const std::uint64_t usual = options_.seconds ? Limits::unlimited : samples_.settings.is_course_test ? 100 : 10'000;
    if (options_.emit) make_folder(*options_.emit);
    const Result<bool> finished = attempt([&] {
      for_each_in_parallel(options_.count.value_or(usual), options_.jobs,
                           [&](std::uint64_t number) { return try_program(options_.first + number); });
      return true;
    });
    print_totals();
    value_or_throw(finished);
    if (failure_) report_failure(failure_->first, failure_->second);
    console_.out(concat(programs() - (failure_ ? 1 : 0), " passed, ", failure_ ? 1 : 0, " failed\n"));
    return failure_ ? 1 : 0;
  }

 private:
  std::uint64_t programs() const { return values_ + traps_ + limits_ + refusals_; }
  double elapsed() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

  CrossCheck judge(const Sample& sample, bool thoroughly) {
    IntegerInput input(sample.input);
    Runner runner(sample.subject, input, &interrupt_requested());
    if (!foreign_) {
      vm::native::Reached reached;
      if (thoroughly) runner.reached = &reached;
      CrossCheck check = options_.fuzzes_only_native ? check_native(runner) : cross_check(runner, thoroughly);
      if (thoroughly && check.verdict != Verdict::Differ && !check.oracle.was_refused) {
        if (!options_.fuzzes_only_native) coverage_.measure(runner.module(), sample.subject, sample.input);
        coverage_.add(reached);
      }
      return check;
    }
    CrossCheck check{runner.run(Engine::Oracle), Verdict::Inconclusive, ""};
    if (!is_fit_for_course(sample, check.oracle)) return check;
    const TemporaryFolder folder;
    const Language language = *sample.subject.options.language;
    const std::filesystem::path file = folder.path() / concat(info(language).is_dynamic_twin() ? "dynamic" : "fuzz",
                                                              "_test_1", info(language).extensions[0]);
    write_file_atomically(file, sample.subject.source);
    const auto actual = foreign_->disagreement(file, sample.subject, sample.input + '\n', check.oracle);
    check.verdict = actual ? Verdict::Differ : Verdict::Agree;
    if (actual) check.difference = labelled("oracle", check.oracle.describe()) + labelled("command", *actual);
    return check;
  }

  std::string crash_text(std::uint64_t index) const {
    return concat("\nlockstep crashed on program ", index, " of seed ", seed_, "; --first ", index,
                  " --count 1 repeats it\n");
  }

  bool try_program(std::uint64_t index) {
    const CrashNote note(crash_text(index));
    const Sample sample = samples_.draw(index);
    // Tracing and coverage cost more than the comparison does, so a long run gives them to one program in four.
    const CrossCheck check = judge(sample, index - options_.first < programs_all_watched || index % 4 == 0);
    stop_if_interrupted();
    const Outcome& oracle = check.oracle;
    if (options_.emit && is_fit_for_course(sample, oracle)) {
      course::write_course_test(*options_.emit, seed_, index, sample, oracle);
    }

    const std::scoped_lock lock(mutex_);
    const bool is_inconclusive = check.verdict == Verdict::Inconclusive || oracle.hit_limit();
    ++(oracle.was_refused ? refusals_ : is_inconclusive ? limits_ : oracle.value ? values_ : traps_);
    if ((check.verdict == Verdict::Differ || oracle.was_refused) && (!failure_ || index < failure_->first)) {
      failure_.emplace(index, sample);
    }
    if (elapsed() > next_progress_) {
      console_.progress(formatted("seed {}: {} programs in {:.0f} s", seed_, programs(), elapsed()));
      next_progress_ = elapsed() + 0.2;
    }
    return !failure_ && (!options_.seconds || elapsed() < *options_.seconds);
  }

  void print_totals() {
    console_.out(formatted("seed {}: {} in {:.1f} s: {}, {}, {} (inconclusive)\n", seed_,
                           counted(programs(), "program"), elapsed(), counted(values_, "value"),
                           counted(traps_, "trap"), counted(limits_, "limit")));
    if (options_.emit) console_.out(concat("the programs are in ", printable(*options_.emit), '\n'));
    if (samples_.settings.is_course_test) return;
    const auto listed = [](const std::vector<std::string>& names, std::size_t most) {
      if (names.empty()) return std::string("none");
      std::string text = names[0];
      for (std::size_t i = 1; i < std::min(names.size(), most); ++i) text += ' ' + names[i];
      return names.size() > most ? concat(text, " and ", names.size() - most, " more") : text;
    };
    if (programs() > programs_all_watched) {
      console_.out(
          concat("coverage is of the first ", programs_all_watched, " programs, and one in four of the rest\n"));
    }
    if (!options_.fuzzes_only_native) {
      console_.out(concat("opcodes never reached: ", listed(coverage_.unreached_opcodes(), 256), '\n'));
      console_.out(concat("of ", coverage_.handler_count(), " operations and superinstructions, never reached: ",
                          listed(coverage_.unreached_handlers(), 12), '\n'));
    }
    console_.out(why_no_native().empty()
                     ? concat("native lowerings never reached: ", listed(coverage_.unreached_lowerings(), 12), '\n')
                     : concat("the native tier was not tested, as ", why_no_native(), '\n'));
  }

  void report_failure(std::uint64_t index, const Sample& sample) {
    const CrashNote note(crash_text(index));
    const CrossCheck first = judge(sample, true);
    console_.progress("shrinking");
    const Sample small = first.oracle.was_refused ? sample : shrink(sample, [&](const Sample& each) {
      const bool differs = judge(each, true).verdict == Verdict::Differ;
      if (differs) console_.progress(concat("shrinking: ", each.subject.source.size(), " characters"));
      return differs;
    });
    const std::string path = course::write_reproducer(options_.output.value_or("."), seed_, index, small).native();
    const std::string how = !foreign_ ? "diff"
                                      : concat("test --against ", shell_word(foreign_->command),
                                               foreign_->uses_exit_value ? " --exit-value" : "");
    const std::string what =
        first.oracle.was_refused ? labelled("refused", first.oracle.describe()) : judge(small, true).difference;
    console_.out(concat("FAIL program ", index, ":\n", small.subject.source, what, "to repeat it: lockstep ", how, ' ',
                        shell_word(path), '\n'));
  }

  const Options& options_;
  Console& console_;
  const course::SampleSource& samples_;
  const std::uint64_t seed_ = samples_.seed;
  const Clock::time_point start_ = Clock::now();
  std::optional<course::ForeignCompiler> foreign_;
  Coverage coverage_;

  std::mutex mutex_;  ///< Guards the console and all below.
  std::uint64_t values_ = 0;
  std::uint64_t traps_ = 0;
  std::uint64_t limits_ = 0;
  std::uint64_t refusals_ = 0;  ///< The generator's own faults.
  double next_progress_ = 0;
  std::optional<std::pair<std::uint64_t, Sample>> failure_;
};

/// A checkout says which edition it is. As with a file, ldyn turns a typed language into its twin.
std::optional<Language> language_for(const Options& options) {
  const course::Edition* edition = options.compiler ? course::open_compiler(*options.compiler)->edition() : nullptr;
  if (!options.language && !options.against && options.level == Level::Everything) return std::nullopt;
  Language language = options.language.value_or(edition != nullptr ? edition->typed : default_language);
  if (options.level == Level::Dyn && info(language).is_typed) language = language_of(Level::Dyn, language);
  check_level(options.level, language);
  if (edition != nullptr && edition != &course::edition_of(language)) {
    fail(ErrorKind::Usage,
         concat("the compiler is for the ", edition->name, " edition, and not for ", info(language).name));
  }
  return language;
}

course::SampleSource samples_for(const Options& options) {
  GeneratorSettings settings;
  settings.language = language_for(options);
  settings.level = options.level;
  settings.with_arrays = options.with_arrays;
  settings.arithmetic = options.arithmetic;
  settings.division = options.division;
  settings.scoping = options.scoping;
  settings.is_course_test = options.emit || options.against;
  settings.is_for_harness = options.emit.has_value();
  return {options.seed ? *options.seed : std::random_device()() % 1'000'000, settings, options.fuel, options.max_heap,
          options.max_depth};
}

void check_flags(const Options& options) {
  const auto require = [](bool holds, const std::string& message) {
    if (!holds) fail(ErrorKind::Usage, message);
  };
  const Level level = options.level;
  require(!options.with_arrays || (level >= Level::Tup && level <= Level::Any),
          "--with arrays needs a --level from ltup to lany");
  require(!options.uses_exit_value || options.against, "--exit-value goes with --against");
  require(!options.fuzzes_only_native || (!options.against && !options.compiler),
          "--native does not go with another compiler");
  require(options.emit != "-" && options.output != "-", "fuzz writes to a folder, which `-` is not");
  require(!options.compiler || level != Level::Everything,
          "--compiler needs the chapter, as a --level: " + listed_levels());
  require(!options.compiler || (!options.emit && !options.arithmetic), "--compiler does not go with --emit or --arith");
}

}  // namespace

int fuzz_command(const Options& options, Console& console) {
  check_flags(options);
  const course::SampleSource samples = samples_for(options);
  return options.compiler ? hunt_for_bugs(options, console, samples) : Fuzzer(options, console, samples).run();
}

}  // namespace lockstep::cli
