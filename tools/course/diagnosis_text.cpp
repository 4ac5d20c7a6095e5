// A diagnosis, for a person.
#include <algorithm>

#include "course/answers.hpp"
#include "course/diagnosis.hpp"
#include "course/words.hpp"
#include "difftest/cross_check.hpp"
#include "system/format.hpp"
#include "x86/word.hpp"

namespace lockstep::course {
namespace {

using difftest::labelled;
using Lines = std::vector<std::string>;

Lines lines_of(const std::string& listing) {
  constexpr std::size_t widest = 100;
  Lines lines;
  const std::string trimmed = without_trailing_space(listing);
  for (std::string_view line : split_lines(trimmed)) {
    const bool is_indented = line.starts_with('\t');
    line.remove_prefix(is_indented ? 1 : 0);
    if (!line.empty())
      lines.push_back(
          concat(is_indented ? "  " : "", printable(line.substr(0, widest)), line.size() > widest ? "..." : ""));
  }
  std::size_t margin = widest;
  for (const std::string& line : lines) margin = std::min(margin, line.find_first_not_of(' '));
  for (std::string& line : lines) line.erase(0, margin);
  return lines;
}

/// Of a long program, the part where it first differs from the other.
std::string excerpt(const Lines& lines, const Lines& other) {
  constexpr std::size_t most = 14;
  constexpr std::size_t context = 2;
  const auto same = static_cast<std::size_t>(std::ranges::mismatch(lines, other).in1 - lines.begin());
  const std::size_t first = lines.size() <= most ? 0 : std::min(same - std::min(same, context), lines.size() - most);
  std::string text = first > 0 ? concat('(', counted(first, "line"), " above)\n") : "";
  for (std::size_t i = first; i < std::min(first + most, lines.size()); ++i) text += lines[i] + '\n';
  return first + most < lines.size() ? concat(text, '(', counted(lines.size() - first - most, "line"), " below)")
                                     : text;
}

std::string names_of(std::span<const PassStep> steps, std::string_view before_last) {
  Lines names;
  for (const PassStep& step : steps) names.push_back(quote(step.name));
  return joined(std::vector<std::string_view>(names.begin(), names.end()), ", ", before_last);
}

/// Neighbours with one reason share a line.
std::string doubts_of(const Diagnosis& diagnosis) {
  std::string text;
  for (std::span<const Diagnosis::Doubt> left = diagnosis.doubts; !left.empty();) {
    const auto differs = [&](const Diagnosis::Doubt& each) { return each.reason != left[0].reason; };
    const auto count = static_cast<std::size_t>(std::ranges::find_if(left, differs) - left.begin());
    text +=
        concat(names_of(std::span(diagnosis.steps).subspan(left[0].step, count), " and "), ": ", left[0].reason, '\n');
    left = left.subspan(count);
  }
  return text;
}

/// The analyses that come just before the step.
std::string analyses_for(std::span<const PassStep> steps, std::size_t at) {
  const std::size_t first = first_analysis_for(steps, at);
  if (first == at) return "";
  return concat(names_of(steps.subspan(first, at - first), " and "), ", whose results ", quote(steps[at].name),
                " uses\n");
}

std::string broken_promises(std::span<const PassStep> steps) {
  std::string text;
  for (const PassStep& step : steps) {
    if (!step.broken_promise.empty())
      text += concat(quote(step.name), ": after it, ", printable(step.broken_promise), '\n');
  }
  return text;
}

/// The course's interpreters check none of the machine's rules, but the book gives most of them to one pass.
std::string keepers_of(const x86::Breach& breach, std::span<const PassStep> steps) {
  using enum x86::Rule;
  const auto breaks = [&](std::initializer_list<x86::Rule> rules) {
    return std::ranges::count(rules, breach.rule) > 0;
  };
  const auto loses = [&](x86::Loss loss) {
    return breach.rule == Garbage && breach.variant == x86::breach_by_garbage({.loss = loss}).variant;
  };
  const auto keeper = [&](bool (*is_named)(std::string_view), std::string_view job) -> std::string {
    const auto found = std::ranges::find_if(steps, is_named, &PassStep::name);
    if (found == steps.end() || !found->broken_promise.empty()) return "";  // The broken promise says more.
    return concat(quote(found->name), ", ", job, '\n',
                  analyses_for(steps, static_cast<std::size_t>(found - steps.begin())));
  };
  if (breaks({TwoMemoryOperands, WideImmediate, ImmediateTarget, MemoryTarget}))
    return keeper(is_patching, "whose job it is to mend such operands");
  if (breaks({StalePointer}) || loses(x86::Loss::Register))
    return keeper(is_allocation, "whose job it is to keep values safe across a call");
  if (breaks({UnmarkedPointer, HeaderLength, ForwardingHeader}))
    return keeper(is_selection, "whose job it is to make a tuple's header");
  if (breaks({StackBalance, ReturnAddress, CalleeSaved, StackAlignment, RootStackBounds, RootStackTop}) ||
      loses(x86::Loss::Stack)) {
    return keeper(is_prelude, "whose job it is to make the frames") +
           keeper(is_allocation, "which says what the frames must hold");
  }
  if (breaks({Main, InitializeSizes, CollectBeforeInitialize}))
    return keeper(is_prelude, "whose job it is to start the program");
  return "";
}

}  // namespace

std::string describe(const Diagnosis& diagnosis, const x86::Breach* breach) {
  const std::span<const PassStep> steps = diagnosis.steps;
  const std::string doubts = labelled("not checked", doubts_of(diagnosis));
  if (!diagnosis.first_wrong) {
    const std::string verdict =
        diagnosis.doubts.empty() ? "none: every pass is right on the course's interpreters, but the assembly is not"
        : diagnosis.last_right == 0
            ? "not known"
            : concat("none up to ", quote(steps[diagnosis.last_right].name), ", but the assembly is wrong");
    return labelled("wrong pass", verdict) + doubts +
           labelled("look at", broken_promises(steps) + (breach != nullptr ? keepers_of(*breach, steps) : ""));
  }
  const std::size_t wrong = *diagnosis.first_wrong;
  const bool is_certain = diagnosis.is_certain();
  const bool starts_at_doubt = !diagnosis.doubts.empty() && !steps[wrong].listing.empty();
  const Lines before = lines_of(steps[(starts_at_doubt ? diagnosis.doubts[0].step : wrong) - 1].listing);
  const Lines after = lines_of(steps[wrong].listing);
  return concat(
      labelled("wrong pass",
               concat(quote(steps[wrong].name), is_certain ? "" : ", or an earlier one", ": ", diagnosis.evidence)),
      doubts, labelled("look also at", broken_promises(steps.first(wrong))),
      labelled("before", before == after ? "" : excerpt(before, after)), labelled("after", excerpt(after, before)));
}

void PassTally::add(const Pipeline& pipeline, const Diagnosis& diagnosis) {
  next_pass_ = pipeline.next_pass;
  // Families of tests may have different passes, and one pass may be run twice.
  std::size_t place = 0;
  for (std::size_t at = 1; at <= pipeline.passes.size(); ++at, ++place) {
    const std::string& name = pipeline.passes[at - 1];
    const auto from = rows_.begin() + static_cast<std::ptrdiff_t>(place);
    auto row = std::ranges::find(from, rows_.end(), name, &Row::pass);
    if (row == rows_.end()) row = rows_.insert(from, {name});
    place = static_cast<std::size_t>(row - rows_.begin());
    const auto doubt = std::ranges::find(diagnosis.doubts, at, &Diagnosis::Doubt::step);
    row->right += at <= diagnosis.last_right && doubt == diagnosis.doubts.end() ? 1U : 0U;
    row->wrong += at == diagnosis.first_wrong ? 1 : 0;
    if (doubt == diagnosis.doubts.end()) continue;
    // The least, so that the order in which programs finish does not matter.
    row->reason = row->unchecked++ == 0 ? doubt->reason : std::min(row->reason, doubt->reason);
  }
}

std::string PassTally::text() const {
  if (rows_.empty()) return "";
  std::string text = concat("the compiler stops after ", quote(rows_.back().pass), ", so no assembly was checked",
                            next_pass_.empty() ? "" : "; next comes " + quote(next_pass_), '\n');
  const std::size_t widest = std::ranges::max(rows_, {}, [](const Row& each) { return each.pass.size(); }).pass.size();
  for (const Row& row : rows_) {
    text += formatted("  {:<{}}  right in {}", printable(row.pass), widest, counted(row.right, "program"));
    if (row.wrong > 0) text += concat(", wrong in ", row.wrong);
    if (row.unchecked > 0) text += concat(", not checked in ", row.unchecked, ": ", row.reason);
    text += '\n';
  }
  return text;
}

}  // namespace lockstep::course
