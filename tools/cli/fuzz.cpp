#include <mutex>

#include "cli/commands.hpp"
#include "course/directives.hpp"
#include "course/emit.hpp"
#include "course/foreign.hpp"
#include "difftest/coverage.hpp"
#include "difftest/cross_check.hpp"
#include "driver/languages.hpp"
#include "generate/shrinker.hpp"
#include "system/escapes.hpp"
#include "system/files.hpp"
#include "system/format.hpp"
#include "system/parallel.hpp"

namespace lockstep::cli {
namespace {

using namespace difftest;
using namespace generator;
using Clock = std::chrono::steady_clock;

constexpr std::uint64_t programs_all_watched = 1000;

class Fuzzer {
 public:
  Fuzzer(const Options& options, Console& console) : options_(options), console_(console) {
    settings_.language = options.against && !options.language ? Language::Eoc : options.language;
    settings_.level = options.level;
    settings_.arithmetic = options.arithmetic;
    settings_.division = options.division;
    settings_.scoping = options.scoping;
    settings_.is_course_test = options.emit || options.against;
    if (options.against) {
      foreign_ = {*options.against, options.uses_exit_value, std::chrono::duration<double>(options.timeout)};
    }
  }

  int run() {
    const std::uint64_t usual = options_.seconds ? Limits::unlimited : settings_.is_course_test ? 100 : 10'000;
    if (options_.emit) std::filesystem::create_directories(*options_.emit);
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
      CrossCheck check = cross_check(runner, thoroughly);
      if (thoroughly && check.verdict != Verdict::Differ && !check.oracle.was_refused) {
        coverage_.measure(runner.module(), sample.subject, sample.input);
      }
      return check;
    }
    CrossCheck check{runner.run(Engine::Oracle), Verdict::Inconclusive, ""};
    if (!is_fit_for_course(sample, check.oracle)) return check;
    const TemporaryFolder folder;
    const Language language = *sample.subject.options.language;
    const std::filesystem::path file =
        folder.path() / concat(language == Language::Dyn ? "dynamic" : "fuzz", "_test_1", info(language).extensions[0]);
    write_file_atomically(file, sample.subject.source);
    const auto actual = foreign_->disagreement(file, sample.subject, sample.input + '\n', check.oracle);
    check.verdict = actual ? Verdict::Differ : Verdict::Agree;
    if (actual) check.difference = labelled("oracle", check.oracle.describe()) + labelled("command", *actual);
    return check;
  }

  /// The book leaves overflow and running out of input open, so another compiler is not held to them.
  static bool is_fit_for_course(const Sample& sample, const Outcome& oracle) {
    if (oracle.value) {
      return oracle.value->kind == Value::Kind::Integer || sample.subject.options.language == Language::Tll;
    }
    return !oracle.was_refused && !oracle.hit_limit() && oracle.error->kind != ErrorKind::Overflow &&
           oracle.error->kind != ErrorKind::Input;
  }

  Sample sample_for(std::uint64_t index) const {
    for (std::uint64_t attempt = 0;; ++attempt) {
      Sample sample = generate_sample(seed_ + (attempt << 40U), index, settings_);
      Limits& limits = sample.subject.limits;
      limits = {options_.fuel.value_or(limits.fuel), options_.max_heap.value_or(limits.max_heap),
                options_.max_depth.value_or(limits.max_depth)};
      // A narrow `--arith` can turn a tuple's index into a type error. Such a program is drawn again too.
      if ((!settings_.is_course_test && !settings_.arithmetic) || attempt == 100) return sample;
      IntegerInput input(sample.input);
      const Outcome oracle = Runner(sample.subject, input).run(Engine::Oracle);
      if (settings_.is_course_test ? is_fit_for_course(sample, oracle) : !oracle.was_refused) return sample;
    }
  }

  std::string crash_text(std::uint64_t index) const {
    return concat("\nlockstep crashed on program ", index, " of seed ", seed_, "; --first ", index,
                  " --count 1 repeats it\n");
  }

  bool try_program(std::uint64_t index) {
    const CrashNote note(crash_text(index));
    const Sample sample = sample_for(index);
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
    if (foreign_) return;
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
    console_.out(concat("opcodes never reached: ", listed(coverage_.unreached_opcodes(), 256), '\n'));
    console_.out(concat("of ", coverage_.handler_count(), " operations and superinstructions, never reached: ",
                        listed(coverage_.unreached_handlers(), 12), '\n'));
  }

  void report_failure(std::uint64_t index, const Sample& sample) {
    const CrashNote note(crash_text(index));
    const CrossCheck first = judge(sample, true);
    console_.progress("shrinking");
    const Sample small = first.oracle.was_refused ? sample : shrink(sample, [&](const Sample& each) {
      return judge(each, true).verdict == Verdict::Differ;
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
  const std::uint64_t seed_ = options_.seed ? *options_.seed : std::random_device()() % 1'000'000;
  const Clock::time_point start_ = Clock::now();
  GeneratorSettings settings_;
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

}  // namespace

int fuzz_command(const Options& options, Console& console) {
  if (options.level != Level::Everything && options.language.value_or(Language::Eoc) != Language::Eoc) {
    fail(ErrorKind::Usage, "levels belong to eoc");
  }
  if (options.uses_exit_value && !options.against) fail(ErrorKind::Usage, "--exit-value goes with --against");
  if (options.emit == "-" || options.output == "-") fail(ErrorKind::Usage, "fuzz writes to a folder, which `-` is not");
  return Fuzzer(options, console).run();
}

}  // namespace lockstep::cli
