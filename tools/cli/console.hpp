// The process's three streams.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "cli/flags.hpp"
#include "engine/environment.hpp"
#include "support/report.hpp"
#include "system/import_folder.hpp"
#include "system/integer_input.hpp"

namespace lockstep::cli {

enum class Colours : std::uint8_t { Auto, Always, Never };
enum class ErrorFormat : std::uint8_t { Text, Json };

/// Output and diagnostics are buffered, but always appear in the order written. A failed write fails with `io`.
class Console {
 public:
  Console();

  /// `--color` and `--error-format`, which every command takes.
  void add_flags(Flags& flags);

  void out(std::string_view text) { write(1, text); }
  void err(std::string_view text) { write(2, text); }
  /// Something that the user should know, which is no error.
  void note(std::string_view text);
  void flush();

  /// On a terminal that is not dumb, a status line that the next write replaces. Elsewhere, nothing.
  void progress(std::string_view status);

  /// Never throws. If the output before it cannot be written, it says that too.
  void report(const Error& error, std::span<const Note> notes = {});

  Colour output_colour() const;
  bool output_is_terminal() const { return is_interactive_; }
  bool reports_json() const { return error_format_ == ErrorFormat::Json; }
  IntegerInput& input() { return input_; }

  /// For a program that uses these streams and stops on Ctrl-C.
  Environment environment(const Limits& limits);

  std::string own_name = "lockstep";  ///< As this process was started.
  std::string source;                 ///< The text that errors quote.
  std::uint32_t source_first_line = 1;
  std::optional<ImportFolder> imports;  ///< An error in one of its files quotes that.

 private:
  void write(int descriptor, std::string_view text);
  Colour colour_of(int descriptor) const;

  Colours colours_ = Colours::Auto;
  ErrorFormat error_format_ = ErrorFormat::Text;
  IntegerInput input_;
  std::string buffer_;
  int buffered_descriptor_ = 1;
  bool is_interactive_;
  bool shows_progress_ = false;
};

/// As docs/cli.md lists them. `unbound-variable`, `type` and `unsupported` depend on whether the program had started.
int exit_code(const Error& error, bool was_running);

}  // namespace lockstep::cli
