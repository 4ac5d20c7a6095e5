// Source text to bytecode. Link `lockstep::compiler`.
#pragma once

#include <cstdint>
#include <functional>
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
};

/// The contents of a `.bc` file.
using Bytecode = std::vector<std::uint8_t>;

/// Safe on any bytes, and from any number of threads at once.
Result<Bytecode> compile(std::string_view source, const CompileOptions& options = {});

}  // namespace lockstep
