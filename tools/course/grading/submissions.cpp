#include "course/grading/submissions.hpp"

#include <algorithm>
#include <set>

#include "course/checkout.hpp"
#include "course/grading/table.hpp"
#include "course/words.hpp"
#include "system/files.hpp"

namespace lockstep::course {
namespace {

namespace fs = std::filesystem;

/// Without the hidden ones, or what macOS adds to an archive.
std::set<fs::path> entries_of(const fs::path& folder, std::error_code& error) {
  std::set<fs::path> entries(fs::directory_iterator(folder, error), {});
  std::erase_if(entries, [](const fs::path& each) {
    return each.filename().native().starts_with('.') || each.filename() == "__MACOSX";
  });
  return entries;
}

/// An unpacked archive often has the work a few folders down. Nothing if there is none, or more than one.
std::optional<fs::path> folder_with_the_work(const fs::path& folder, int depth = 3) {
  if (edition_of_compiler(folder) != nullptr || edition_of_support(folder) != nullptr) return folder;
  std::vector<fs::path> found;
  std::error_code no_folder;
  for (const fs::path& entry : depth > 0 ? entries_of(folder, no_folder) : std::set<fs::path>()) {
    if (const std::optional<fs::path> inside = folder_with_the_work(entry, depth - 1)) found.push_back(*inside);
  }
  return found.size() == 1 ? std::optional(found[0]) : std::nullopt;
}

bool has_own_harness(const fs::path& folder) {
  std::error_code unreadable;
  const auto is_script = [](const fs::path& each) {
    return mentions_any(each.filename().native(), {"run-tests", "run_tests"});
  };
  return edition_of_support(folder) != nullptr && std::ranges::any_of(entries_of(folder, unreadable), is_script);
}

}  // namespace

std::vector<Submission> find_submissions(const fs::path& folder, std::span<const fs::path> others,
                                         const Harness& harness) {
  std::error_code error;
  const std::set<fs::path> entries = entries_of(folder, error);
  if (error) fail_io("read", folder.native(), error.value());
  std::vector<Submission> found;
  for (const fs::path& entry : entries) {
    const auto is_it = [&](const fs::path& other) { return fs::equivalent(entry, other, error); };
    if (std::ranges::any_of(others, is_it)) continue;
    if (fs::is_directory(entry, error)) {
      const std::optional<fs::path> work = harness.command ? std::nullopt : folder_with_the_work(entry);
      const bool is_checkout = !harness.command && (!harness.support || (work && has_own_harness(*work)));
      if (work || !has_table(entry)) found.push_back({entry.filename(), work.value_or(entry), is_checkout});
      continue;
    }
    const auto has_its_stem = [&](const fs::path& other) {
      return other.stem() == entry.stem() || other.filename() == entry.stem();
    };
    found.push_back({std::ranges::count_if(entries, has_its_stem) == 1 ? entry.stem() : entry.filename(), entry});
  }
  return found;
}

}  // namespace lockstep::course
