// What students have handed in.
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace lockstep::course {

/// How a submission becomes a compiler, unless it is a checkout.
struct Harness {
  /// In the command, it stands for a student's file or folder.
  static constexpr std::string_view placeholder = "{submission}";

  std::optional<std::string> support;  ///< The teacher's support code.
  std::optional<std::string> command;  ///< With one, nothing is a checkout.
};

struct Submission {
  std::string name;            ///< No two are the same.
  std::filesystem::path path;  ///< Of a checkout, or of the student's own files.
  bool is_checkout = false;    ///< Otherwise it needs a Harness.
};

/// One for each entry of the folder, in order, but for hidden ones and those in `others`. What is no compiler at all is
/// still there, so that nobody is missing from the table. With support code, a folder is a checkout only if it has its
/// own support code and script. Fails with `io`.
std::vector<Submission> find_submissions(const std::filesystem::path& folder,
                                         std::span<const std::filesystem::path> others, const Harness& harness);

}  // namespace lockstep::course
