// What the prompt remembers. Each entry is compiled together with the earlier ones that it could depend on,
// and runs on the same machine, so definitions and their values last.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "driver/pipeline.hpp"
#include "repl/step_context.hpp"
#include "runtime/machine.hpp"
#include "support/report.hpp"

namespace lockstep::repl {

/// Entries are decoded text that ends with a newline. Everything here throws a Failure.
class Workspace {
 public:
  Workspace(CompileOptions options, Environment environment, PrintHandler on_note)
      : options_(std::move(options)), environment_(std::move(environment)), on_note_(std::move(on_note)) {}

  Language language() const { return options_.language.value_or(Language::Eoc); }

  /// Whether the text stops part-way through a form.
  bool needs_more(const std::string& entry) const;

  /// Gives what to print. What an entry defines is kept, even if it then traps.
  std::string evaluate(const std::string& entry);

  std::string type_of(const std::string& entry);
  /// Of the function with that name, or else of the expression.
  std::string disassemble(const std::string& entry);
  void show_steps(const std::string& entry, const Limits& limits, Colour colour);

  /// Says where the next entry comes from.
  void set_origin(std::string file, std::uint32_t line) { origin_ = {std::move(file), line}; }

  /// Turns the latest error's positions into the user's, and gives the source text to quote.
  std::string relocate(Error& error) const;

 private:
  struct Origin {
    std::string file;
    std::uint32_t line = 1;
  };

  using TableSizes = std::array<std::size_t, 5>;

  static TableSizes table_sizes(const ast::Program& program);
  Analysis analyse_with(const std::string& entry);

  CompileOptions options_;
  Environment environment_;
  PrintHandler on_note_;
  std::vector<std::string> entries_;  ///< Those that a later one could depend on.
  TableSizes table_sizes_{};
  std::string transcript_;                   ///< The text that was last compiled.
  std::map<std::uint32_t, Origin> origins_;  ///< By the line of the transcript at which each entry starts.
  Origin origin_;
  StepContext step_context_;
  std::optional<vm::Machine> machine_;
};

}  // namespace lockstep::repl
