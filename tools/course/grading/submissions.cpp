#include "course/grading/submissions.hpp"

#include <algorithm>
#include <set>

#include "course/checkout.hpp"
#include "course/grading/table.hpp"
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

/// An unpacked archive often has the work one or two folders down.
fs::path folder_with_the_work(fs::path folder) {
  constexpr int deepest = 3;
  std::error_code unreadable;
  for (int depth = 0;
       depth < deepest && edition_of_compiler(folder) == nullptr && edition_of_support(folder) == nullptr; ++depth) {
    std::set<fs::path> inside = entries_of(folder, unreadable);
    std::erase_if(inside, [&](const fs::path& each) { return !fs::is_directory(each, unreadable); });
    if (inside.size() != 1) break;
    folder = *inside.begin();
  }
  return folder;
}

}  // namespace

std::vector<Submission> find_submissions(const fs::path& folder, std::span<const fs::path> others, bool has_support) {
  std::error_code error;
  const std::set<fs::path> entries = entries_of(folder, error);
  if (error) fail_io("read", folder.native(), error.value());
  std::vector<Submission> found;
  for (const fs::path& entry : entries) {
    const auto is_it = [&](const fs::path& other) { return fs::equivalent(entry, other, error); };
    const auto is_beside = [&](const Edition* each) { return entry.filename() == each->support_repository; };
    if (std::ranges::any_of(others, is_it) || std::ranges::any_of(editions(), is_beside) || has_table(entry)) continue;
    if (fs::is_directory(entry, error)) {
      const fs::path work = folder_with_the_work(entry);
      const bool is_known = edition_of_compiler(work) != nullptr || edition_of_support(work) != nullptr;
      found.push_back({entry.filename(), is_known ? work : entry, !has_support || edition_of_support(work) != nullptr});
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
