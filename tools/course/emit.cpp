#include "course/emit.hpp"

#include <algorithm>
#include <mutex>

#include "course/answers.hpp"
#include "course/edition.hpp"
#include "difftest/directives.hpp"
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

struct File {
  std::string_view extension;
  std::string text;
};

File expectation(const generator::Sample& sample, const difftest::Outcome& oracle) {
  const Edition& edition = edition_of(sample.subject.options.language.value_or(default_language));
  const bool is_for_the_book = edition.answers_by_printing && sample.subject.level != Level::Everything;
  return {oracle.value ? edition.result_extension : ".err",
          is_for_the_book ? as_the_book_prints(oracle.output) : oracle.output};
}

/// Adds a number to the name until none of the files would replace another. Gives the path without an extension.
std::string write_under_free_name(const fs::path& folder, std::string_view name, const std::vector<File>& files) {
  static std::mutex choosing;
  const std::scoped_lock lock(choosing);
  make_folder(folder);
  for (int attempt = 0;; ++attempt) {
    std::string stem = (folder / concat(name, attempt > 0 ? concat('-', attempt) : "")).native();
    const auto is_taken = [&](const File& file) {
      return holds_something_else(concat(stem, file.extension), file.text);
    };
    if (std::ranges::any_of(files, is_taken)) continue;
    for (const File& file : files) write_file_atomically(concat(stem, file.extension), file.text);
    return stem;
  }
}

}  // namespace

void write_course_test(const fs::path& folder, std::uint64_t seed, std::uint64_t index, const generator::Sample& sample,
                       const difftest::Outcome& oracle) {
  const difftest::Subject& subject = sample.subject;
  const Language language = subject.options.language.value_or(default_language);
  const Edition& edition = edition_of(language);
  const bool is_dynamic = info(language).is_dynamic_twin();
  // The course finds tests by the name FAMILY_test_NUMBER, runs only the families that it knows, and tells dyn by its.
  const std::string name =
      subject.level != Level::Everything
          ? concat(family_of(subject.level, language), "_test_seed", seed, '-', index)
          : concat(is_dynamic ? "dynamic" : concat("fuzz", info(language).name), seed, "_test_", index);
  const std::string stem = (folder / name).native();
  std::string header = directive_header(subject, "");
  // Another implementation may not know `#lang`, so that line is kept only if the file's name cannot stand in for it.
  const bool is_named = is_dynamic || language_of_file(concat("test", info(language).extensions[0])) == language;
  if (is_named && declared_language(header)) header.erase(0, header.find('\n') + 1);
  write_new(concat(stem, info(language).extensions[0]), header + subject.source);
  if (edition.always_reads_input || subject.source.find("(read)") != std::string::npos)
    write_new(stem + ".in", sample.input + '\n');
  const File expected = expectation(sample, oracle);
  // A course looks only at whether there is an `.err` file. Where output comes before the error, it is kept there too.
  const std::string stopped =
      oracle.error && info(language).deals_in_text
          ? concat(to_string(oracle.error->kind), ": ", printable(oracle.error->message), '\n', oracle.output)
          : "";
  write_new(concat(stem, expected.extension), oracle.value ? expected.text : stopped);
}

std::string write_failing_test(const fs::path& folder, std::string_view name, const generator::Sample& sample,
                               const difftest::Outcome& oracle, const Finding& finding) {
  const LanguageInfo& language = info(*sample.subject.options.language);
  std::vector<File> files{{language.extensions[0], arguments_directive(sample.subject) + sample.subject.source},
                          {".in", sample.input + '\n'},
                          expectation(sample, oracle)};
  if (!finding.assembly.empty()) files.push_back({extension_for(finding.target), finding.assembly});
  return write_under_free_name(folder, concat(family_of(sample.subject.level, language.language), "_test_", name),
                               files);
}

fs::path write_assembly(const fs::path& folder, std::string_view name, const Finding& finding) {
  const std::string_view extension = extension_for(finding.target);
  return concat(write_under_free_name(folder, name, {{extension, finding.assembly}}), extension);
}

fs::path write_reproducer(const fs::path& folder, std::uint64_t seed, std::uint64_t index,
                          const generator::Sample& sample) {
  const difftest::Subject& subject = sample.subject;
  const Language language = subject.options.language.value_or(default_language);
  const auto limit = [&](std::string_view name, std::uint64_t amount) {
    return concat(info(language).comment_mark, ' ', name, ": ", amount, '\n');
  };
  const std::string text =
      concat(directive_header(subject, sample.input.empty() ? " " : sample.input), limit("fuel", subject.limits.fuel),
             limit("max-depth", subject.limits.max_depth), limit("max-heap", subject.limits.max_heap), subject.source);
  const std::string_view extension = info(language).extensions[0];
  return concat(write_under_free_name(folder, concat("fuzz-", seed, '-', index), {{extension, text}}), extension);
}

}  // namespace lockstep::course
