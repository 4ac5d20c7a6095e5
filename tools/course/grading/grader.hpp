// Gives the same tests to each submission.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "course/examination.hpp"
#include "course/grading/submissions.hpp"

namespace lockstep::course {

/// One row of the table.
struct Grade {
  enum class Status : std::uint8_t { NotGraded, Broken, CutOff, Unfinished, Graded };

  struct Credit {
    Mark::Kind kind = Mark::Kind::NotRun;
    std::size_t passes_right = 0;
  };

  std::size_t count(Mark::Kind kind) const;

  std::string name;
  std::vector<Credit> credits;  ///< For each test.
  Status status = Status::NotGraded;
  std::string note = {};
  std::string interpreter = {};
  std::size_t passes = 0;        ///< That it has.
  std::size_t passes_right = 0;  ///< From the first, on every test that was checked.
  std::string first_wrong_pass = {};
};

struct Graded {
  Grade grade;
  std::string report;  ///< For the student.
};

/// Throws only on Ctrl-C: whatever else goes wrong is in the grade.
Graded grade(const Submission& submission, const Harness& harness, std::span<const CompilerTest> tests,
             const Examination::Plan& plan);

}  // namespace lockstep::course
