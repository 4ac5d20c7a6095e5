// `:steps` rewrites source text, so it needs the prompt's definitions as text too.
#pragma once

#include <map>
#include <set>
#include <string>

#include "prompt/prompt.hpp"

namespace lockstep::repl {

class StepContext {
 public:
  /// Notes what the last entry defines and assigns.
  void add(const CompiledEntry& compiled, Language language);

  /// A whole program: the definitions that the last entry can reach, and then its text.
  std::string program_for(const CompiledEntry& compiled, Language language, const std::string& entry) const;

 private:
  std::set<std::string> reachable_globals(const CompiledEntry& compiled) const;
  void add_struct_names(const Syntax& form);
  void collect_structs(const Syntax& form, std::set<std::string>& found) const;
  void add_python(const CompiledEntry& compiled);
  void add_racket(const Syntax& form);
  void add_tll(const Syntax& form);
  void note_assignments(const Syntax& form);

  std::map<std::string, std::string> functions_;           ///< The latest text of each.
  std::map<std::string, std::set<std::string>> mentions_;  ///< The globals and structures that each uses.
  std::map<std::string, std::string> structs_;
  std::map<std::string, std::string, std::less<>> struct_of_;  ///< For its own name, and for each of its functions'.
  std::set<std::string> variables_;                            ///< Last defined as a value, rather than a function.
  std::set<std::string> assigned_;                             ///< Their values may no longer be what was defined.
  std::string type_variables_;                                 ///< Their declarations, in Python.
};

}  // namespace lockstep::repl
