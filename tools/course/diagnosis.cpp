#include "course/diagnosis.hpp"

#include <algorithm>

#include "course/answers.hpp"
#include "course/words.hpp"
#include "support/text.hpp"

namespace lockstep::course {
namespace {

using Ending = Interpretation::Ending;

std::string first_line(std::string_view text) {
  constexpr std::size_t widest = 100;
  const std::string_view line = text.substr(0, text.find('\n'));
  return printable(line.substr(0, widest)) + (line.size() > widest ? "..." : "");
}

/// What follows the interpreter's name in a sentence.
std::string in_words(const Interpretation& run) {
  if (run.ending == Ending::Value) return run.text.empty() ? "prints nothing" : "gives " + first_line(run.text);
  if (run.ending == Ending::Trap) return "traps";
  if (run.ending == Ending::Endless) return "does not end";
  return run.ending == Ending::Slow ? "ran out of time" : "stops with: " + first_line(run.text);
}

class Judge {
 public:
  Judge(const Edition& edition, const difftest::Outcome& wanted, std::span<const PassStep> steps)
      : edition_(edition), wanted_(wanted), steps_(steps) {}

  bool is_right(const Interpretation& run) const {
    if (!wanted_.value) return run.ending == Ending::Trap;
    if (run.ending != Ending::Value) return false;
    if (edition_.answers_by_printing) return is_printed_as(wanted_, run.text);
    // Once it is x86, a Boolean is a number.
    return is_written_as(wanted_, run.text) || run.text == std::to_string(wanted_.value->integer);
  }

  /// Why the step's interpreter is no witness against it, or nothing if it is one.
  std::optional<std::string> doubt_about(std::size_t at, std::size_t last_right, Sequel sequel) const {
    const PassStep& step = steps_[at];
    const Interpretation& run = step.of_output;
    const std::string name = quote(step.interpreter);
    if (run.ending == Ending::None) return "the checkout names no interpreter for it";
    // A failure on the source says little, as the interpreter may be for a later language. The first one is not.
    const PassStep& tried = is_wrong(step.of_source) || last_right > 0 ? step : first_with_interpreter();
    if (is_wrong(tried.of_source) || (last_right == 0 && !is_right(tried.of_source)))
      return concat("on the source program itself, ", quote(tried.interpreter), ' ', in_words(tried.of_source));
    const bool is_proven = (is_right(step.of_source) && !is_silent(step.of_source)) ||
                           (last_right > 0 && steps_[last_right].interpreter == step.interpreter);
    if (is_wrong(run) && !is_proven && sequel == Sequel::BreaksRule)
      return concat(name, ' ', in_words(run), ", but the assembly fails in another way");
    if (is_wrong(run)) return std::nullopt;
    // A failure counts only from an interpreter that has just been right, and only if it knows the form. The last pass
    // adds what none of them was written for.
    if (run.ending != Ending::Slow && wanted_.value && is_proven && !is_about_unknown_form(run.text) &&
        !is_prelude(step.name))
      return std::nullopt;
    return concat(name, ' ', in_words(run));
  }

 private:
  /// Printing nothing proves nothing: some interpreters do just that with a program in another language.
  static bool is_silent(const Interpretation& run) { return run.ending == Ending::Value && run.text.empty(); }
  bool is_wrong(const Interpretation& run) const { return run.has_answered() && !is_right(run) && !is_silent(run); }

  const PassStep& first_with_interpreter() const {
    return *std::ranges::find_if(steps_, [](const PassStep& each) { return !each.interpreter.empty(); });
  }

