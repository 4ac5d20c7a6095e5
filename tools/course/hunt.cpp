#include "course/hunt.hpp"

#include <algorithm>

#include "course/causes.hpp"
#include "generate/shrinker.hpp"
#include "system/format.hpp"
#include "system/parallel.hpp"
#include "trees/source.hpp"

namespace lockstep::course {
namespace {

using generator::Sample;
using Clock = std::chrono::steady_clock;

/// One of these may show the bug in a much smaller program, and so save time in shrinking.
constexpr std::uint64_t programs_after_first_bug = 15;
constexpr std::size_t most_wrong_answers_kept = 500;
constexpr std::size_t most_wrong_answers_shrunk = 3;
// For each cause, while the time for all of them lasts.
constexpr std::chrono::seconds most_time_to_shrink{12};
constexpr std::chrono::seconds least_time_to_shrink{3};
constexpr std::chrono::seconds time_to_shrink_all{24};

std::size_t size_of(const Sample& sample) { return size_of_program(sample.subject.source); }

bool is_smaller(const Bug& a, const Bug& b) {
  return std::pair(size_of(a.sample), a.index) < std::pair(size_of(b.sample), b.index);
}

bool has_empty_tuple(const Sample& sample) {
  const trees::Source source(sample.subject.source, sample.subject.options, false);
  const std::string_view head = edition_of(source.language()).tuple_head;
  bool is_found = false;
  for (const trees::Tree& form : source.forms) {
    for_each_node(
        form, [&](const trees::Tree& tree) { is_found = is_found || (tree.items.size() == 1 && tree.head() == head); });
  }
  return is_found;
}

/// As an INTEX program does by its header. What is left without that is a program only to Lockstep.
bool tells_its_language(const Sample& sample) {
  const Language language = *sample.subject.options.language;
  return info(language).has_only_integers && first_choice(sample.subject.source, {}).language == language;
}

Trial trial_of(const Sample& sample, const difftest::Outcome& wanted, Seconds time_limit) {
  const Language language = *sample.subject.options.language;
  const std::string name = concat(family_of(sample.subject.level, language), "_test_1", info(language).extensions[0]);
  return {edition_of(language), sample.subject, name, sample.input, wanted, time_limit};
}

bool is_unfair(const Sample& sample) {
  const auto is_unfair = edition_of(*sample.subject.options.language).is_unfair;
  return is_unfair != nullptr && sample.subject.level != Level::Everything &&
         is_unfair({sample.subject.source, sample.subject.options, false});
}

}  // namespace

void Hunt::record(Bug bug) {
  ++(bug.finding.kind == Finding::Kind::Unchecked ? unchecked : failed);
  if (bug.finding.kind != Finding::Kind::Unchecked) first_failure_ = std::min(first_failure_, bug.index);
  if (bug.finding.kind == Finding::Kind::Hang && patience_.ends_with(size_of(bug.sample)))
    plan_.on_news("two programs ran out of time, so larger ones will not be checked");
  if (bug.finding.kind == Finding::Kind::WrongAnswer && wrong_answers_.size() < most_wrong_answers_kept)
    wrong_answers_.push_back(bug);
  auto known = std::ranges::find(bugs_, bug.finding.cause, [](const Bug& each) { return each.finding.cause; });
  if (known == bugs_.end()) {
    plan_.on_news(concat("program ", bug.index, ": ", bug.finding.headline));
    bugs_.push_back(std::move(bug));
    return;
  }
  bug.programs = ++known->programs;
  if (is_smaller(bug, *known)) *known = std::move(bug);
}

void Hunt::search() {
  const Clock::time_point start = Clock::now();
  for_each_in_parallel(plan_.count, plan_.jobs, [&](std::uint64_t number) {
    const std::uint64_t index = plan_.first + number;
    Sample sample = plan_.samples.draw(index);
    difftest::Outcome wanted = ask_oracle(sample);
    if (!is_fit_for_course(sample, wanted)) fail(ErrorKind::Usage, "no program can run within the limits given");
    const bool is_skipped = patience_.is_over_for(size_of(sample));
    Judgement judgement = is_skipped ? Judgement() : judge(compiler_, trial_of(sample, wanted, plan_.time_limit));

    const std::scoped_lock lock(mutex_);
    summary.add(judgement);
    if (judgement.finding) {
      record({std::move(sample), std::move(wanted), *std::move(judgement.finding), index});
    } else {
      ++(is_skipped ? unchecked : passed);
    }
    plan_.on_status(concat(counted(passed + failed + unchecked, "program"), ", ", failed, " failed"));
    if (plan_.wants_first_bug && failed > 0 && index >= first_failure_ + programs_after_first_bug) return false;
    return !plan_.duration || Clock::now() - start < *plan_.duration;
  });
}

void Hunt::shrink_one(Bug& bug) {
  const Bug found = bug;
  const bool had_empty_tuple = has_empty_tuple(found.sample);
  const bool told_its_language = tells_its_language(found.sample);
  const bool hangs = bug.finding.kind == Finding::Kind::Hang;
  const Seconds time_limit = hangs ? std::min(plan_.time_limit, Seconds(1)) : plan_.time_limit;
  const auto tell = [&](const std::function<void(const std::string&)>& listener, std::string_view verb) {
    const std::scoped_lock lock(mutex_);
    listener(concat(verb, " program ", found.index, ": ", size_of(bug.sample), " characters"));
  };
  // A compiler may not give the same assembly twice, so what showed the bug is kept with each smaller program.
  const auto shows_it = [&](const Sample& sample, Seconds limit) {
    difftest::Outcome wanted = ask_oracle(sample);
    if (!is_fit_for_course(sample, wanted) || is_unfair(sample)) return false;
    if (told_its_language && !tells_its_language(sample)) return false;
    // A trap or an empty tuple that the program did not start with would look like the point of it.
    if ((found.wanted.value && !wanted.value) || (has_empty_tuple(sample) && !had_empty_tuple)) return false;
    std::optional<Finding> finding = judge(compiler_, trial_of(sample, wanted, limit)).finding;
    if (!finding || finding->cause != found.finding.cause) return false;
    if (limit < plan_.time_limit) return true;  // It is only a candidate so far.
    bug = {sample, std::move(wanted), *std::move(finding), found.index, found.programs};
    tidy(bug.sample, bug.wanted);
    tell(plan_.on_status, "shrinking");
    return true;
  };
  tell(plan_.on_news, "shrinking");
  const auto time_left = std::chrono::duration_cast<std::chrono::seconds>(shrinking_ends_ - Clock::now());
  const Sample small = generator::shrink(
      found.sample, [&](const Sample& each) { return shows_it(each, time_limit); },
      std::clamp(time_left, least_time_to_shrink, most_time_to_shrink));
  // In less time a slow program passes for a hang.
  if (time_limit < plan_.time_limit && !shows_it(small, plan_.time_limit)) {
    bug.finding.kind = Finding::Kind::Unchecked;
    bug.finding.headline = "the compiler is too slow for large programs";
    const std::scoped_lock lock(mutex_);
    failed -= bug.programs;
    unchecked += bug.programs;
  }
  find_wrong_pass(compiler_, trial_of(bug.sample, bug.wanted, plan_.time_limit), bug.finding);
  tell(plan_.on_news, "shrunk");
}

/// `first` has been shrunk. The smallest wrong answer that it does not account for is shrunk next, and so on.
void Hunt::tell_apart_wrong_answers(Bug& first) {
  std::ranges::sort(wrong_answers_, is_smaller);
  std::vector<Features> causes;
  const auto take_those_like = [&](const Bug& shrunk) {
    causes.push_back(features_of(shrunk.sample.subject));
    return std::erase_if(wrong_answers_, [&](const Bug& each) {
      return each.index == shrunk.index || could_share_cause(causes.back(), features_of(each.sample.subject));
    });
  };
  take_those_like(first);
  for (std::size_t round = 1; round < most_wrong_answers_shrunk && !wrong_answers_.empty(); ++round) {
    Bug next = wrong_answers_.front();
    shrink_one(next);
    const Features features = features_of(next.sample.subject);
    const bool is_new = std::ranges::none_of(causes, [&](const Features& known) {
      return could_share_cause(known, features) || could_share_cause(features, known);
    });
    next.programs = take_those_like(next);
    if (!is_new) continue;
    first.programs -= next.programs;
    other_wrong_answers_.push_back(std::move(next));
  }
}

void Hunt::shrink() {
  // Wrong answers take longest, so they start first.
  std::partition(bugs_.begin(), bugs_.end(),
                 [](const Bug& bug) { return bug.finding.kind == Finding::Kind::WrongAnswer; });
  shrinking_ends_ = Clock::now() + time_to_shrink_all;
  for_each_in_parallel(bugs_.size(), plan_.jobs, [&](std::size_t number) {
    Bug& bug = bugs_[number];
    if (bug.finding.kind != Finding::Kind::Unchecked) shrink_one(bug);
    if (bug.finding.kind == Finding::Kind::WrongAnswer && !plan_.wants_first_bug) tell_apart_wrong_answers(bug);
    return true;
  });
}

std::vector<Bug> Hunt::bugs() const {
  std::vector<Bug> all = bugs_;
  all.insert(all.end(), other_wrong_answers_.begin(), other_wrong_answers_.end());
  std::ranges::sort(
      all, [](const Bug& a, const Bug& b) { return std::pair(b.programs, a.index) < std::pair(a.programs, b.index); });
  return all;
}

}  // namespace lockstep::course
