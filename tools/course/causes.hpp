// Telling failures apart by what went wrong, whatever program, name or number it went wrong with.
#pragma once

#include <string>
#include <string_view>

#include "x86/fault.hpp"

namespace lockstep::course {

std::string cause_of(const x86::Fault& fault, std::string_view assembly, std::string_view source);

/// The fixed words of a compiler's own error message.
std::string gist_of_message(std::string_view message);

/// As much of one as a report has room for, made printable.
std::string excerpt_of_message(std::string_view message);

}  // namespace lockstep::course
