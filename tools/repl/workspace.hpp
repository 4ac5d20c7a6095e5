// What the prompt remembers. Each entry is compiled on its own, added to one program, and run on one machine, so
// definitions and their values last.
#pragma once

#include <map>
#include <string>

#include "link/growing_program.hpp"
#include "prompt/prompt.hpp"
#include "repl/step_context.hpp"
#include "repl/transcript.hpp"
#include "runtime/machine.hpp"
#include "support/report.hpp"

namespace lockstep::repl {

struct Evaluation {
  std::string shown;
  std::optional<std::int64_t> exit_status;  ///< If the entry asked to leave.
};

/// Entries are decoded text that ends with a newline. Everything here throws a Failure.
class Workspace {
 public:
  Workspace(CompileOptions options, Environment environment, PrintHandler on_note);

  Language language() const { return options_.language.value_or(default_language); }

  /// What an entry defines is kept, even if it then traps.
  Evaluation evaluate(const std::string& entry, EntryOrigin origin);

  std::vector<std::string_view> names() const { return prompt_.names(); }
  /// Among them are all the names that could end that text. Never while an entry is running.
  std::vector<std::string> completions(std::string_view typed);

  std::string type_of(const std::string& entry);
  /// Of the function with that name, or else of the expression.
  std::string disassemble(const std::string& entry);
  void show_steps(const std::string& entry, const Limits& limits, Colour colour);

  /// Says where the next entry comes from.
  void set_origin(std::string file, std::uint32_t line) { transcript_.set_origin(std::move(file), line); }

  /// The compiler must be given no imported file that has not been noted, as their lines are numbered with the
  /// entries'.
  void note_import(std::string file, const std::string& text);

  /// Turns the latest error's positions into the user's.
  Quotation relocate(Error& error) const;

  /// False if memory ran out while an entry was half translated or linked. Nothing more can then be done here.
  bool is_usable() const { return is_usable_ && !prompt_.is_damaged(); }

 private:
  CompiledEntry compile(const std::string& entry, Prompt::Keep keep, EntryOrigin origin = EntryOrigin::Typed);
  void link(CompiledEntry& compiled);
  /// Runs code that is none of the user's, and so is free of their limits. Gives what it writes.
  std::string run_own_code();

  CompileOptions options_;
  PrintHandler on_note_;
  Transcript transcript_;
  Prompt prompt_{options_};
  vm::GrowingProgram program_{options_.file_name, vm::link_mode(options_.optimise), info(language()).has_doubles};
  vm::Machine machine_{program_.linked()};
  std::map<std::string, std::size_t, std::less<>> latest_functions_;
  StepContext step_context_{language()};
  std::string steps_text_;  ///< The program that `:steps` last made.
  bool is_usable_ = true;
};

}  // namespace lockstep::repl
