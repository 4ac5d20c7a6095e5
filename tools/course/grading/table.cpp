#include "course/grading/table.hpp"

#include <algorithm>
#include <array>
#include <utility>
#include <variant>

#include "system/escapes.hpp"
#include "system/format.hpp"

namespace lockstep::course {
namespace {

using Kind = Mark::Kind;

std::string status_of(const Grade& grade) {
  constexpr std::array names{"not graded", "broken", "cut off", "unfinished", "graded"};
  return names.at(static_cast<std::size_t>(grade.status));
}

struct Cell {
  std::string_view heading;
  std::variant<std::string, std::size_t> value;
};

std::vector<Cell> totals_of(const Grade& grade) {
  std::size_t pass_credit = 0;
  for (const Grade::Credit& credit : grade.credits) pass_credit += credit.passes_right;
  return {{"submission", grade.name},
          {"status", status_of(grade)},
          {"passed", grade.count(Kind::Passed)},
          {"right_so_far", grade.count(Kind::RightSoFar)},
          {"failed", grade.count(Kind::Failed)},
          {"not_checked", grade.count(Kind::NotRun) + grade.count(Kind::CutOff) + grade.count(Kind::Unchecked)},
          {"passes", grade.passes},
          {"passes_right", grade.passes_right},
          {"pass_credit", pass_credit},
          {"first_wrong_pass", grade.first_wrong_pass},
          {"interpreter", grade.interpreter},
          {"note", grade.note}};
}

std::string written(const Cell& cell, std::string (*quoted)(std::string_view)) {
  const std::string* text = std::get_if<std::string>(&cell.value);
  return text != nullptr ? quoted(*text) : std::to_string(std::get<std::size_t>(cell.value));
}

std::string credit_for(const Grade::Credit& credit, std::string_view unchecked) {
  return std::string(!is_checked(credit.kind) ? unchecked : credit.kind == Kind::Passed ? "1" : "0");
}

}  // namespace

std::string_view table_file(TableFormat format) { return format == TableFormat::Csv ? "grades.csv" : "grades.json"; }

bool has_table(const std::filesystem::path& folder) {
  std::error_code no_folder;
  return exists(folder / table_file(TableFormat::Csv), no_folder) ||
         exists(folder / table_file(TableFormat::Json), no_folder);
}

Table::Table(std::span<const Submission> submissions, std::span<const CompilerTest> tests) {
  for (const Submission& each : submissions) rows.push_back({each.name, std::vector<Grade::Credit>(tests.size())});
  for (const CompilerTest& test : tests) {
    const auto is_namesake = [&](const CompilerTest& other) { return other.path.filename() == test.path.filename(); };
    tests_.push_back(std::ranges::count_if(tests, is_namesake) == 1 ? test.path.filename() : test.path);
  }
}

std::string Table::csv() const {
  std::string text;
  for (const Cell& cell : totals_of({})) text += concat(text.empty() ? "" : ",", cell.heading);
  for (const std::string& test : tests_) text += ',' + csv_field(test);
  for (const std::string& test : tests_) text += ',' + csv_field(test + " passes");
  for (const Grade& row : rows) {
    std::string_view before = "\r\n";
    for (const Cell& cell : totals_of(row)) text += concat(std::exchange(before, ","), written(cell, csv_field));
    for (const Grade::Credit& credit : row.credits) text += ',' + credit_for(credit, "");
    for (const Grade::Credit& credit : row.credits) text += concat(',', credit.passes_right);
  }
  return text + "\r\n";
}

std::string Table::json() const {
  std::string text = "[";
  for (const Grade& row : rows) {
    text += &row == rows.data() ? "\n  {" : ",\n  {";
    for (const Cell& cell : totals_of(row)) text += concat('"', cell.heading, "\": ", written(cell, json_string), ", ");
    text += "\"tests\": [";
    for (std::size_t at = 0; at < tests_.size(); ++at) {
      text += formatted(R"({}{{"test": {}, "credit": {}, "passes_right": {}}})", at == 0 ? "\n    " : ",\n    ",
                        json_string(tests_[at]), credit_for(row.credits[at], "null"), row.credits[at].passes_right);
    }
    text += "]}";
  }
  return text + "\n]\n";
}

std::string Table::overview() const {
  std::size_t widest = std::string_view("submission").size();
  for (const Grade& row : rows) widest = std::max(widest, count_characters(printable(row.name)));
  const bool has_passes = std::ranges::any_of(rows, [](const Grade& row) { return row.passes > 0; });
  const auto line = [&](const std::string& name, const std::string& tests, const std::string& passes,
                        const std::string& more) {
    const std::string text =
        formatted("{:<{}}  {:>7}  {}{}", name, widest, tests, has_passes ? formatted("{:>6}  ", passes) : "", more);
    return text.substr(0, text.find_last_not_of(' ') + 1) + '\n';
  };
  std::string text = line("submission", "tests", "passes", "");
  for (const Grade& row : rows) {
    const std::string wrong = row.first_wrong_pass.empty() ? "" : "first wrong: " + quote(row.first_wrong_pass);
    std::string note = row.status == Grade::Status::NotGraded ? status_of(row) : printable(row.note);
    if (const std::size_t right = row.count(Kind::RightSoFar); right > 0) note += concat("; right so far on ", right);
    text +=
        line(printable(row.name), concat(row.count(Kind::Passed), '/', tests_.size()),
             concat(row.passes_right, '/', row.passes), concat(note, note.empty() || wrong.empty() ? "" : "; ", wrong));
  }
  return text;
}

}  // namespace lockstep::course
