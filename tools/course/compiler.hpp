// Someone else's compiler, which turns a program into x86-64 assembly.
#pragma once

#include <chrono>
#include <filesystem>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "course/edition.hpp"
#include "support/failure.hpp"
#include "system/process.hpp"

namespace lockstep::course {

using Seconds = std::chrono::duration<double>;

struct Compilation {
  enum class Status : std::uint8_t { Compiled, Refused, Crashed, Hung };

  Status status = Status::Compiled;
  std::string stage;  ///< Such as "the pass `shrink`", if it is known.
  std::string text;   ///< The assembly, or else what the compiler said.
};

/// The compiler cannot be used at all, so that no program's failure would mean anything.
class BrokenSetUp : public Failure {
 public:
  BrokenSetUp(const std::string& why, std::string more)
      : Failure({ErrorKind::Usage, "the compiler is not set up: " + why}), details(std::move(more)) {}

  std::string details;
};

/// Several threads may use one at once.
class Compiler {
 public:
  Compiler() = default;
  Compiler(const Compiler&) = delete;
  Compiler& operator=(const Compiler&) = delete;
  virtual ~Compiler() = default;

  /// `name` is the program's file name, which in the course tells its chapter. The compiler sees only a copy.
  /// Throws BrokenSetUp if it cannot be loaded.
  virtual Compilation compile(std::string_view source, const std::filesystem::path& name, Seconds time_limit) = 0;

  /// Null for a command, which may take either.
  virtual const Edition* edition() const { return nullptr; }
  /// The text of its runtime.c, if that is known.
  virtual std::string_view runtime() const { return ""; }
  /// What the user should know about how it was loaded. Ask when no thread is compiling.
  virtual std::set<std::string> notes() const { return {}; }
};

/// From the value of `--compiler`: a checkout of the book's support code, a Python one's script, or a command. Nothing
/// is run yet. Fails with `usage`.
std::unique_ptr<Compiler> open_compiler(const std::string& description);
/// `script` is the name of the one that runs its tests, or empty for the usual one.
std::unique_ptr<Compiler> open_checkout(const std::filesystem::path& folder, const std::string& script);

/// The folder, if the value of `--compiler` is a checkout or its script.
std::optional<std::filesystem::path> checkout_named(const std::string& description);

/// For a compiler's process that gave no assembly.
Compilation failed_compilation(const ProcessResult& result);

/// What the compiler left in `file`.
Compilation compilation_in(const std::filesystem::path& file);

}  // namespace lockstep::course
