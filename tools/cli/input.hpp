#pragma once

#include <string>
#include <vector>

#include "cli/console.hpp"
#include "cli/options.hpp"
#include "difftest/directives.hpp"
#include "link/linked_program.hpp"

namespace lockstep::cli {

/// The program that a command was given: FILE, `-` or `-e TEXT`, and the ARGs after it.
class Input {
 public:
  Input(const ProgramOptions& options, Console& console);

  const std::string& name() const { return name_; }
  bool is_file() const { return is_file_; }
  lsa::Form form() const { return form_; }
  bool is_bytecode() const { return form_ != lsa::Form::Source; }
  /// As they were read.
  const std::string& bytes() const { return form_ == lsa::Form::Binary ? binary_ : *source_; }
  const std::vector<std::int64_t>& arguments() const { return arguments_; }
  /// In place of those, if the program deals in text.
  const std::vector<std::string>& text_arguments() const { return text_arguments_; }

  /// Fails with `usage` on bytecode, saying that `who` needs source.
  const std::string& source(std::string_view who) const;
  /// The source or the text form, decoded; or nothing for a `.bc` file.
  std::string text() const;
  /// The same, followed by the files that were imported in compiling that module.
  std::string all_text(const bc::Module& module) const;
  /// Suggests another language, if the source's is to blame for that trap.
  void add_hint_to_trap(Error& trap) const;

  Analysis analyse(std::string_view who) const;
  /// Compiled from source, or read and verified. It is what a `.bc` file would hold.
  bc::Module module() const;
  /// The same, even if it breaks the verifier's rules.
  bc::Module unverified_module() const;
  /// Fails as that does. Gives what the source uses that Lockstep lacks.
  std::vector<Error> check() const;
  /// The module, ready to run.
  std::unique_ptr<vm::LinkedProgram> link(vm::LinkMode mode) const;
  difftest::Subject subject(const Limits& limits) const;
  /// Has the subject do as its directives say, except where the command line says otherwise.
  difftest::Directives follow_directives(difftest::Subject& subject, const LimitOptions& limits) const;

  /// For the tools that never widen a language themselves: if the text needs a wider one, these options name it.
  CompileOptions widened_options() const;

 private:
  CompileOptions compile_options() const;
  const LanguageInfo& language() const;
  bool deals_in_text() const;
  void refuse_idle_flags() const;
  Analysis analyse_for_bytecode(std::string_view who) const;
  void require_own_dialect(const bc::Module& module) const;
  bc::Module load(lsa::Positions positions) const;

  const ProgramOptions& options_;
  std::string name_;
  const std::string* source_;
  ImportFolder* imports_ = nullptr;
  std::string binary_;
  bool is_file_ = false;
  lsa::Form form_ = lsa::Form::Source;
  std::vector<std::int64_t> arguments_;
  std::vector<std::string> text_arguments_;
};

}  // namespace lockstep::cli
