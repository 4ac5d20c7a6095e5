// A class's grades, for a spreadsheet, a program or a terminal. docs/grading.md describes the columns.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "course/grading/grader.hpp"

namespace lockstep::course {

enum class TableFormat : std::uint8_t { Csv, Json };

std::string_view table_file(TableFormat format);
/// Whether grades have been written into the folder.
bool has_table(const std::filesystem::path& folder);

class Table {
 public:
  /// Every row starts as not graded.
  Table(std::span<const Submission> submissions, std::span<const CompilerTest> tests);

  std::string text(TableFormat format) const { return format == TableFormat::Csv ? csv() : json(); }
  /// A line for each row, without the single tests.
  std::string overview() const;

  std::vector<Grade> rows;

 private:
  std::string csv() const;
  std::string json() const;

  std::vector<std::string> tests_;
};

}  // namespace lockstep::course
