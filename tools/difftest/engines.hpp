// Runs one program in each of the ways that must agree.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "difftest/outcome.hpp"
#include "driver/pipeline.hpp"
#include "engine/environment.hpp"
#include "lsa/form.hpp"
#include "system/integer_input.hpp"

namespace lockstep::vm {
class Machine;
struct LinkedProgram;
namespace native {
struct Reached;
}
}  // namespace lockstep::vm

namespace lockstep::difftest {

enum class Engine : std::uint8_t {
  Oracle,
  Unoptimised,  ///< `-O0`.
  Vm,
  Saved,   ///< Through the bytes of a `.bc` file, and linked lazily.
  Stress,  ///< Collecting at every allocation.
  // Machine code for every function. Where there can be none, these are Vm and Stress.
  Native,        ///< Guided by a profile of the program's start.
  NativeStress,  ///< With no profile.
};

std::string_view to_string(Engine engine);

/// A program, with all else that decides what it does, apart from its input.
struct Subject {
  std::string source;
  CompileOptions options;
  Level level = Level::Everything;
  std::vector<std::int64_t> arguments;
  Limits limits;
  std::vector<Environment::Definition> host_functions;
  std::vector<std::string> text_arguments = {};  ///< In place of `arguments`, if it deals in text.
  lsa::Form form = lsa::Form::Source;            ///< What `source` holds.
};

/// The engine that the others are held to. Bytecode has no tree for the oracle, so there it is `-O0`.
inline Engine judge_of(const Subject& subject) {
  return subject.form == lsa::Form::Source ? Engine::Oracle : Engine::Unoptimised;
}

/// Compiled from its source, or else read and verified. Throws a Failure.
bc::Module module_of(const Subject& subject);

/// Gives the subject `(host-mix integer boolean)`, which Python calls `host_mix`, so that calls to the host can be
/// tested like anything else.
void add_sample_host(Subject& subject);
bool uses_sample_host(std::string_view source);

/// As `-O0` has it: without even the shortcuts that a front end takes. Throws a Failure.
Analysis analyse_unoptimised(const Subject& subject);

/// For `Environment::words`. A file's name need not be UTF-8, but they must.
std::vector<std::string> program_words(const std::string& name, std::span<const std::string> arguments);

/// The subject's limits, words and host functions, with input from the start. Output is dropped.
Environment environment_for(const Subject& subject, IntegerInput& input);

/// Has the machine compile everything that it runs, if it can. With a `rehearsal`, it first takes a profile of a short
/// and silent run in that environment.
void force_native(vm::Machine& machine, std::optional<Environment> rehearsal, std::span<const std::int64_t> arguments,
                  vm::native::Reached* reached = nullptr);

/// Compiles a subject as each engine needs it, once.
class Runner {
 public:
  Runner(const Subject& subject, IntegerInput& input, const std::atomic<bool>* interrupt = nullptr);

  /// Null if the program was refused, or is bytecode.
  const Analysis* analysis() const { return analysis_ ? &*analysis_ : nullptr; }
  Engine judge() const { return judge_of(subject_); }
  /// The optimised module. Throws a Failure.
  const bc::Module& module();

  Outcome run(Engine engine, std::uint64_t most_fuel = Limits::unlimited);

  bool traces_calls = false;  ///< Adds the lines of `--trace` to the output.
  vm::native::Reached* reached = nullptr;

 private:
  /// Made again if the optimiser has rewritten it.
  Analysis& fresh_analysis();
  std::shared_ptr<const vm::LinkedProgram> linked_for(Engine engine);
  Result<Value> execute(Engine engine, const Environment& environment, Outcome& outcome);

  const Subject& subject_;
  IntegerInput& input_;
  const std::atomic<bool>* interrupt_;
  std::optional<Error> refusal_;
  std::optional<Analysis> analysis_;
  bool is_optimised_ = false;
  std::optional<bc::Module> module_;
  std::shared_ptr<const vm::LinkedProgram> linked_;
};

}  // namespace lockstep::difftest
