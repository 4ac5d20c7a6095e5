// Source text to bytecode. Link `lockstep::compiler`.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lockstep/dialect.hpp"
#include "lockstep/error.hpp"
#include "lockstep/host.hpp"

namespace lockstep {

/// Later releases may add languages at the end.
enum class Language : std::uint8_t { Eoc, Dyn, Tolk, Intex, Infix, Tll, Py, PyDyn, Python };

struct CompileOptions {
  /// Without one, the language comes from the text and `file_name`, as on the command line.
  std::optional<Language> language = std::nullopt;
  std::string file_name = {};                      ///< Shown in errors.
  std::vector<HostSignature> host_functions = {};  ///< Functions that the program may call.
  std::string arithmetic = "checked";              ///< Or "mod:N", or "wrap:BITS".
  bool optimise = true;
  bool strip = false;  ///< Leave out the file name and source positions.
  /// Without one, intex and infix truncate, and py and pydyn floor. The other languages do not heed it.
  std::optional<Division> division = std::nullopt;
  Scoping scoping = Scoping::Lexical;  ///< Only tll heeds it.
  /// Gives the source of a file that python imports, or nothing if there is none. The path is below the program's own
  /// folder, as "shapes/circle.py" is. Without this, a program can import only Lockstep's modules.
  std::function<std::optional<std::string>(const std::string& path)> read_import = nullptr;
  /// The sources of modules, by their dotted names. These come before `read_import`.
  std::map<std::string, std::string> modules = {};
  /// Names that the host will give values with `Vm::define`. Python needs only those that would hide a built-in.
  std::vector<std::string> host_names = {};
};

/// The contents of a `.bc` file.
using Bytecode = std::vector<std::uint8_t>;

/// Safe on any bytes, and from any number of threads at once.
Result<Bytecode> compile(std::string_view source, const CompileOptions& options = {});

/// What an editor should show: up to 20 errors, in order, where `compile` stops at the first. If the program compiles,
/// these are the places where a run would stop: at what Lockstep lacks, or at a name that is not even in `host_names`.
std::vector<Error> find_errors(std::string_view source, const CompileOptions& options = {});

}  // namespace lockstep
