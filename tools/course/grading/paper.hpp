// The tests that every submission is given.
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "course/grading/submissions.hpp"
#include "course/test_file.hpp"

namespace lockstep::course {

struct Paper {
  struct Plan {
    TestSettings settings;           ///< With any level, language and dialect.
    std::vector<std::string> paths;  ///< Of the teacher's tests.
    std::uint64_t seed = 0;
    std::uint64_t count = 0;  ///< Of generated tests. They are those that `fuzz --emit` writes.
    std::filesystem::path folder_for_generated;
    const Edition* edition = nullptr;  ///< Without one, that of the tests, or else of most of the submissions.
    bool is_for_commands = false;      ///< Which may write bytecode.
    unsigned jobs = 0;
    PrintHandler on_note;
  };

  std::vector<CompilerTest> tests;
  Language language;  ///< Of the generated ones.
};

/// Leaves out the tests that no compiler can be held to, with a note. Fails with `usage` if none is left.
Paper set_paper(const Paper::Plan& plan, std::span<const Submission> submissions);

}  // namespace lockstep::course
