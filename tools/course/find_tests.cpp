// Course folders come from systems that ignore case, and often link to one another.
#include <algorithm>
#include <deque>
#include <map>
#include <set>

#include "course/edition.hpp"
#include "course/test_file.hpp"
#include "difftest/directives.hpp"
#include "driver/languages.hpp"
#include "system/files.hpp"

namespace lockstep::course {
namespace {

namespace fs = std::filesystem;

bool has_directives(const fs::path& program) {
  const Result<std::string> source = attempt([&] { return read_file(program); });
  if (!source) return false;
  difftest::Subject subject;
  subject.source = *source;
  subject.options.file_name = program.native();
  const Result<difftest::Directives> directives = attempt([&] { return apply_directives(subject); });
  return !directives || directives->are_present;  // If one is malformed, the test will fail and say so.
}

class Finder {
 public:
  Finder(const TestSettings& settings, const PrintHandler& on_note)
      : takes_text_form_(!settings.is_for_compiler && settings.against == nullptr), on_note_(on_note) {}

  void add(const fs::path& path) {
    if (fs::is_directory(path)) return search(path);
    if (!fs::exists(path)) fail_io("read", path.native(), ENOENT);
    found_.emplace(path, with_companions(path));
  }

  std::vector<TestFile> tests() const {
    std::vector<TestFile> all;
    all.reserve(found_.size());
    for (const auto& each : found_) all.push_back(each.second);
    return all;
  }

 private:
  bool is_program(const fs::path& path) const {
    const std::string name = path.filename();
    return language_of_file(name) || (takes_text_form_ && lsa::form_of_file(name) == lsa::Form::Text);
  }

  /// A folder's names, by their stems in lower case.
  using Listing = std::multimap<std::string, fs::path>;

  const Listing& listing_of(const fs::path& folder) {
    const auto [entry, is_new] = listings_.try_emplace(folder);
    if (!is_new) return entry->second;
    std::error_code unreadable;  // A file can be named in a folder that cannot be listed.
    const std::set<fs::path> paths(fs::directory_iterator(folder.empty() ? "." : folder, unreadable), {});
    for (const fs::path& path : paths) entry->second.emplace(lower_case(path.stem().native()), path.filename());
    return entry->second;
  }

  /// Any case will do, unless the name is then some other program's. Of several, the usual spelling counts.
  std::optional<fs::path> companion(const fs::path& program, std::string_view extension) {
    const auto [first, last] = listing_of(program.parent_path()).equal_range(lower_case(program.stem().native()));
    std::vector<fs::path> found;
    for (auto each = first; each != last; ++each) {
      const fs::path& name = each->second;
      const auto owns_it = [&](const auto& other) {
        return is_program(other.second) && other.second.stem() == name.stem();
      };
      std::error_code broken;
      if (extension_of(name) != extension || fs::is_directory(program.parent_path() / name, broken)) continue;
      if (name.stem() == program.stem() || std::none_of(first, last, owns_it)) {
        found.push_back(program.parent_path() / name);
      }
    }
    const fs::path usual = fs::path(program).replace_extension(extension);
    const bool has_usual = fs::exists(fs::symlink_status(usual));
    if (!has_usual && found.empty()) return std::nullopt;
    const fs::path& chosen = has_usual ? usual : found.front();
    if (found.size() > 1)
      on_note_(concat("using ", printable(chosen.native()), ", and not the same name in another case"));
    return chosen;
  }

  TestFile with_companions(const fs::path& path) {
    return {path, companion(path, ".in"), companion(path, edition_of(path).result_extension), companion(path, ".err"),
            companion(path, ".tyerr")};
  }

  /// If so, it is what someone's compiler made of that test.
  bool has_source_beside(const fs::path& bytecode) {
    const auto [first, last] = listing_of(bytecode.parent_path()).equal_range(lower_case(bytecode.stem().native()));
    return std::any_of(first, last,
                       [](const auto& other) { return language_of_file(other.second.native()).has_value(); });
  }

  void add_if_test(const fs::path& program) {
    TestFile file = with_companions(program);
    if (!language_of_file(program.filename().native()) && has_source_beside(program)) return;
    // A file that may be mere data, such as JSON, is a test only if something says what it should do.
    const bool is_expected = file.result || file.trap || file.refusal;
    const std::optional<Language> language = language_of_file(program.filename().native());
    if (language && extension_of(program) == info(*language).shared_extension && !is_expected) return;
    if (edition_of(program).has_compiler_among_tests && !is_expected && !file.input && !has_directives(program)) return;
    found_.emplace(program, std::move(file));
  }

  /// Links wait until last, so a folder that can be reached without one is searched under its own name.
  void search(const fs::path& root) {
    std::set<fs::path> searched;
    for (std::deque<fs::path> waiting{root}; !waiting.empty();) {
      const fs::path folder = std::move(waiting.front());
      waiting.pop_front();
      if (!searched.insert(fs::canonical(folder)).second) continue;
      for (const fs::path& path : std::set<fs::path>(fs::directory_iterator(folder), {})) {
        if (path.filename().native().starts_with('.')) continue;
        std::error_code broken;
        const fs::file_status status = fs::status(path, broken);
        if (broken && !fs::is_symlink(path)) throw fs::filesystem_error("", path, broken);
        if (is_directory(status) && !fs::is_symlink(path)) {
          waiting.push_front(path);
        } else if (is_directory(status) && !leads_above(path, root)) {
          waiting.push_back(path);
        } else if (is_program(path) && (broken || is_regular_file(status))) {
          add_if_test(path);  // If it is a broken link, the test will fail and say so.
        } else if (broken || is_directory(status)) {
          on_note_(concat("skipped the link ", printable(path.native()),
                          broken ? ", which leads nowhere" : ", which leads back above the folder being searched"));
        }
      }
    }
  }

  static bool leads_above(const fs::path& link, const fs::path& root) {
    const fs::path way_down = fs::canonical(root).lexically_relative(fs::canonical(link));
    return *way_down.begin() != ".." && way_down != ".";
  }

  bool takes_text_form_;  ///< For someone else's compiler it is output, and no test.
  const PrintHandler& on_note_;
  std::map<fs::path, Listing> listings_;
  std::map<fs::path, TestFile> found_;
};

}  // namespace

std::vector<TestFile> find_tests(std::span<const std::string> paths, const TestSettings& settings,
                                 const PrintHandler& on_note) {
  Finder finder(settings, on_note);
  for (const std::string& path : paths) {
    try {
      finder.add(path);
    } catch (const fs::filesystem_error& error) {
      fail_io("read", error.path1().empty() ? path : error.path1().native(), error.code().value());
    }
  }
  return finder.tests();
}

}  // namespace lockstep::course
