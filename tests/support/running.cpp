#include "support/running.hpp"

#include "difftest/cross_check.hpp"
#include "system/escapes.hpp"

namespace lockstep::test {

std::filesystem::path checkout() { return LOCKSTEP_SOURCE_DIR; }

std::string repeated(std::string_view piece, std::size_t times) {
  std::string text;
  for (std::size_t i = 0; i < times; ++i) text += piece;
  return text;
}

difftest::Subject subject_of(std::string source, Language language) {
  return {std::move(source), {language}, Level::Everything, {}, {}, {}};
}

std::string outcome_of(const difftest::Subject& subject, const std::string& input) {
  IntegerInput integers(input);
  difftest::Runner runner(subject, integers);
  const difftest::CrossCheck check = cross_check(runner, true);
  // A difference quotes the oracle, so as a result it would satisfy a search for the right message.
  if (check.verdict == difftest::Verdict::Differ) throw std::runtime_error("the engines differ\n" + check.difference);
  if (check.verdict == difftest::Verdict::Inconclusive && !check.oracle.hit_limit()) {
    throw std::runtime_error("the VM reached a limit that the oracle did not");
  }
  const std::optional<Error>& error = check.oracle.error;
  if (!error) return check.oracle.output;
  return concat(check.oracle.output, to_string(error->kind), " at ", error->position.line, ':', error->position.column,
                ": ", error->message);
}

std::string outcome_of(const std::string& source, Language language, const std::string& input) {
  return outcome_of(subject_of(source, language), input);
}

std::string brief_outcome(const difftest::Subject& subject, difftest::Engine engine) {
  IntegerInput input("1");
  const difftest::Outcome outcome = difftest::Runner(subject, input).run(engine);
  return concat(outcome.output, outcome.error ? to_string(outcome.error->kind) : "");
}

void Sandbox::write(const std::string& name, std::string_view text) const {
  std::filesystem::create_directories((folder_.path() / name).parent_path());
  write_file_atomically(folder_.path() / name, text);
}

std::string Sandbox::preamble() const {
  return concat("cd ", shell_word(folder_.path().native()),
                "\nexport HOME=\"$PWD\" XDG_CACHE_HOME= ROOT=", shell_word(checkout().native()),
                " PATH=", shell_word(LOCKSTEP_PROGRAM_DIR), ":\"$PATH\"\n");
}

ProcessResult Sandbox::run(std::string_view script, std::string_view input) const {
  const TemporaryFolder elsewhere;
  write_file_atomically(elsewhere.path() / "script", concat(preamble(), "set -o pipefail\n", script, '\n'));
  ProcessResult result = run_command("bash {}", elsewhere.path() / "script", input, std::chrono::minutes(2));
  // After a timeout the code is 0, and after a signal it is that signal's number.
  if (result.end != ProcessResult::End::Exited || result.is_output_cut) {
    throw std::runtime_error(
        concat(script, "\ntimed out, was killed or wrote too much:\n", result.output.substr(0, 2000)));
  }
  return result;
}

std::string Sandbox::transcript(std::string_view script, std::string_view input) const {
  const ProcessResult result = run(concat("exec 2>&1\n", script), input);
  return result.code == 0 ? result.output : concat(result.output, "exit ", result.code);
}

}  // namespace lockstep::test
