#include "course/tally.hpp"

#include "support/text.hpp"

namespace lockstep::course {

std::string Tally::line() const {
  return concat(passed, " passed, ", failed, " failed", causes > 0 ? concat(" in ", counted(causes, "way")) : "",
                unchecked > 0 ? concat(", ", unchecked, " not checked") : "", '\n');
}

int Tally::exit_code() const {
  if (passed + failed == 0 && unchecked > 0 && !has_checked_a_pass)
    fail(ErrorKind::Unsupported, "nothing could be checked");
  return failed > 0 ? 1 : 0;
}

void Summary::add(const Judgement& judgement) {
  if (!judgement.pipeline.is_finished && judgement.diagnosis) passes.add(judgement.pipeline, *judgement.diagnosis);
  cautions.insert(judgement.cautions.begin(), judgement.cautions.end());
}

std::string Summary::text(const Compiler& compiler) const {
  const std::string interpreter = compiler.interpreter();
  return passes.text() + (interpreter.empty() ? "" : concat("the compiler ran under ", printable(interpreter), '\n'));
}

std::set<std::string> notes_of(const Compiler& compiler, const Summary& summary) {
  std::set<std::string> notes;
  for (const std::string& note : compiler.notes()) notes.insert(printable(note));
  for (const std::string& caution : summary.cautions) notes.insert("in the compiler's assembly, " + printable(caution));
  return notes;
}

}  // namespace lockstep::course
