#include "course/foreign.hpp"

#include "course/answers.hpp"
#include "course/edition.hpp"
#include "driver/languages.hpp"
#include "reader/cursor.hpp"
#include "support/encoding.hpp"
#include "system/escapes.hpp"
#include "system/files.hpp"
#include "system/format.hpp"
#include "system/process.hpp"

namespace lockstep::course {

namespace {

namespace fs = std::filesystem;
using difftest::Outcome;

/// Whether it ended with an error of its own. The shell's 126 and 127 mean that it could not be run at all.
bool failed(int code) { return code != 0 && code != 126 && code != 127 && !reports_a_signal(code); }

/// The exit code of the program if it were compiled with no heed to its types.
std::optional<int> unchecked_exit_code(difftest::Subject subject, std::string_view input) {
  subject.options.language = language_of(Level::Dyn, subject.options.language.value_or(default_language));
  subject.level = Level::Everything;
  IntegerInput integers{std::string(input)};
  const Outcome outcome = difftest::Runner(subject, integers).run(difftest::Engine::Vm, 1'000'000);
  return outcome.value ? std::optional(static_cast<int>(outcome.value->integer & 0xFF)) : std::nullopt;
}

/// When the exit code is the program's result, most codes may mean that it was compiled and run. So a refusal is
/// the usual 1, or comes with a message and is not what running it would give.
bool refused_by_exit_code(const ProcessResult& result, const difftest::Subject& subject, std::string_view input) {
  if (result.code == 1) return true;
  const bool gave_message = !result.errors.empty() || !result.output.empty();
  return failed(result.code) && gave_message && result.code != trapped && result.code != 42 &&
         result.code != unchecked_exit_code(subject, input);
}

bool agrees_by_exit_code(const ProcessResult& result, const Outcome& wanted) {
  if (!wanted.value) return result.code == trapped;
  return wanted.value->kind != Value::Kind::Other && result.code == (wanted.value->integer & 0xFF);
}

bool agrees_by_output(const ProcessResult& result, const Outcome& wanted) {
  if (!wanted.value) return failed(result.code);
  return result.code == 0 && !result.is_output_cut && is_written_as(wanted, result.output);
}

/// The book's harness ignores the exit code, and so its compilers leave in it whatever `print_int` did.
bool agrees_by_printing(const ProcessResult& result, const Outcome& wanted) {
  if (!wanted.value) return failed(result.code);
  const bool has_ended_well =
      result.code == 0 || (failed(result.code) && result.code != trapped && result.errors.empty());
  return has_ended_well && !result.is_output_cut && is_printed_as(wanted, result.output);
}

/// As C's `scanf` needs it: no byte-order mark, and none of the unusual spaces that our own `(read)` skips.
std::string as_plain_text(std::string_view input) {
  const std::string text = decode_text(input);
  std::string plain;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view character = rest.substr(0, first_character(rest).bytes);
    Cursor cursor(character);
    cursor.skip_spaces();
    plain += cursor.at_end() && character.size() > 1 ? " " : character;
    rest.remove_prefix(character.size());
  }
  return plain;
}

}  // namespace

std::string describe(const ProcessResult& result) {
  Outcome printed;
  printed.output = result.output;
  printed.is_output_cut = result.is_output_cut;
  Outcome complained;
  complained.output = result.errors;
  return concat(result.output.empty() ? "" : printed.describe(), result.errors.empty() ? "" : complained.describe(),
                describe_end(result), '\n');
}

ProcessResult ForeignCompiler::run(const fs::path& file, const difftest::Subject& subject,
                                   std::string_view input) const {
  std::string line = command_.find("{}") == std::string::npos ? command_ + " {}" : command_;
  for (const std::int64_t argument : subject.arguments) line += concat(' ', argument);
  for (const std::string& argument : subject.text_arguments) line += concat(' ', shell_word(argument));
  return run_command(line, file, as_plain_text(input), time_limit_);
}

bool ForeignCompiler::agrees(const ProcessResult& result, const difftest::Subject& subject, std::string_view input,
                             const Outcome& wanted, bool only_prints) const {
  if (result.end != ProcessResult::End::Exited) return false;
  if (only_prints) return agrees_by_printing(result, wanted);
  if (!uses_exit_value_) return agrees_by_output(result, wanted);
  return wanted.was_refused ? refused_by_exit_code(result, subject, input) : agrees_by_exit_code(result, wanted);
}

/// Once for each kind of file, under a real test's name, as the command may go by that.
ProcessResult ForeignCompiler::run_trivial(const fs::path& like, std::string_view program) {
  const std::string kind = concat(like.extension().native(), ' ', program);
  const std::scoped_lock lock(mutex_);
  if (const auto known = trivial_results_.find(kind); known != trivial_results_.end()) return known->second;
  const TemporaryFolder folder;
  const fs::path file = folder.path() / like.filename();
  write_file_atomically(fs::path(file).replace_extension(".in"), "");
  write_file_atomically(file, program);
  return trivial_results_[kind] = run(file, {}, "");
}

std::optional<std::string> ForeignCompiler::disagreement(const fs::path& file, const difftest::Subject& subject,
                                                         std::string_view input, const Outcome& wanted) {
  const ProcessResult result = run(file, subject, input);
  if (result.end == ProcessResult::End::TimedOut) return formatted("no answer in {:g} s\n", time_limit_.count());
  const bool prints = edition_of(subject.options.language.value_or(edition_of(file).typed)).answers_by_printing;
  if (agrees(result, subject, input, wanted, prints)) {
    if (wanted.value) return std::nullopt;
    // A command that fails on everything has not noticed anything about this program.
    const Result<std::string> decoded = attempt([&] { return decode_text(subject.source); });
    const std::string text = decoded ? *decoded : "";
    CompileOptions options = subject.options;
    options.file_name = file.native();
    const Language language = choose_language(text, options).language;
    const std::string_view named = lang_line_name(text);
    const std::string lang_line = named.empty() ? "" : concat("#lang ", named, '\n');
    const ProcessResult trivial = run_trivial(file, concat(lang_line, info(language).trivial_program, '\n'));
    if (agrees(trivial, subject, "", trivial_outcome(), prints) || !agrees(trivial, subject, "", wanted, prints))
      return std::nullopt;
    return concat("it fails, but so it does on `", info(language).trivial_program, "`:\n", describe(trivial));
  }

  std::string actual = describe(result);
  if (uses_exit_value_ && !prints && wanted.was_refused)
    actual += "(with --exit-value, a refusal should exit with 1)\n";
  if (uses_exit_value_ && wanted.value && wanted.value->kind == Value::Kind::Other) {
    actual += "(an exit code cannot hold this result)\n";
  }
  return actual;
}

}  // namespace lockstep::course
