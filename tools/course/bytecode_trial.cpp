// Runs a compiler's bytecode on the VM, and judges what it did.
#include <algorithm>

#include "bytecode/codec.hpp"
#include "course/answers.hpp"
#include "course/causes.hpp"
#include "course/judges.hpp"
#include "difftest/cross_check.hpp"
#include "lsa/spelling.hpp"
#include "support/encoding.hpp"
#include "system/deadline.hpp"
#include "system/format.hpp"
#include "verify/depth_listing.hpp"
#include "verify/violation.hpp"

namespace lockstep::course {
namespace {

using difftest::Outcome;
using difftest::Subject;

Finding stopped_by(Error error, const std::string& headline, std::string actual) {
  Finding finding = plain(headline, std::move(actual));
  finding.error = std::move(error);
  return finding;
}

Finding wrong_answer(std::string headline, std::string actual) {
  return {Finding::Kind::WrongAnswer, std::move(headline), "answer", std::move(actual)};
}

Finding of_trap(const Error& trap) {
  const std::string headline = "the compiled program traps when it should not";
  // These come of a wrong number, and say no more about its cause than a wrong answer does.
  const bool is_arithmetical = trap.kind == ErrorKind::Overflow || trap.kind == ErrorKind::DivisionByZero;
  Finding finding = is_arithmetical ? wrong_answer(headline, "a trap") : plain(headline, "a trap");
  if (!is_arithmetical) finding.cause += to_string(trap.kind);
  finding.error = trap;
  return finding;
}

class BytecodeTrial {
 public:
  BytecodeTrial(const std::string& bytecode, lsa::Form form, const Trial& trial)
      : trial_(trial), wanted_(trial.wanted) {
    constexpr std::uint64_t spare_fuel = 2'000'000;
    constexpr std::uint64_t fuel_for_each_of_ours = 1000;
    compiled_ = trial.subject;
    compiled_.source = bytecode;
    compiled_.form = form;
    compiled_.options.arithmetic = "checked";  // It must say for itself if it has another.
    // The source's own limits may be tight, and another compiler may well need more of each.
    compiled_.limits.fuel = trial.authority == Authority::Oracle
                                ? spare_fuel + fuel_for_each_of_ours * wanted_.usage.fuel
                                : Limits::unlimited;
    compiled_.limits.max_heap = std::max<std::uint64_t>(compiled_.limits.max_heap, 1U << 30U);
    compiled_.limits.max_depth = std::max<std::uint64_t>(compiled_.limits.max_depth, 4'000'000);
  }

  std::optional<Finding> judge() const {
    const Outcome actual = run(compiled_);
    if (actual.was_refused) return of_refusal(*actual.error);
    if (actual.error && !can_stand_for_a_trap(*actual.error)) return of_stop(*actual.error);
    if (actual.error && wanted_.value) return of_trap(*actual.error);
    if (!actual.error && !wanted_.value) return wrong_answer("the compiled program does not trap", actual.describe());
    if (is_right(actual)) return std::nullopt;
    if (wanted_.value && wanted_.value->kind == Value::Kind::Void && actual.value->kind != Value::Kind::Void)
      return plain("the compiled program has a result, which is printed; it should return void", actual.describe());
    if (const std::optional<std::string_view> notation = notation_that_is_right())
      return plain(concat("the answer is printed in the wrong way; it needs `.notation ", *notation, '`'),
                   actual.describe());
    return wrong_answer("the answer is wrong", actual.describe());
  }

 private:
  Outcome run(const Subject& subject) const {
    IntegerInput input(trial_.input);
    const Deadline deadline(trial_.time_limit);
    Outcome outcome = difftest::Runner(subject, input, &deadline.flag()).run(difftest::Engine::Vm);
    stop_if_interrupted();
    return outcome;
  }

  /// A compiler may make its own checks, and so trap in another way than ours does.
  bool can_stand_for_a_trap(const Error& error) const {
    if (error.kind == ErrorKind::Input) return wanted_.error && wanted_.error->kind == ErrorKind::Input;
    return is_catchable(error.kind) && error.kind != ErrorKind::Usage && error.kind != ErrorKind::TooLarge;
  }

