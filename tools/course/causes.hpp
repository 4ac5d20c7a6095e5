// Telling failures apart by what went wrong, whatever program, name or number it went wrong with.
#pragma once

#include <set>
#include <string>
#include <string_view>

#include "difftest/engines.hpp"
#include "x86/fault.hpp"

namespace lockstep::course {

/// Whether the fault is an immediate that is too wide, and is not one of the program's own literals.
bool is_compilers_own_number(const x86::Fault& fault, std::string_view assembly, std::string_view source);

std::string cause_of(const x86::Fault& fault, std::string_view assembly, std::string_view source);

/// The forms that a program uses, and the ways in which it is large.
using Features = std::set<std::string>;
Features features_of(const difftest::Subject& subject);

/// A wrong answer leaves no trace of its cause. But a program that lacks what a shrunk one needed has another.
bool could_share_cause(const Features& shrunk, const Features& other);

/// The fixed words of a compiler's own error message.
std::string gist_of_message(std::string_view message);

/// As much of one as a report has room for, made printable.
std::string excerpt_of_message(std::string_view message);

}  // namespace lockstep::course
