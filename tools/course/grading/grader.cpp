#include "course/grading/grader.hpp"

#include <algorithm>

#include "course/checkout.hpp"

namespace lockstep::course {
namespace {

std::unique_ptr<Compiler> open(const Submission& submission, const Harness& harness, Seconds time_to_load) {
  if (submission.is_checkout) return open_checkout(submission.path, "", time_to_load);
  if (harness.support) return open_over_support(submission.path, *harness.support, time_to_load);
  if (harness.command) return open_command(with_path(*harness.command, Harness::placeholder, submission.path));
  fail(ErrorKind::Usage, "it is no checkout; a lone compiler needs the support code, which --support DIR names");
}

/// The trivial program shows what a command writes. To fail on that one alone costs no marks.
void examine_command(Compiler& compiler, Examination& examination, std::span<const CompilerTest> tests,
                     const Examination::Plan& plan) {
  try {
    check_set_up(compiler, *tests[0].subject.options.language, tests[0].name, plan.time_limit);
  } catch (const BrokenSetUp&) {
    examination.run(compiler);
    // One that refuses everything has noticed nothing about the programs that it should refuse.
    for (std::size_t at = 0; at < tests.size(); ++at) {
      if (examination.marks()[at].kind == Mark::Kind::Passed && !tests[at].wanted.was_refused) return;
    }
    examination = Examination(tests, plan);
    throw;
  }
  examination.run(compiler);
}

void add_passes(Grade& grade, std::span<const Mark> marks, std::span<const CompilerTest> tests) {
  std::optional<std::size_t> fewest_right;
  std::optional<std::pair<std::size_t, std::string>> first_wrong;
  for (std::size_t at = 0; at < marks.size(); ++at) {
    const Mark& mark = marks[at];
    const Pipeline& pipeline = mark.judgement.pipeline;
    grade.passes = std::max(grade.passes, pipeline.passes.size());
    if (!pipeline.is_finished) {
      grade.status = Grade::Status::Unfinished;
      grade.note = "it stops after " + quote(pipeline.passes.back());
    }
    if ((!is_checked(mark.kind) && !mark.judgement.diagnosis) || tests[at].wanted.was_refused) continue;
    fewest_right = std::min(mark.passes_right, fewest_right.value_or(mark.passes_right));
    const std::optional<Finding>& finding = mark.judgement.finding;
    if (!finding || !finding->diagnosis || !finding->diagnosis->is_certain()) continue;
    const std::size_t step = finding->diagnosis->first_wrong.value_or(0);
    const std::pair placed(step, finding->diagnosis->steps[step].name);
    first_wrong = std::min(placed, first_wrong.value_or(placed));
  }
  grade.passes_right = fewest_right.value_or(0);
  if (first_wrong) grade.first_wrong_pass = first_wrong->second;
}

}  // namespace

std::size_t Grade::count(Mark::Kind kind) const {
  return static_cast<std::size_t>(std::ranges::count(credits, kind, &Credit::kind));
}

Graded grade(const Submission& submission, const Harness& harness, std::span<const CompilerTest> tests,
             const Examination::Plan& plan) {
  Examination examination(tests, plan);
  std::unique_ptr<Compiler> compiler;
  std::optional<std::string> breakage;
  std::string details;
  try {
    compiler = open(submission, harness, plan.time_limit);
    const Edition* edition = compiler->edition();
    if (edition != nullptr && std::ranges::count(tests, edition, &CompilerTest::edition) == 0)
      fail(ErrorKind::Usage, concat("it is for the ", edition->name, " edition, and the tests are not"));
    edition != nullptr ? examination.run(*compiler) : examine_command(*compiler, examination, tests, plan);
  } catch (const BrokenSetUp& broken) {
    breakage = broken.error.message;
    details = broken.details;
  } catch (const Failure& failure) {
    if (failure.error.kind == ErrorKind::Interrupted) throw;
    breakage = failure.error.message;
  } catch (const std::filesystem::filesystem_error& error) {
    breakage = concat("cannot read ", printable(error.path1().native()), ": ", error.code().message());
  }

  Grade grade{submission.name, {}, Grade::Status::Graded};
  for (const Mark& mark : examination.marks()) grade.credits.push_back({mark.kind, mark.passes_right});
  add_passes(grade, examination.marks(), tests);
  const auto has_remark = [](const Mark& each) { return !each.remark.empty(); };
  if (const auto odd = std::ranges::find_if(examination.marks(), has_remark); odd != examination.marks().end()) {
    grade.note += concat(grade.note.empty() ? "" : "; ", counted(grade.count(Mark::Kind::Unchecked), "test"),
                         " not checked: ", odd->remark);
  }
  if (grade.count(Mark::Kind::CutOff) > 0) {
    grade.status = Grade::Status::CutOff;
    grade.note = concat("it hung on ", counted(plan.most_hangs, "test"), ", so larger ones were not checked");
  }
  if (breakage) {
    grade.status = Grade::Status::Broken;
    grade.note = *breakage;
  }
  std::string report = examination.report() + (breakage ? concat(*breakage, '\n', details) : "");
  if (compiler) {
    grade.interpreter = compiler->interpreter();
    const Summary summary = examination.summary();
    for (const std::string& note : notes_of(*compiler, summary)) report += concat("note: ", note, '\n');
    report += summary.text(*compiler);
  }
  return {std::move(grade), report + examination.tally().line()};
}

}  // namespace lockstep::course
