// A program as the page hands it over, and what the page is told when something is wrong with it.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "difftest/engines.hpp"
#include "link/linked_program.hpp"
#include "support/failure.hpp"
#include "support/report.hpp"
#include "x86/program.hpp"
#include "x86/settings.hpp"

namespace lockstep::web {

/// The page has fields only for ARGs and input that are integers.
bool is_offered(const LanguageInfo& language);
/// Fails with `usage` unless it is.
void require_offered(Language language);

/// Stands where a language's name does.
constexpr std::string_view assembly_name = "x86";
constexpr std::string_view bytecode_name = "bc";

/// The page's fields, as they were typed. An empty one leaves the choice to the program's directives.
struct Fields {
  std::string name;
  std::string language;
  std::string level;
  std::string input;
  std::string arguments;
  bool optimises = true;
  bool stresses = false;

  friend bool operator==(const Fields&, const Fields&) = default;
};

struct Problem {
  std::string kind;
  std::string report;       ///< As the command line writes it.
  std::vector<Note> marks;  ///< The error itself, and then its causes.
};

/// `text` is the program's, decoded, or empty.
Problem problem_of(const Error& error, std::span<const Note> notes, std::string_view text);

class Job {
 public:
  /// `bytes` is source text, assembly or a `.bc` file, as the language says. Fails with `usage` on a bad field.
  Job(const Fields& fields, std::string bytes);

  bool is_assembly() const { return language_ == assembly_name; }
  bool is_bytecode() const { return language_ == bytecode_name; }

  const difftest::Subject& subject() const { return subject_; }
  const std::string& input() const { return input_; }
  /// Fails with `usage` unless the program is in a source language.
  const std::string& source() const;

  Analysis analyse() const;
  /// Compiled, or decoded and verified.
  bc::Module module() const;
  std::unique_ptr<vm::LinkedProgram> link() const;
  x86::Program assemble() const;

  // For one run. `input` must last as long as that does.
  Environment environment(IntegerInput& input, std::function<void(std::string_view)> write) const;
  x86::Settings x86_settings(IntegerInput& input, std::function<void(std::string_view)> write) const;
  bool stresses() const { return stresses_; }

  Problem problem(Error error, std::span<const Note> notes = {}) const;

 private:
  std::string language_;
  difftest::Subject subject_;
  std::string input_;
  bool stresses_;
};

}  // namespace lockstep::web
