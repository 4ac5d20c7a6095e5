#include "course/examination.hpp"

#include <algorithm>
#include <map>
#include <mutex>
#include <numeric>

#include "course/emit.hpp"
#include "course/patience.hpp"
#include "difftest/cross_check.hpp"
#include "system/parallel.hpp"

namespace lockstep::course {
namespace {

bool has_hung(const Mark& mark) {
  return mark.judgement.finding && mark.judgement.finding->kind == Finding::Kind::Hang;
}

/// Failures that probably come from one bug have the same.
std::string group_of(const Finding& finding) {
  const bool has_pass = finding.diagnosis && finding.diagnosis->first_wrong;
  const std::string pass = has_pass ? finding.diagnosis->steps[*finding.diagnosis->first_wrong].name : "";
  return concat(finding.cause, '\n', pass);
}

}  // namespace

Mark Examination::examine(Compiler& compiler, const CompilerTest& test) const {
  using enum Mark::Kind;
  if (compiler.edition() != nullptr && test.edition != nullptr && compiler.edition() != test.edition)
    return {Unchecked, concat("the compiler is for the ", compiler.edition()->name, " edition")};
  if (test.needs_bytecode && !compiler.writes_bytecode())
    return {Unchecked, std::string(CompilerTest::beyond_the_book)};
  if (test.why_not_checked) return {Unchecked, *test.why_not_checked};

  const auto start = std::chrono::steady_clock::now();
  const Trial trial{*test.edition, test.subject, test.name, test.input, test.wanted, plan_.time_limit, test.authority};
  Mark mark{Passed, "", judge(compiler, trial)};
  const Pipeline& pipeline = mark.judgement.pipeline;
  if (std::optional<Finding>& finding = mark.judgement.finding) {
    find_wrong_pass(compiler, trial, *finding);
    mark.kind = finding->kind == Finding::Kind::Unchecked ? Unchecked : Failed;
    if (mark.kind == Unchecked) mark.remark = finding->headline;
    const std::optional<Diagnosis>& diagnosis = finding->diagnosis ? finding->diagnosis : mark.judgement.diagnosis;
    // If the assembly is wrong then some pass is, whatever the interpreters say.
    if (diagnosis) mark.passes_right = std::min(diagnosis->last_right, diagnosis->steps.size() - 2);
  } else {
    // A refusal needs no pass, so it is as right from an unfinished compiler as from any.
    if (mark.judgement.diagnosis) mark.kind = RightSoFar;
    mark.passes_right = mark.judgement.diagnosis ? mark.judgement.diagnosis->last_right : pipeline.passes.size();
  }
  mark.seconds = Seconds(std::chrono::steady_clock::now() - start).count();
  return mark;
}

std::string Examination::describe_failure(const CompilerTest& test, const Finding& finding) const {
  std::filesystem::path assembly = std::filesystem::path(test.name).replace_extension(extension_for(finding.target));
  if (plan_.assembly_folder && !finding.assembly.empty())
    assembly = write_assembly(*plan_.assembly_folder, test.name.stem().native(), finding);
  return describe(finding, test.wanted, assembly.native(), Colour::Off);
}

std::vector<std::size_t> Examination::smallest_first() const {
  std::vector<std::size_t> order(tests_.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {},
                    [&](std::size_t at) { return std::pair(size_of_program(tests_[at].subject.source), at); });
  return order;
}

void Examination::run(Compiler& compiler) {
  const std::vector<std::size_t> order = smallest_first();
  std::mutex mutex;
  std::size_t hangs = 0;
  for_each_in_parallel(order.size(), plan_.jobs, [&](std::size_t place) {
    const std::size_t at = order[place];
    Mark mark = examine(compiler, tests_[at]);
    if (mark.kind == Mark::Kind::Failed) failures_[at] = describe_failure(tests_[at], *mark.judgement.finding);
    const std::scoped_lock lock(mutex);
    hangs += has_hung(mark) ? 1U : 0U;
    plan_.on_progress(mark.kind == Mark::Kind::Failed);
    marks_[at] = std::move(mark);
    return hangs < plan_.most_hangs;
  });
  cut_off(order);
}

/// Other jobs may have got further than one alone would have, so what they found there is dropped.
void Examination::cut_off(std::span<const std::size_t> order) {
  std::size_t hangs = 0;
  for (const std::size_t at : order) {
    if (hangs == plan_.most_hangs) marks_[at] = {Mark::Kind::CutOff};
    hangs += has_hung(marks_[at]) ? 1U : 0U;
  }
}

std::size_t Examination::count(Mark::Kind kind) const {
  return static_cast<std::size_t>(std::ranges::count(marks_, kind, &Mark::kind));
}

Tally Examination::tally() const {
  using enum Mark::Kind;
  return {count(Passed) + count(RightSoFar), count(Failed), count(NotRun) + count(CutOff) + count(Unchecked), 0,
          summary().passes.has_checked_a_pass()};
}

Summary Examination::summary() const {
  Summary summary;
  for (const Mark& mark : marks_) summary.add(mark.judgement);
  return summary;
}

std::vector<TestResult> Examination::results() const {
  using enum Mark::Kind;
  std::vector<TestResult> results;
  for (std::size_t at = 0; at < marks_.size(); ++at) {
    const Mark& mark = marks_[at];
    const std::string why = mark.kind == NotRun   ? "the run stopped before it"
                            : mark.kind == CutOff ? "the compiler hung on smaller tests"
                                                  : mark.remark;
    results.push_back({tests_[at].path, mark.kind == Failed ? failures_[at] : "",
                       why.empty() ? "" : "not checked: " + why, mark.seconds, !is_checked(mark.kind)});
  }
  return results;
}

std::string Examination::report() const {
  constexpr std::size_t most_named = 5;
  const auto name_of = [&](std::size_t at) { return printable(tests_[at].path.native()); };
  std::vector<std::vector<std::size_t>> groups;
  std::map<std::string, std::size_t> places;
  for (const std::size_t at : smallest_first()) {
    if (marks_[at].kind != Mark::Kind::Failed) continue;
    const auto [place, is_new] = places.emplace(group_of(*marks_[at].judgement.finding), groups.size());
    (is_new ? groups.emplace_back() : groups[place->second]).push_back(at);
  }
  std::ranges::stable_sort(groups, std::greater(), &std::vector<std::size_t>::size);

  std::string text;
  for (std::size_t at = 0; at < marks_.size(); ++at) {
    const std::string& remark = marks_[at].remark;
    if (remark.empty() || std::ranges::count(marks().first(at), remark, &Mark::remark) > 0) continue;
    const auto more = std::ranges::count(marks_, remark, &Mark::remark) - 1;
    text += concat("note ", name_of(at), more > 0 ? concat(" and ", more, " more") : "",
                   ": not checked: ", printable(remark), '\n');
  }
  for (const CompilerTest& test : tests_) {
    if (test.contradicts_oracle)
      text += concat("note ", printable(test.path.native()), ": ", CompilerTest::contradiction, '\n');
  }
  for (const std::vector<std::size_t>& group : groups) {
    std::string others;
    for (std::size_t i = 1; i < std::min(group.size(), most_named + 1); ++i) others += name_of(group[i]) + '\n';
    if (group.size() > most_named + 1) others += concat("and ", group.size() - most_named - 1, " more");
    text += concat("FAIL ", name_of(group[0]), '\n', failures_[group[0]], difftest::labelled("likewise", others));
  }
  if (const std::size_t left = count(Mark::Kind::CutOff); left > 0) {
    text += concat("the compiler ran out of time on ", counted(plan_.most_hangs, "test"), ", so ",
                   counted(left, "larger one"), left == 1 ? " was" : " were", " not checked\n");
  }
  return text;
}

}  // namespace lockstep::course
