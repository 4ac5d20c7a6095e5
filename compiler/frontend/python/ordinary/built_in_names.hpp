// The names that CPython predefines.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lockstep::python {

/// Whether a program can use it without defining it, in CPython or as `input_int`.
bool is_built_in_name(std::string_view name);

/// The functions and classes among those.
std::vector<std::string_view> built_in_names();

/// What to say of one that the library lacks.
std::string why_lacked(std::string_view name);

}  // namespace lockstep::python
