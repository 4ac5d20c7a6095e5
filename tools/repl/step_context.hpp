// `:steps` rewrites source text, so it needs the prompt's definitions as text too.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

#include "prompt/prompt.hpp"
#include "tree/step_rules.hpp"

namespace lockstep::repl {

class StepContext {
 public:
  explicit StepContext(Language language) : language_(info(language)) {}

  /// Notes what the last entry defines and assigns.
  void add(const CompiledEntry& compiled);
  /// Where functions are defined as the program runs, whatever the entry assigns may be no function. `add` learns
  /// better for some, but that does not hold if the entry traps.
  void note_variables(const CompiledEntry& compiled);
  void note_header(const std::string& function, const CompiledEntry& compiled) { headers_[function] = compiled.header; }

  /// A whole program: the definitions that the last entry can reach, and then its text.
  std::string program_for(const CompiledEntry& compiled, const std::string& entry) const;

 private:
  std::set<std::string> reachable_globals(const CompiledEntry& compiled) const;

  const LanguageInfo& language_;
  trees::SavedDefinitions saved_;
  std::map<std::string, std::optional<std::string_view>> headers_;  ///< That each function needs.
};

}  // namespace lockstep::repl