  const Edition& edition_;
  const difftest::Outcome& wanted_;
  std::span<const PassStep> steps_;
};

/// A pass may keep the answer and spoil the types, which shows only at the next type check.
void doubt_the_untyped(Diagnosis& found) {
  if (!found.first_wrong || found.steps[*found.first_wrong].of_output.ending != Ending::IllTyped) return;
  std::size_t first = *found.first_wrong;
  while (first > 1 && !found.steps[first - 1].has_type_checker) --first;
  found.doubts.clear();
  for (; first < *found.first_wrong; ++first)
    found.doubts.push_back({first, "the checkout names no type checker for it"});
}

/// Moves the blame from the first wrong step to an earlier one, which has broken its promise.
void blame_earlier(Diagnosis& found, std::size_t victim, std::size_t culprit) {
  found.evidence = concat("after it, ", printable(found.steps[culprit].broken_promise), "\nthen ",
                          quote(found.steps[victim].name), " goes wrong: ", found.evidence);
  found.first_wrong = culprit;
  found.last_right = std::min(found.last_right, culprit - 1);
  std::erase_if(found.doubts, [&](const Diagnosis::Doubt& each) { return each.step >= culprit; });
}

/// A pass that has not done its job may keep the answer too, and a later one then goes wrong through no fault of its
/// own.
void follow_broken_promise(Diagnosis& found) {
  if (!found.first_wrong) return;
  const std::size_t wrong = *found.first_wrong;
  const PassStep& victim = found.steps[wrong];
  // A crash has its own cause, and by the time that variables get homes, such harm has been done.
  if (!victim.of_output.was_run() || is_allocation(victim.name) || is_patching(victim.name)) return;
  for (std::size_t at = 1; at < wrong; ++at) {
    const PassStep& step = found.steps[at];
    if (step.broken_promise.empty() || can_leave_its_job(step.name) || is_analysis(step.name)) continue;
    found.doubts.clear();
    blame_earlier(found, wrong, at);
    return;
  }
}

constexpr std::string_view unaudited = "its results are not in a form that Lockstep can read";

/// A wrong analysis shows only in the pass that uses it.
void follow_analyses(Diagnosis& found) {
  if (!found.first_wrong) return;
  const std::size_t wrong = *found.first_wrong;
  const std::size_t first = first_analysis_for(found.steps, wrong);
  std::erase_if(found.doubts, [&](const Diagnosis::Doubt& each) { return each.step >= first; });
  for (std::size_t at = first; at < wrong; ++at) {
    if (!found.steps[at].broken_promise.empty()) {
      blame_earlier(found, wrong, at);
      return;
    }
    if (found.steps[at].is_audited) continue;
    found.doubts.push_back({at, std::string(unaudited)});
    found.last_right = std::min(found.last_right, at - 1);
  }
}

/// If no pass has used them yet, nothing else can show that they are right.
void doubt_last_analyses(Diagnosis& found) {
  const std::size_t end = found.steps.size();
  if (found.first_wrong || !found.doubts.empty()) return;
  for (std::size_t at = first_analysis_for(found.steps, end); at < end; ++at) {
    if (found.steps[at].is_audited && found.doubts.empty()) continue;
    found.doubts.push_back(
        {at, found.steps[at].is_audited ? "it comes after a pass that was not checked" : std::string(unaudited)});
    found.last_right = std::min(found.last_right, at - 1);
  }
}

/// With no assembly to show that all is well, a pass that has not done its job cannot be called right.
void doubt_broken_promise(Diagnosis& found) {
  const auto takes_over = [](const PassStep& each) {
    return is_selection(each.name) || is_allocation(each.name) || is_patching(each.name);
  };
  for (std::size_t at = 1; at <= found.last_right && !found.first_wrong; ++at) {
    const PassStep& step = found.steps[at];
    if (step.broken_promise.empty()) continue;
    if ((can_leave_its_job(step.name) || is_analysis(step.name)) &&
        std::ranges::any_of(std::span(found.steps).subspan(at + 1), takes_over))
      continue;
    std::vector<Diagnosis::Doubt> doubts{{at, "it keeps the answer, but " + printable(step.broken_promise)}};
    for (std::size_t later = at + 1; later <= found.last_right; ++later)
      doubts.push_back({later, "it keeps the answer, but comes after " + quote(step.name)});
    found.doubts.insert(found.doubts.begin(), doubts.begin(), doubts.end());
    found.last_right = at - 1;
  }
}

}  // namespace

std::size_t first_analysis_for(std::span<const PassStep> steps, std::size_t user) {
  if (user < steps.size() && is_analysis(steps[user].name)) return user;
  std::size_t first = user;
  while (first > 1 && is_analysis(steps[first - 1].name) && steps[first - 1].listing == steps[first - 2].listing)
    --first;
  return first;
}

bool Diagnosis::is_certain() const {
  if (!first_wrong || !doubts.empty()) return false;
  // It may have been given a form that an earlier pass should have removed. An allocator often leaves that to the next.
  const bool has_program = steps[*first_wrong].of_output.was_run() || steps[*first_wrong].is_audited;
  return std::ranges::all_of(std::span(steps).first(*first_wrong), [&](const PassStep& each) {
    return each.broken_promise.empty() || (has_program && is_allocation(each.name));
  });
}

Diagnosis diagnose(std::vector<PassStep> steps, const Edition& edition, const difftest::Outcome& wanted,
                   Sequel sequel) {
  Diagnosis found{std::move(steps)};
  const Judge judge(edition, wanted, found.steps);
  for (std::size_t at = 1; at < found.steps.size(); ++at) {
    if (judge.is_right(found.steps[at].of_output)) found.last_right = at;
  }
  for (std::size_t at = found.last_right + 1; at < found.steps.size() && !found.first_wrong; ++at) {
    const PassStep& step = found.steps[at];
    if (step.of_output.ending == Ending::Crashed) {
      found.evidence = "it cannot take this program";
    } else if (step.of_output.ending == Ending::IllTyped) {
      found.evidence = "its type checker refuses what it gives";
      if (is_about_unknown_form(step.of_output.text))
        found.evidence += "\nif that form belongs there, the checkout names an earlier chapter's type checker";
    } else if (std::optional<std::string> doubt = judge.doubt_about(at, found.last_right, sequel)) {
      found.doubts.push_back({at, *std::move(doubt)});
      continue;
    } else {
      found.evidence = concat("after it, ", quote(step.interpreter), ' ', in_words(step.of_output));
    }
    found.first_wrong = at;
  }
  doubt_the_untyped(found);
  follow_broken_promise(found);
  follow_analyses(found);
  if (sequel == Sequel::Unfinished) {
    doubt_broken_promise(found);
    doubt_last_analyses(found);
  }
  return found;
}

}  // namespace lockstep::course
