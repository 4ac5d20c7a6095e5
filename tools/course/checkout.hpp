// A checkout of the book's support code, or a student's own files laid over a teacher's.
#pragma once

#include <filesystem>
#include <memory>

#include "course/compiler.hpp"

namespace lockstep::course {

/// The edition whose support code is in the folder, or null.
const Edition* edition_of_support(const std::filesystem::path& folder);
/// The same, but fails with `usage` if there is none.
const Edition& require_support(const std::filesystem::path& folder);
/// The edition of the `compiler` file in the folder, or null.
const Edition* edition_of_compiler(const std::filesystem::path& folder);

/// `script` is the name of the one that runs its tests, or empty for the usual one.
std::unique_ptr<Compiler> open_checkout(const std::filesystem::path& folder, const std::string& script,
                                        Seconds time_to_load);

/// `own` is a file that takes the place of the support code's compiler, or a folder that holds one. Other files from
/// such a folder come too, unless the support code has them. It is all done in a copy.
std::unique_ptr<Compiler> open_over_support(const std::filesystem::path& own, const std::filesystem::path& support,
                                            Seconds time_to_load);

}  // namespace lockstep::course
