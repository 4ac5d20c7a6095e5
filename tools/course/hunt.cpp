#include "course/hunt.hpp"

#include <algorithm>

#include "generate/shrinker.hpp"
#include "system/format.hpp"
#include "system/parallel.hpp"

namespace lockstep::course {
namespace {

using generator::Sample;
using Clock = std::chrono::steady_clock;

/// Each costs a whole time limit, and more would tell nothing new.
constexpr std::uint64_t most_hangs = 4;
constexpr std::chrono::seconds time_to_shrink{15};

/// Not counting the indentation.
std::size_t size_of(const Sample& sample) {
  const std::string& source = sample.subject.source;
  return source.size() - static_cast<std::size_t>(std::ranges::count(source, ' ') + std::ranges::count(source, '\n'));
}

}  // namespace

std::string_view family_of(Level level) {
  constexpr std::array<std::string_view, level_names.size()> families{
      "int", "var", "cond", "while", "vectors", "vectorof", "functions", "lambda", "any", "dynamic"};
  return families.at(static_cast<std::size_t>(level));
}

std::optional<Finding> Hunt::try_sample(const Sample& sample, const difftest::Outcome& wanted, Seconds time_limit) {
  return judge(compiler_, {sample.subject.source, concat(family_of(sample.subject.level), "_test_1.rkt"), sample.input,
                           wanted, time_limit});
}

void Hunt::record(Bug bug) {
  ++(bug.finding.kind == Finding::Kind::Unchecked ? unchecked : failed);
  if (bug.finding.kind == Finding::Kind::Hang && ++hangs_ == most_hangs)
    plan_.on_news("stopping early, as the compiler keeps hanging");
  auto known = std::ranges::find(bugs, bug.finding.cause, [](const Bug& each) { return each.finding.cause; });
  if (known == bugs.end()) {
    plan_.on_news(concat("program ", bug.index, ": ", bug.finding.headline));
    bugs.push_back(std::move(bug));
    return;
  }
  bug.programs = ++known->programs;
  if (std::pair(size_of(bug.sample), bug.index) < std::pair(size_of(known->sample), known->index))
    *known = std::move(bug);
}

void Hunt::search() {
  const Clock::time_point start = Clock::now();
  for_each_in_parallel(plan_.count, plan_.jobs, [&](std::uint64_t number) {
    const std::uint64_t index = plan_.first + number;
    Sample sample = plan_.samples.draw(index);
    difftest::Outcome wanted = ask_oracle(sample);
    if (!is_fit_for_course(sample, wanted)) fail(ErrorKind::Usage, "no program can run within the limits given");
    std::optional<Finding> finding = try_sample(sample, wanted, plan_.time_limit);

    const std::scoped_lock lock(mutex_);
    finding ? record({std::move(sample), std::move(wanted), *std::move(finding), index}) : static_cast<void>(++passed);
    plan_.on_status(concat(counted(passed + failed + unchecked, "program"), ", ", failed, " failed"));
    return hangs_ < most_hangs && (!plan_.duration || Clock::now() - start < *plan_.duration);
  });
  std::ranges::sort(
      bugs, [](const Bug& a, const Bug& b) { return std::pair(b.programs, a.index) < std::pair(a.programs, b.index); });
}

void Hunt::shrink_one(std::size_t number) {
  Bug& bug = bugs[number];
  const Bug found = bug;
  const bool hangs = bug.finding.kind == Finding::Kind::Hang;
  const Seconds time_limit = hangs ? std::min(plan_.time_limit, Seconds(1)) : plan_.time_limit;
  const auto tell = [&](const std::function<void(const std::string&)>& listener, std::string_view verb) {
    const std::scoped_lock lock(mutex_);
    listener(concat(verb, ' ', number + 1, " of ", bugs.size(), ": ", size_of(bug.sample), " characters"));
  };
  // A compiler may not give the same assembly twice, so what showed the bug is kept with each smaller program.
  const auto shows_it = [&](const Sample& sample, Seconds limit) {
    difftest::Outcome wanted = ask_oracle(sample);
    // A program that traps says little about a bug that was found in one that does not.
    if (!is_fit_for_course(sample, wanted) || (found.wanted.value && !wanted.value)) return false;
    std::optional<Finding> finding = try_sample(sample, wanted, limit);
    if (!finding || finding->cause != found.finding.cause) return false;
    bug = {sample, std::move(wanted), *std::move(finding), found.index, found.programs};
    tidy(bug.sample, bug.wanted);
    tell(plan_.on_status, "shrinking");
    return true;
  };
  tell(plan_.on_news, "shrinking");
  const Sample small = generator::shrink(
      found.sample, [&](const Sample& each) { return shows_it(each, time_limit); }, time_to_shrink);
  // In less time a slow program passes for a hang.
  if (time_limit < plan_.time_limit && !shows_it(small, plan_.time_limit)) bug = found;
  tell(plan_.on_news, "shrunk");
}

void Hunt::shrink() {
  for_each_in_parallel(bugs.size(), plan_.jobs, [&](std::size_t number) {
    if (bugs[number].finding.kind != Finding::Kind::Unchecked) shrink_one(number);
    return true;
  });
}

}  // namespace lockstep::course
