#include "fuzz/campaign.hpp"

#include "course/emit.hpp"
#include "driver/languages.hpp"
#include "forms.hpp"
#include "generate/shrinker.hpp"
#include "lockstep/native.hpp"
#include "system/files.hpp"
#include "system/format.hpp"
#include "system/parallel.hpp"

namespace lockstep::fuzz {

using namespace difftest;
using course::is_fit_for_course;
using generator::Sample;

constexpr std::uint64_t programs_all_watched = 1000;

void Campaign::search() {
  for_each_in_parallel(plan_.count, plan_.jobs,
                       [&](std::uint64_t number) { return try_program(plan_.first + number); });
}

double Campaign::elapsed() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

CrossCheck Campaign::judge(const Sample& sample, bool thoroughly) {
  IntegerInput input(sample.input);
  Runner runner(sample.subject, input, &interrupt_requested());
  if (plan_.against == nullptr) {
    vm::native::Reached reached;
    if (thoroughly) runner.reached = &reached;
    CrossCheck check = plan_.only_native ? check_native(runner) : cross_check(runner, thoroughly);
    if (thoroughly && check.verdict != Verdict::Differ && !check.oracle.was_refused) {
      if (!plan_.only_native) coverage_.measure(runner.module(), sample.subject, sample.input);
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
  const auto actual = plan_.against->disagreement(file, sample.subject, sample.input + '\n', check.oracle);
  check.verdict = actual ? Verdict::Differ : Verdict::Agree;
  if (actual) check.difference = labelled("oracle", check.oracle.describe()) + labelled("command", *actual);
  return check;
}

std::string Campaign::crash_text(std::uint64_t index) const {
  return concat("\nlockstep crashed on program ", index, " of seed ", plan_.samples.seed, "; --first ", index,
                " --count 1 repeats it\n");
}

bool Campaign::try_program(std::uint64_t index) {
  const CrashNote note(crash_text(index));
  const Sample sample = plan_.samples.draw(index);
  // Tracing and coverage cost more than the comparison does, so a long run gives them to one program in four.
  const CrossCheck check = judge(sample, index - plan_.first < programs_all_watched || index % 4 == 0);
  stop_if_interrupted();
  const Outcome& oracle = check.oracle;
  if (plan_.emit && is_fit_for_course(sample, oracle)) {
    course::write_course_test(*plan_.emit, plan_.samples.seed, index, sample, oracle);
  }

  const std::scoped_lock lock(mutex_);
  const bool is_inconclusive = check.verdict == Verdict::Inconclusive || oracle.hit_limit();
  ++(oracle.was_refused ? refusals_ : is_inconclusive ? limits_ : oracle.value ? values_ : traps_);
  if ((check.verdict == Verdict::Differ || oracle.was_refused) && (!failure_ || index < failure_->index)) {
    failure_ = {index, sample};
  }
  if (elapsed() > next_progress_) {
    plan_.on_status(formatted("seed {}: {} programs in {:.0f} s", plan_.samples.seed, programs(), elapsed()));
    next_progress_ = elapsed() + 0.2;
  }
  return !failure_ && (!plan_.seconds || elapsed() < *plan_.seconds);
}

std::string Campaign::totals() const {
  std::string report = formatted("seed {}: {} in {:.1f} s: {}, {}, {} (inconclusive)\n", plan_.samples.seed,
                                 counted(programs(), "program"), elapsed(), counted(values_, "value"),
                                 counted(traps_, "trap"), counted(limits_, "limit"));
  if (plan_.emit) report += concat("the programs are in ", printable(*plan_.emit), '\n');
  if (plan_.samples.settings.is_course_test) return report;
  const auto listed = [](const std::vector<std::string>& names, std::size_t most) {
    if (names.empty()) return std::string("none");
    std::string text = names[0];
    for (std::size_t i = 1; i < std::min(names.size(), most); ++i) text += ' ' + names[i];
    return names.size() > most ? concat(text, " and ", names.size() - most, " more") : text;
  };
  if (programs() > programs_all_watched) {
    report += concat("coverage is of the first ", programs_all_watched, " programs, and one in four of the rest\n");
  }
  if (!plan_.only_native) {
    report += concat("opcodes never reached: ", listed(coverage_.unreached_opcodes(), 256), '\n');
    report +=
        concat("of ", coverage_.handler_count(),
               " operations and superinstructions, never reached: ", listed(coverage_.unreached_handlers(), 12), '\n');
  }
  report += why_no_native().empty()
                ? concat("native lowerings never reached: ", listed(coverage_.unreached_lowerings(), 12), '\n')
                : concat("the native tier was not tested, as ", why_no_native(), '\n');
  return report;
}

std::optional<Counterexample> Campaign::counterexample() {
  if (!failure_) return std::nullopt;
  Counterexample found = *failure_;
  const CrashNote note(crash_text(found.index));
  if (const Outcome oracle = judge(found.sample, true).oracle; oracle.was_refused) {
    found.difference = labelled("refused", oracle.describe());
    return found;
  }
  plan_.on_status("shrinking");
  found.sample = shrink(found.sample, [&](const Sample& each) {
    const bool differs = judge(each, true).verdict == Verdict::Differ;
    if (differs) plan_.on_status(concat("shrinking: ", each.subject.source.size(), " characters"));
    return differs;
  });
  found.difference = judge(found.sample, true).difference;
  return found;
}

}  // namespace lockstep::fuzz