  bool is_right(const Outcome& actual) const {
    if (trial_.authority == Authority::Oracle) {
      return actual.output == wanted_.output && actual.error_output == wanted_.error_output &&
             actual.exit_status() == wanted_.exit_status();
    }
    if (!wanted_.value) return true;
    return trial_.edition.answers_by_printing ? is_printed_as(actual, wanted_.output)
                                              : is_written_as(actual, wanted_.output);
  }

  std::optional<std::string_view> notation_that_is_right() const {
    bc::Module module = module_of(compiled_);
    Subject other = compiled_;
    other.form = lsa::Form::Binary;
    for (std::size_t each = 0; each < bc::spellings.size(); ++each) {
      module.notation = static_cast<bc::Notation>(each);
      module.version = std::max(module.version, spelling(module.notation).first_version);
      other.source = encode(module);
      if (is_right(run(other))) return lsa::notation_names.at(each);
    }
    return std::nullopt;
  }

  Finding of_refusal(const Error& error) const {
    if (error.kind == ErrorKind::TooLarge) return of_stop(error);
    try {
      module_of(compiled_);
    } catch (const vm::Violation& violation) {
      const vm::RuleInfo& rule = info(violation.rule);
      return stopped_by(error, concat("the bytecode breaks rule ", rule.number, ": ", rule.statement),
                        "bytecode that does not verify");
    } catch (const Failure&) {  // It did not get so far.
    }
    Finding finding = compiled_.form == lsa::Form::Text
                          ? stopped_by(error, "the text does not assemble", "text that does not assemble")
                          : stopped_by(error, "the bytecode is malformed", "a file that cannot be read");
    finding.cause += gist_of_message(error.message);
    return finding;
  }

  Finding of_stop(const Error& error) const {
    switch (error.kind) {
      case ErrorKind::Fuel: return plain("the compiled program does not end", "an endless loop");
      case ErrorKind::Input:
        return stopped_by(error, "the compiled program reads too much", "a read past the end of the input");
      case ErrorKind::Usage: return stopped_by(error, "the compiled program cannot be started", "no run");
      case ErrorKind::Interrupted:
        return {Finding::Kind::Unchecked, "the compiled program takes too long", "slow",
                formatted("no answer in {:g} s, the --timeout", trial_.time_limit.count())};
      case ErrorKind::TooLarge:
        return {Finding::Kind::Unchecked, "the bytecode is too large for Lockstep", "large", printable(error.message)};
      default:
        return stopped_by(error, concat("the compiled program runs out of ", to_string(error.kind)), "no answer");
    }
  }

  const Trial& trial_;
  const Outcome& wanted_;
  Subject compiled_;
};

}  // namespace

std::optional<Finding> judge_bytecode(const std::string& bytecode, Target target, const Trial& trial) {
  std::optional<Finding> finding =
      BytecodeTrial(bytecode, target == Target::Text ? lsa::Form::Text : lsa::Form::Binary, trial).judge();
  // The run had the source's name, which a program can see.
  if (finding && finding->error && finding->error->file == trial.subject.options.file_name)
    finding->error->file.clear();
  return finding;
}

std::string describe_bytecode(const Finding& finding, const std::string& file_name, Colour colour) {
  constexpr std::size_t most_lines = 30;
  const bool is_text = finding.target == Target::Text;
  const Result<std::string> listing = attempt([&] {
    if (is_text) return decode_text(finding.assembly);
    bc::Module module = bc::decode(finding.assembly);
    strip(module);
    return vm::list_with_depths(module, "");
  });
  std::string text;
  const std::vector<std::string_view> lines = listing ? split_lines(*listing) : std::vector<std::string_view>();
  if (lines.size() <= most_lines) {
    for (const std::string_view line : lines) text += concat(printable(line.substr(0, 300)), '\n');
    text = difftest::labelled("compiled to", text);
  }
  if (!finding.error) return text;
  Error error = *finding.error;
  if (error.file.empty()) error.file = file_name;
  return text + render_error(error, is_text ? finding.assembly : "", colour);
}

}  // namespace lockstep::course
