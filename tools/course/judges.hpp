// The part of a trial that depends on what the compiler writes.
#pragma once

#include "course/trial.hpp"

namespace lockstep::course {

/// A fault whose headline says all that is known of its cause.
inline Finding plain(const std::string& headline, std::string actual) {
  return {Finding::Kind::Wrong, headline, headline, std::move(actual)};
}

/// Adds to `cautions` anything in it that only some platforms take.
std::optional<Finding> judge_assembly(std::string_view assembly, std::string_view runtime, const Trial& trial,
                                      std::vector<std::string>& cautions);

std::optional<Finding> judge_bytecode(const std::string& bytecode, Target target, const Trial& trial);

/// The code if it is short, and any error at its place in a file of that name.
std::string describe_bytecode(const Finding& finding, const std::string& file_name, Colour colour);

}  // namespace lockstep::course
