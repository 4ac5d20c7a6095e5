#include "course/edition.hpp"

#include <algorithm>
#include <array>
#include <set>

namespace lockstep::course {
namespace {

namespace fs = std::filesystem;

/// This edition has a folder for each chapter.
bool is_in_dynamic_chapter(const fs::path& test, bool /*is_to_be_refused*/) {
  const std::string folder = lower_case(fs::absolute(test).lexically_normal().parent_path().filename().native());
  return lower_case(test.filename().native()).starts_with("dynamic") || folder == "dyn" || folder == "dynamic";
}

/// The support code's is run-tests.py. Students rename it, or keep one for each chapter.
std::string usual_script(const fs::path& folder) {
  std::set<std::string> scripts;
  std::error_code unreadable;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, unreadable)) {
    const std::string name = entry.path().filename();
    if ((name.starts_with("run-tests") || name.starts_with("run_tests")) && name.ends_with(".py")) scripts.insert(name);
  }
  if (scripts.contains("run-tests.py")) return "run-tests.py";
  if (scripts.size() == 1) return *scripts.begin();
  const fs::path example = folder / (scripts.empty() ? "SCRIPT.py" : *scripts.rbegin());
  fail(ErrorKind::Usage, concat(printable(folder.native()),
                                " has no run-tests.py; name the script that calls `run_tests`, as in --compiler ",
                                printable(example.native())));
}

bool ends_in_return(const trees::Tree& statement) {
  const std::span<const trees::Tree> parts = statement.items;
  if (statement.head() == "block") return ends_in_return(parts.back());
  if (statement.head() == "if") return parts.size() == 4 && ends_in_return(parts[2]) && ends_in_return(parts[3]);
  return statement.head() == "return";
}

/// Lockstep takes a function that could fall off its end, but this edition's compilers need not.
bool lacks_a_return(const trees::Source& program) {
  return std::ranges::any_of(program.forms, [](const trees::Tree& form) {
    return form.head() == "def" && !ends_in_return(form.items.back());
  });
}

constexpr std::array python_adapter{
#include "python_adapter.inc"
};

constexpr std::string_view name_another_script =
    "it does not load; if its script needs arguments, name one that does not, as --compiler DIR/SCRIPT.py";

constexpr std::array python_remedies{
    Remedy{"No module named 'utils'", "it has no utils.py, and there is none in ../python-student-support-code"},
    Remedy{"given no arguments", name_another_script}, Remedy{"SystemExit", name_another_script},
    Remedy{"IndexError", name_another_script}, Remedy{"", "it does not load"}};

}  // namespace

extern const Edition python_edition{
    .name = "Python",
    .typed = Language::Py,
    .result_extension = ".golden",
    .support_file = "utils.py",
    .support_repository = "python-student-support-code",
    .adapter = {.files = python_adapter,
                // Python's sets would otherwise have another order in each run, and the assembly with them.
                .command =
                    R"(cd "$1" && PYTHONHASHSEED=${PYTHONHASHSEED:-0} exec python3 -B -m lockstep_adapter "$2" "$3")",
                .interpreter = "python3",
                .remedies = python_remedies,
                .how_to_start = "that is a method of the class Compiler, in compiler.py",
                .usual_script = usual_script},
    .answers_by_printing = true,
    .always_reads_input = true,
    .can_expect_traps = false,
    .traps_on_unbound = false,
    .has_compiler_among_tests = true,
    .is_named_as_dynamic = is_in_dynamic_chapter,
    .tuple_head = "tuple",
    .is_unfair = lacks_a_return};

}  // namespace lockstep::course
