// The modules that a program may import from. They hold only what is built in here, so all that matters of them is
// which names they would bind.
#pragma once

#include <string_view>

namespace lockstep {

bool is_known_module(std::string_view module);

/// Whether `from module import *` binds the name in CPython 3.11.
bool module_exports(std::string_view module, std::string_view name);
bool any_module_exports(std::string_view name);

}  // namespace lockstep
