// What the command line asked for. Nothing here knows how it was parsed.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "frontend/level.hpp"
#include "lockstep/compiler.hpp"

namespace lockstep::cli {

enum class Colours : std::uint8_t { Auto, Always, Never };
enum class ErrorFormat : std::uint8_t { Text, Json };
enum class RunOn : std::uint8_t { Vm, Oracle, Native };
enum class TreeFormat : std::uint8_t { Sexp, Json, Dot, Tree };

struct Options {
  std::vector<std::string> words;  ///< FILE and ARGs, or PATHs.
  std::optional<std::string> text;

  std::optional<Language> language;
  std::optional<std::string> arithmetic;
  std::optional<Division> division;
  std::optional<Scoping> scoping;
  Level level = Level::Everything;
  bool optimises = true;
  std::optional<std::uint64_t> fuel;
  std::optional<std::uint64_t> max_heap;
  std::optional<std::uint64_t> max_depth;
  Colours colours = Colours::Auto;
  ErrorFormat error_format = ErrorFormat::Text;

  // run
  RunOn engine = RunOn::Vm;
  bool traces_calls = false;
  bool traces_instructions = false;
  bool profiles = false;
  bool stresses_collector = false;
  bool uses_exit_value = false;
  // x86
  bool is_lenient = false;
  // compile, disasm, bench
  std::optional<std::string> output;
  bool strips = false;
  bool shows_linked = false;
  bool shows_native = false;
  bool fuzzes_only_native = false;
  bool prints_json = false;
  // ast
  TreeFormat format = TreeFormat::Sexp;
  bool desugars = false;
  bool counts_nodes = false;
  std::vector<std::string> substitutions;
  // test, fuzz
  unsigned jobs = 0;
  double timeout = 10;
  bool updates = false;
  std::optional<std::string> junit;
  std::optional<std::string> against;
  std::optional<std::string> compiler;
  bool with_arrays = false;
  std::optional<std::uint64_t> seed;
  std::optional<std::uint64_t> count;
  std::uint64_t first = 0;
  std::optional<double> seconds;
  std::optional<std::string> emit;

  /// The limits given, or else the command line's defaults with that much fuel.
  Limits limits(std::uint64_t default_fuel = Limits::unlimited) const {
    return {fuel.value_or(default_fuel), max_heap.value_or(std::uint64_t{1} << 30), max_depth.value_or(4'000'000)};
  }

  /// Every rewrite prints the whole expression, so a runaway must be stopped early.
  Limits limits_for_steps() const {
    return {fuel.value_or(100'000), max_heap.value_or(std::uint64_t{256} << 20), max_depth.value_or(1000)};
  }

  CompileOptions compile_options(const std::string& file_name) const {
    return {language,  file_name, {},       arithmetic.value_or("checked"),
            optimises, strips,    division, scoping.value_or(Scoping::Lexical)};
  }
};

}  // namespace lockstep::cli
