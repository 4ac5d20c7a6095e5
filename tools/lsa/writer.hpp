#pragma once

#include <string>
#include <string_view>

#include "bytecode/module.hpp"

namespace lockstep::lsa {

/// Text that assembles to the module's own bytes, with the lines of `source` as comments. Its tables must verify. Its
/// code need not, but this fails with `bytecode` unless that is whole instructions.
std::string write_text(const bc::Module& module, std::string_view source = "");

}  // namespace lockstep::lsa
