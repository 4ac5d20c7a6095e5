#include "course/emit.hpp"

#include "course/directives.hpp"
#include "driver/languages.hpp"
#include "system/files.hpp"

namespace lockstep::course {
namespace {

namespace fs = std::filesystem;

bool holds_something_else(const fs::path& path, std::string_view text) {
  return fs::exists(path) && read_file(path) != text;
}

void write_new(const fs::path& path, std::string_view text) {
  if (holds_something_else(path, text)) fail_io("write", path.native(), EEXIST);
  write_file_atomically(path, text);
}

}  // namespace

void write_course_test(const fs::path& folder, std::uint64_t seed, std::uint64_t index, const generator::Sample& sample,
                       const difftest::Outcome& oracle) {
  const difftest::Subject& subject = sample.subject;
  const Language language = subject.options.language.value_or(Language::Eoc);
  // The course finds tests by the name FAMILY_test_NUMBER, and tells dyn by its family.
  const std::string family = language == Language::Dyn ? "dynamic" : concat("fuzz", info(language).name);
  const std::string stem = (folder / concat(family, seed, "_test_", index)).native();
  std::string header = directive_header(subject, "");
  if (language == Language::Dyn) header.erase(0, header.find('\n') + 1);
  write_new(concat(stem, info(language).extensions[0]), header + subject.source);
  if (subject.source.find("(read)") != std::string::npos) write_new(stem + ".in", sample.input + '\n');
  write_new(stem + (oracle.value ? ".res" : ".err"), oracle.value ? oracle.output : "");
}

fs::path write_reproducer(const fs::path& folder, std::uint64_t seed, std::uint64_t index,
                          const generator::Sample& sample) {
  const difftest::Subject& subject = sample.subject;
  const Language language = subject.options.language.value_or(Language::Eoc);
  const std::string text = concat(directive_header(subject, sample.input.empty() ? " " : sample.input),
                                  comment_mark(language), " fuel: ", subject.limits.fuel, '\n', subject.source);
  fs::create_directories(folder);
  for (int attempt = 0;; ++attempt) {
    fs::path path = folder / concat("fuzz-", seed, '-', index, attempt > 0 ? concat('-', attempt) : "",
                                    info(language).extensions[0]);
    if (holds_something_else(path, text)) continue;
    write_file_atomically(path, text);
    return path;
  }
}

}  // namespace lockstep::course
