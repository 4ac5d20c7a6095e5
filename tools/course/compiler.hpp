// Someone else's compiler, which turns a program into x86-64 assembly or into our bytecode.
#pragma once

#include <chrono>
#include <filesystem>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "course/edition.hpp"
#include "course/pass_step.hpp"
#include "course/target.hpp"
#include "support/failure.hpp"
#include "system/process.hpp"

namespace lockstep::course {

/// A checkout's passes, as far as they are written.
struct Pipeline {
  std::vector<std::string> passes;
  bool is_finished = true;
  std::string next_pass = {};  ///< To write, if that is known.
};

struct Request {
  std::string_view source;
  /// The program's file name, which in the course tells its chapter. The compiler sees only a copy.
  std::filesystem::path name;
  Seconds time_limit;
  std::string_view input = {};
  bool inspects = false;  ///< Also interpret the program after each pass, as is always done for an unfinished compiler.
};

struct Compilation {
  /// It is unsuited if the checkout has no passes for that kind of test.
  enum class Status : std::uint8_t { Compiled, Unfinished, Unsuited, Refused, Crashed, Hung };

  Status status = Status::Compiled;
  std::string stage;             ///< Such as "the pass `shrink`", if it is known.
  std::string text;              ///< What it wrote, or else what the compiler said.
  bool is_over_support = false;  ///< The harness and its type checker are not the student's.
  Pipeline pipeline = {};
  std::vector<PassStep> steps = {};  ///< If it was inspected: the source, and each pass that began.
  Target target = Target::X86;       ///< Of the text; or if there is none, of what the compiler wrote before.
};

/// The compiler cannot be used at all, so that no program's failure would mean anything.
class BrokenSetUp : public Failure {
 public:
  BrokenSetUp(const std::string& why, std::string more)
      : Failure({ErrorKind::Usage, "the compiler is not set up: " + why}), details(std::move(more)) {}

  std::string details;  ///< Whole lines, fit to print.
};

/// Several threads may use one at once.
class Compiler {
 public:
  Compiler() = default;
  Compiler(const Compiler&) = delete;
  Compiler& operator=(const Compiler&) = delete;
  virtual ~Compiler() = default;

  /// Throws BrokenSetUp if it cannot be loaded.
  virtual Compilation compile(const Request& request) = 0;

  /// Null for a command, which may take either.
  virtual const Edition* edition() const { return nullptr; }
  /// A command is known to only once it has compiled something.
  virtual bool writes_bytecode() const { return false; }
  /// The text of its runtime.c, if that is known.
  virtual std::string_view runtime() const { return ""; }

  // Ask these when no thread is compiling.
  /// What runs a checkout, such as "Racket 8.7", once that is known.
  virtual std::string interpreter() const { return ""; }
  /// What the user should know about how it was loaded.
  virtual std::set<std::string> notes() const { return {}; }
};

/// From the value of `--compiler`: a checkout of the book's support code, a Python one's script, or a command. With
/// `support`, it is a student's own files instead. Nothing is run yet. Fails with `usage`.
std::unique_ptr<Compiler> open_compiler(const std::string& description, const std::optional<std::string>& support,
                                        Seconds time_to_load);

/// Fails with `usage` unless it has `{out}`.
std::unique_ptr<Compiler> open_command(const std::string& command);

/// The folder, if the value of `--compiler` is a checkout or its script.
std::optional<std::filesystem::path> checkout_named(const std::string& description);

/// For a compiler's process that gave no assembly.
Compilation failed_compilation(const ProcessResult& result);

/// What the compiler left in `file`.
Compilation compilation_in(const std::filesystem::path& file);

}  // namespace lockstep::course
