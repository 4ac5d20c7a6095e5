#include "course/grading/paper.hpp"

#include <algorithm>

#include "course/checkout.hpp"
#include "course/emit.hpp"
#include "course/samples.hpp"
#include "driver/languages.hpp"
#include "system/files.hpp"
#include "system/signals.hpp"

namespace lockstep::course {
namespace {

std::vector<CompilerTest> load_tests(std::span<const std::string> paths, const Paper::Plan& plan) {
  std::vector<CompilerTest> tests =
      prepare_for_compilers(find_tests(paths, plan.settings, plan.on_note), plan.settings, plan.jobs);
  if (tests.empty() && !paths.empty()) plan.on_note("there are no test programs in " + printable(paths[0]));
  if (const auto beyond = std::erase_if(tests, [](const CompilerTest& each) { return each.why_not_checked == ""; }))
    plan.on_note(concat("leaving out ", counted(beyond, "test"), " beyond ", to_string(plan.settings.defaults.level)));
  for (CompilerTest& test : tests) {
    if (test.needs_bytecode && !plan.is_for_commands) test.why_not_checked = CompilerTest::beyond_the_book;
    if (test.contradicts_oracle) plan.on_note(concat(printable(test.path.native()), ": ", CompilerTest::contradiction));
    if (test.why_not_checked)
      plan.on_note(printable(concat("leaving out ", test.path.native(), ": ", *test.why_not_checked)));
  }
  std::erase_if(tests, [](const CompilerTest& each) { return each.why_not_checked.has_value(); });
  return tests;
}

const Edition& commonest_edition(std::span<const Submission> submissions) {
  const auto edition_in = [](const Submission& each) { return edition_of_compiler(each.path); };
  return *std::ranges::max(
      editions(), {}, [&](const Edition* edition) { return std::ranges::count(submissions, edition, edition_in); });
}

void write_generated_tests(const Paper::Plan& plan, Language language) {
  check_level(plan.settings.defaults.level, language);
  SampleSource samples;
  samples.seed = plan.seed;
  samples.settings.language = language;
  samples.settings.level = plan.settings.defaults.level;
  samples.settings.division = plan.settings.defaults.options.division;
  samples.settings.scoping = plan.settings.defaults.options.scoping;
  samples.settings.prepare_for_folder();
  make_folder(plan.folder_for_generated);
  for (std::uint64_t index = 0; index < plan.count; ++index) {
    stop_if_interrupted();
    const generator::Sample sample = samples.draw(index);
    write_course_test(plan.folder_for_generated, plan.seed, index, sample, ask_oracle(sample));
  }
}

}  // namespace

Paper set_paper(const Paper::Plan& plan, std::span<const Submission> submissions) {
  std::vector<CompilerTest> tests = load_tests(plan.paths, plan);
  const Edition& edition = plan.edition != nullptr ? *plan.edition
                           : !tests.empty()        ? *tests[0].edition
                                                   : commonest_edition(submissions);
  const Level level = plan.settings.defaults.level;
  const std::optional<Language> named = plan.settings.defaults.options.language;
  const Language language = level != Level::Everything ? language_of(level, named.value_or(edition.typed))
                            : named || tests.empty()   ? named.value_or(edition.typed)
                                                       : *tests[0].subject.options.language;
  if (plan.count > 0) {
    write_generated_tests(plan, language);
    std::ranges::move(load_tests(std::vector{plan.folder_for_generated.native()}, plan), std::back_inserter(tests));
  }
  if (tests.empty()) fail(ErrorKind::Usage, "there is no test at this level; give --tests PATH, --seed N or both");
  return {std::move(tests), language};
}

}  // namespace lockstep::course
