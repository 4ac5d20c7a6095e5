// From the text form to a module. docs/text-form.md describes the text.
#pragma once

#include <string>
#include <string_view>

#include "bytecode/module.hpp"

namespace lockstep::lsa {

constexpr std::string_view extension = ".lsa";
/// For `--lang`, and for a first line `#lang lsa`.
constexpr std::string_view language_name = "lsa";

enum class Positions : bool {
  InText,     ///< Errors point into the text.
  AsWritten,  ///< The same, unless it has `.source` or `.stripped`.
};

/// The module is verified. Fails with `syntax`, `bytecode` or `too-large`, at a position in the text.
bc::Module assemble(std::string_view source, const std::string& file_name, Positions positions = Positions::InText);

/// For listing one that does not verify.
bc::Module assemble_unverified(std::string_view source, const std::string& file_name, Positions positions);

}  // namespace lockstep::lsa
