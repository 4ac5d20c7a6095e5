// Runs one program in each of the ways that must agree, and compares what they do.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "driver/pipeline.hpp"
#include "runtime/environment.hpp"
#include "system/integer_input.hpp"

namespace lockstep::difftest {

enum class Engine : std::uint8_t {
  Oracle,
  Unoptimised,  ///< `-O0`.
  Vm,
  Saved,   ///< Through the bytes of a `.bc` file.
  Stress,  ///< Collecting at every allocation.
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
};

/// Gives the subject `(host-mix integer boolean)`, so that calls to the host can be tested like anything else.
void add_sample_host(Subject& subject);

/// The subject's limits and host functions, with input from the start. Output is dropped.
Environment environment_for(const Subject& subject, IntegerInput& input);

struct Outcome {
  static constexpr std::size_t most_output_kept = std::size_t{4} << 20;

  /// What `run` would write: the printed lines, and then the result.
  std::string output;
  std::uint64_t output_hash = 0;  ///< Of all of it, however long.
  std::optional<Value> value;
  std::optional<Error> error;
  bool was_refused = false;  ///< The error came before anything ran.

  bool hit_limit() const;
  /// A few lines for a person.
  std::string describe() const;
};

/// Compiles a subject as each engine needs it, once.
class Runner {
 public:
  Runner(const Subject& subject, IntegerInput& input, const std::atomic<bool>* interrupt = nullptr);

  /// Null if the program was refused.
  const Analysis* analysis() const { return analysis_ ? &*analysis_ : nullptr; }
  /// The optimised module. Throws a Failure.
  const bc::Module& module();

  Outcome run(Engine engine, std::uint64_t most_fuel = Limits::unlimited);

  bool traces_calls = false;  ///< Adds the lines of `--trace` to the output.

 private:
  Analysis& unoptimised();
  Result<Value> execute(Engine engine, const Environment& environment);

  const Subject& subject_;
  IntegerInput& input_;
  const std::atomic<bool>* interrupt_;
  Result<Analysis> analysis_;
  bool is_optimised_ = false;
  std::optional<bc::Module> module_;
};

enum class Verdict : std::uint8_t { Agree, Inconclusive, Differ };

/// Runs agree when output, value and error (kind, message, position and stack) are the same. Engines count
/// fuel and memory differently, so of a run that hit a limit only the output so far is compared.
Verdict compare(const Outcome& first, const Outcome& second);

}  // namespace lockstep::difftest
