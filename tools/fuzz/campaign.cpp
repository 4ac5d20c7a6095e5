#include "fuzz/campaign.hpp"

#include "course/emit.hpp"
#include "driver/languages.hpp"
#include "forms.hpp"
#include "fuzz/batch.hpp"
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
constexpr std::uint64_t batch_size = 2000;
// A program costs ten times as much alone, and a hundred times as much with every variation.
constexpr std::uint64_t one_with_variations_in = 1000;
constexpr std::uint64_t one_alone_in = 200;

const generator::Gathering* Campaign::gathering() const {
  const std::optional<Language> language = plan_.samples.settings.language;
  return language && plan_.against == nullptr ? generator::generator_for(*language).gathering : nullptr;
}

void Campaign::search() {
  if (gathering() == nullptr) {
    for_each_in_parallel(plan_.count, plan_.jobs,
                         [&](std::uint64_t number) { return try_program(plan_.first + number); });
    return;
  }
  const std::uint64_t batches = plan_.count / batch_size + (plan_.count % batch_size != 0 ? 1 : 0);
  for_each_in_parallel(batches, plan_.jobs, [&](std::uint64_t number) {
    const std::uint64_t before = number * batch_size;
    return try_batch(plan_.first + before, std::min(batch_size, plan_.count - before));
  });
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
    if (thoroughly && gathering() == nullptr && check.verdict != Verdict::Differ && !check.oracle.was_refused) {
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

std::string Campaign::crash_text(std::uint64_t first, std::uint64_t count) const {
  return concat("\nlockstep crashed on program ", first, count > 1 ? concat(" or one of the next ", count - 1) : "",
                " of seed ", plan_.samples.seed, "; --first ", first, " --count ", count, " repeats it\n");
}

bool Campaign::try_program(std::uint64_t index) {
  const CrashNote note(crash_text(index, 1));
  const Sample sample = plan_.samples.draw(index);
  // Tracing and coverage cost more than the comparison does, so a long run gives them to one program in four.
  const CrossCheck check = judge(sample, index - plan_.first < programs_all_watched || index % 4 == 0);
  stop_if_interrupted();
  if (plan_.emit && is_fit_for_course(sample, check.oracle)) {
    course::write_course_test(*plan_.emit, plan_.samples.seed, index, sample, check.oracle);
  }
  return record({index, sample}, check);
}

bool Campaign::try_batch(std::uint64_t first, std::uint64_t count) {
  const CrashNote note(crash_text(first, count));
  std::vector<Sample> samples;
  samples.reserve(static_cast<std::size_t>(count));
  for (std::uint64_t i = 0; i < count; ++i) samples.push_back(plan_.samples.draw(first + i));
  std::vector<std::optional<CrossCheck>> checks = check_together(*gathering(), samples);
  bool goes_on = true;
  for (std::uint64_t i = 0; i < count; ++i) {
    std::optional<CrossCheck>& found = checks[i];
    if (!found) continue;
    CrossCheck& check = *found;
    if (check.verdict != Verdict::Differ && i % one_alone_in == 0)
      check_alone(samples[i], i % one_with_variations_in == 0, check);
    stop_if_interrupted();
    if (plan_.emit && check.verdict == Verdict::Agree)
      course::write_course_test(*plan_.emit, plan_.samples.seed, first + i, samples[i], check.oracle);
    const bool differs = check.verdict == Verdict::Differ;
    const std::string how = concat("in company, which --first ", first, " --count ", count, " repeats:\n");
    goes_on = record({first + i, samples[i], differs ? how + check.difference : ""}, check);
    if (differs) break;
  }
  return goes_on;
}

void Campaign::check_alone(const Sample& sample, bool thoroughly, CrossCheck& in_company) {
  const CrossCheck alone =
      thoroughly ? judge(sample, true) : CrossCheck{course::ask_oracle(sample), Verdict::Agree, ""};
  in_company.difference =
      alone.verdict == Verdict::Differ ? alone.difference : difference_from_company(alone.oracle, in_company.oracle);
  if (!in_company.difference.empty()) in_company.verdict = Verdict::Differ;
}

bool Campaign::record(Counterexample program, const CrossCheck& check) {
  const Outcome& oracle = check.oracle;
  const std::scoped_lock lock(mutex_);
  const bool is_inconclusive = check.verdict == Verdict::Inconclusive || oracle.hit_limit();
  ++(oracle.was_refused ? refusals_ : is_inconclusive ? limits_ : oracle.value ? values_ : traps_);
  if (!oracle.was_refused && !is_inconclusive && oracle.error) ++traps_by_kind_[oracle.error->kind];
  if ((check.verdict == Verdict::Differ || oracle.was_refused) && (!failure_ || program.index < failure_->index)) {
    failure_ = std::move(program);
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
  if (gathering() != nullptr) {
    const auto stopped_by = [&](ErrorKind kind) { return traps_by_kind_.contains(kind) ? traps_by_kind_.at(kind) : 0; };
    report +=
        concat("of the traps: ", counted(stopped_by(ErrorKind::Exception), "exception"), ", ",
               stopped_by(ErrorKind::Unsupported), " unsupported, ", stopped_by(ErrorKind::Overflow), " overflow\n");
  }
  if (plan_.emit) report += concat("the programs are in ", printable(*plan_.emit), '\n');
  if (plan_.samples.settings.is_course_test) return report;
  if (gathering() != nullptr) {
    if (!why_no_native().empty()) report += concat("the native tier was not tested, as ", why_no_native(), '\n');
    return report;
  }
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
  const CrashNote note(crash_text(found.index, 1));
  const CrossCheck alone = judge(found.sample, true);
  if (alone.oracle.was_refused) {
    found.difference = labelled("refused", alone.oracle.describe());
    return found;
  }
  if (alone.verdict != Verdict::Differ && !found.difference.empty()) return found;  // It differs only in company.
  // Each variation compiles the library again, so they are left out if the difference shows without them.
  const auto differs_plainly = [](const Sample& each) {
    IntegerInput input(each.input);
    Runner runner(each.subject, input, &interrupt_requested());
    return check_plainly(runner).verdict == Verdict::Differ;
  };
  const bool is_plain = gathering() != nullptr && differs_plainly(found.sample);
  plan_.on_status("shrinking");
  found.sample = shrink(found.sample, [&](const Sample& each) {
    const bool differs = is_plain ? differs_plainly(each) : judge(each, true).verdict == Verdict::Differ;
    if (differs) plan_.on_status(concat("shrinking: ", each.subject.source.size(), " characters"));
    return differs;
  });
  found.difference = judge(found.sample, true).difference;
  return found;
}

}  // namespace lockstep::fuzz
