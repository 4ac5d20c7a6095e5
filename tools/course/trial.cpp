#include "course/trial.hpp"

#include <algorithm>

#include "course/answers.hpp"
#include "course/causes.hpp"
#include "course/judges.hpp"
#include "difftest/cross_check.hpp"
#include "support/encoding.hpp"
#include "system/format.hpp"

namespace lockstep::course {
namespace {

using difftest::labelled;
using difftest::Outcome;
using Kind = Finding::Kind;
using Status = Compilation::Status;

Finding of_failed_compilation(const Compilation& compilation, Seconds time_limit) {
  const std::string where = compilation.stage.empty() ? "" : " in " + printable(compilation.stage);
  if (compilation.status == Status::Hung) {
    return {Kind::Hang, "the compiler hangs, or is very slow" + (where.empty() ? "" : "," + where), "hang",
            formatted("no assembly in {:g} s, the --timeout{}", time_limit.count(),
                      where.empty() ? "" : "; it was" + where)};
  }
  const bool refused = compilation.status == Status::Refused;
  const std::string headline = concat(refused ? "the compiler refuses a good program" : "the compiler crashes", where);
  return {Kind::Wrong, headline, headline + gist_of_message(compilation.text),
          concat(refused ? "a refusal" : "the compiler crashed", where, compilation.text.empty() ? "" : ":\n",
                 excerpt_of_message(compilation.text))};
}

/// For a compiler that gave no assembly because it is unfinished.
std::optional<Finding> judge_passes(const Diagnosis& diagnosis) {
  if (!diagnosis.first_wrong && diagnosis.doubts.empty()) return std::nullopt;
  if (!diagnosis.first_wrong) {
    const Diagnosis::Doubt& doubt = diagnosis.doubts.front();
    const std::string headline = quote(diagnosis.steps[doubt.step].name) + " could not be shown to be right";
    return Finding{Kind::Unchecked, headline, headline, doubt.reason};
  }
  return plain("the program is wrong after the pass " + quote(diagnosis.steps[*diagnosis.first_wrong].name),
               "a wrong program");
}

/// Where our answer is not one that another compiler must give.
std::optional<Finding> open_question(const Trial& trial, Target target) {
  if (!trial.wanted.error) return std::nullopt;
  const ErrorKind kind = trial.wanted.error->kind;
  const bool follows_book = target == Target::X86 || info(*trial.subject.options.language).twin;
  if (kind == ErrorKind::Overflow && follows_book)
    return Finding{Kind::Unchecked, "the book does not say what overflow does", "overflow", "it was not run"};
  if (kind == ErrorKind::Unsupported || kind == ErrorKind::Usage)
    return Finding{Kind::Unchecked, "the oracle stops: " + trial.wanted.error->message, "oracle", "it was not run"};
  return std::nullopt;
}

std::optional<Finding> judge_compilation(Compilation& compilation, Judgement& judgement, std::string_view runtime,
                                         const Trial& trial) {
  if (compilation.status == Status::Unsuited)
    return Finding{Kind::Unchecked, compilation.text, "unsuited", "no compiler"};
  if (compilation.status == Status::Refused && trial.wanted.was_refused) return std::nullopt;
  if (compilation.status == Status::Refused && trial.authority == Authority::FilesOverRefusal)
    return Finding{Kind::Unchecked, "both the compiler and the oracle refuse it", "refused", "a refusal"};
  if (compilation.status == Status::Refused && compilation.is_over_support) {
    return Finding{Kind::Unchecked,
                   "the support code's own type checker refuses it; is its script set up for this level?", "support",
                   excerpt_of_message(compilation.text)};
  }
  if (compilation.status != Status::Compiled && compilation.status != Status::Unfinished)
    return of_failed_compilation(compilation, trial.time_limit);
  if (trial.wanted.was_refused) return plain("the compiler takes a program that it should refuse", "it was compiled");
  if (std::optional<Finding> unchecked = open_question(trial, compilation.target)) return unchecked;
  if (compilation.status == Status::Unfinished) {
    return judgement.diagnosis ? judge_passes(*judgement.diagnosis)
                               : plain("the compiler runs none of its passes", "no assembly");
  }
  std::optional<Finding> finding = compilation.target == Target::X86
                                       ? judge_assembly(compilation.text, runtime, trial, judgement.cautions)
                                       : judge_bytecode(compilation.text, compilation.target, trial);
  if (finding) finding->assembly = std::move(compilation.text);
  return finding;
}

Sequel sequel_of(const std::optional<Finding>& finding) {
  if (!finding || !finding->fault) return Sequel::Other;
  const ErrorKind kind = finding->fault->error.kind;
  return kind == ErrorKind::Assembly || kind == ErrorKind::Convention ? Sequel::BreaksRule : Sequel::Other;
}

Judgement judge(Compiler& compiler, const Trial& trial, bool inspects) {
  Compilation compilation =
      compiler.compile({trial.subject.source, trial.name, trial.time_limit, trial.input, inspects});
  Judgement judgement{std::nullopt, std::move(compilation.pipeline)};
  const auto diagnose_passes = [&](Sequel sequel) {
    if (compilation.steps.size() < 2 || trial.wanted.was_refused) return;
    Interpretation& last = compilation.steps.back().of_output;
    if (last.ending == Interpretation::Ending::IllTyped) last.text = compilation.text;
    judgement.diagnosis = diagnose(std::move(compilation.steps), trial.edition, trial.wanted, sequel);
  };
  if (compilation.status == Status::Unfinished) diagnose_passes(Sequel::Unfinished);
  judgement.finding = judge_compilation(compilation, judgement, compiler.runtime(), trial);
  if (judgement.finding) judgement.finding->target = compilation.target;
  if (compilation.status != Status::Unfinished) diagnose_passes(sequel_of(judgement.finding));
  if (judgement.finding && judgement.finding->kind != Kind::Unchecked)
    judgement.finding->diagnosis = judgement.diagnosis;
  return judgement;
}

}  // namespace

Judgement judge(Compiler& compiler, const Trial& trial) { return judge(compiler, trial, false); }

void find_wrong_pass(Compiler& compiler, const Trial& trial, Finding& finding) {
  constexpr int most_tries = 12;
  if (compiler.edition() == nullptr || finding.diagnosis || finding.kind == Kind::Unchecked || trial.wanted.was_refused)
    return;
  if (finding.kind == Kind::Hang) {
    // The passes before the one that hangs need far less than the whole time.
    Trial hurried = trial;
    hurried.time_limit = std::min(trial.time_limit, Seconds(1));
    const std::optional<Finding> again = judge(compiler, hurried, true).finding;
    if (again && again->headline == finding.headline) finding.diagnosis = again->diagnosis;
    return;
  }
  for (int tries = 0; tries < most_tries; ++tries) {
    std::optional<Finding> again = judge(compiler, trial, true).finding;
    if (!again || again->cause != finding.cause) continue;
    finding = *std::move(again);
    return;
  }
  finding.comes_and_goes = true;
}

std::string describe(const Finding& finding, const Outcome& wanted, const std::string& assembly_name, Colour colour) {
  const bool is_x86 = finding.target == Target::X86;
  const std::string trap = is_x86 ? "a trap, by exit(255): " : "a trap: ";
  std::string expected = wanted.was_refused ? "to be refused"
                         : wanted.error     ? trap + printable(wanted.error->message)
                                            : wanted.describe();
  if (!is_x86 && wanted.error && !wanted.output.empty()) expected = wanted.describe();
  const std::string actual = without_trailing_space(finding.actual);
  // The book's `print` writes no newline, and the two must be easy to compare.
  const bool is_one_line = is_x86 && finding.kind == Kind::WrongAnswer && actual.find('\n') == std::string::npos;
  std::string text = labelled("expected", is_one_line ? as_the_book_prints(expected) : expected) +
                     labelled("actual", actual + (finding.needs_stress ? ", when it collects at every chance" : ""));
  if (!is_x86 && !finding.assembly.empty()) text += describe_bytecode(finding, assembly_name, colour);
  if (finding.fault) {
    Error error = finding.fault->error;
    error.file = assembly_name;
    const Result<std::string> lines = attempt([&] { return decode_text(finding.assembly); });
    text += render_error(error, finding.assembly, colour) +
            render_notes(finding.fault->notes, assembly_name, lines ? *lines : "", colour);
  }
  if (finding.comes_and_goes) text += labelled("wrong pass", "not known: it did not fail again when it was watched");
  return finding.diagnosis ? text + describe(*finding.diagnosis, finding.fault ? &finding.fault->breach : nullptr)
                           : text;
}

bool check_set_up(Compiler& compiler, Language language, const std::filesystem::path& name, Seconds time_limit) {
  difftest::Subject subject;
  subject.source = info(language).trivial_program;
  subject.options.language = language;
  IntegerInput no_input("");
  const Outcome wanted = difftest::Runner(subject, no_input).run(difftest::Engine::Oracle);
  const Trial trial{edition_of(language), subject, name, "", wanted, time_limit};
  Judgement judgement = judge(compiler, trial);
  std::optional<Finding>& finding = judgement.finding;
  if (!judgement.pipeline.is_finished) return !finding || finding->kind == Kind::Unchecked;
  if (!finding || (finding->kind == Kind::Unchecked && !finding->fault)) return true;
  const bool has_run = finding->fault
                           ? finding->kind == Kind::Wrong && finding->fault->error.kind != ErrorKind::Assembly
                           : !finding->assembly.empty();
  if (has_run) return false;
  find_wrong_pass(compiler, trial, *finding);
  throw BrokenSetUp(concat("it cannot take even `", subject.source, "` all the way to x86-64 assembly",
                           compiler.edition() == nullptr ? " or bytecode" : ""),
                    describe(*finding, wanted, "out.s", Colour::Off));
}

}  // namespace lockstep::course
