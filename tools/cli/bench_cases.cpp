#include "cli/bench_cases.hpp"

#include <unistd.h>

#include <algorithm>
#include <filesystem>

#include "driver/languages.hpp"
#include "lsa/form.hpp"
#include "support/fixnum.hpp"
#include "system/files.hpp"

namespace lockstep::cli {
namespace {

namespace fs = std::filesystem;

/// After a file that may deal in text, any word is an ARG unless it names a file or has a program's extension.
bool is_argument(const std::string& word, const std::string& file, const ProgramOptions& options) {
  if (looks_like_integer(word) || word == Sweep::placeholder) return true;
  const LanguageInfo& language = info(options.language.value_or(language_of_file(file).value_or(default_language)));
  const bool may_be_text =
      language.deals_in_text || (language.wider && !options.language) || lsa::form_of_file(file) != lsa::Form::Source;
  std::error_code unknown;
  return may_be_text && word != "-" && !lsa::has_programs_extension(word) && !fs::exists(word, unknown);
}

/// One set of options for each FILE. The ARGs after some files go to each of them.
std::vector<ProgramOptions> one_for_each_file(const ProgramOptions& options) {
  if (options.text || options.words.empty()) return {options};
  std::vector<ProgramOptions> all;
  std::size_t first_sharing = 0;
  for (const std::string& word : options.words) {
    if (all.empty() || !is_argument(word, all.back().words[0], options)) {
      if (!all.empty() && all.back().words.size() > 1) first_sharing = all.size();
      all.emplace_back(options).words = {word};
    } else {
      for (ProgramOptions& each : std::span(all).subspan(first_sharing)) each.words.push_back(word);
    }
  }
  return all;
}

/// In order. It leaves out `.bc` files, which usually lie beside their source, and files that may be mere data.
std::vector<std::string> programs_under(const std::string& folder) {
  std::vector<std::string> found;
  for (auto entry = fs::recursive_directory_iterator(folder); entry != end(entry); ++entry) {
    const std::string name = entry->path().filename();
    const std::optional<Language> language = language_of_file(name);
    const bool is_program =
        language ? extension_of(name) != info(*language).shared_extension : lsa::form_of_file(name) == lsa::Form::Text;
    if (name.starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (std::error_code broken; is_program && !entry->is_directory(broken)) {
      found.push_back(entry->path());
    }
  }
  if (found.empty()) fail(ErrorKind::Usage, concat("there are no programs in ", printable(folder)));
  std::ranges::sort(found);
  return found;
}

void add_sweep(std::vector<BenchCase>& cases, BenchCase whole, const Sweep& sweep) {
  std::vector<std::string>& words = whole.program.words;
  const bool has_placeholder = std::ranges::count(words, Sweep::placeholder) > 0;
  if (!sweep.is_of_input && !has_placeholder) words.emplace_back(Sweep::placeholder);
  if (!whole.program.text && !words.empty() && words[0] == "-") {  // That can be read only once.
    whole.program.text = read_all(STDIN_FILENO, "standard input");
    words.erase(words.begin());
  }
  whole.sweep_number = cases.size();
  for (const std::string& value : sweep.values) {
    BenchCase& each = cases.emplace_back(whole);
    each.swept = value;
    if (!sweep.is_of_input) std::ranges::replace(each.program.words, Sweep::placeholder, value);
  }
}

}  // namespace

std::vector<BenchCase> bench_cases(const ProgramOptions& options, const Sweep& sweep) {
  if (!options.text && options.words.empty()) return {{options}};
  std::vector<BenchCase> cases;
  const auto add = [&](BenchCase each) {
    sweep.values.empty() ? cases.push_back(std::move(each)) : add_sweep(cases, std::move(each), sweep);
  };
  for (ProgramOptions& program : one_for_each_file(options)) {
    if (std::error_code unknown; program.text || !fs::is_directory(program.words[0], unknown)) {
      add({program});
      continue;
    }
    for (std::string& file : programs_under(program.words[0])) {
      program.words[0] = std::move(file);
      add({program, true});
    }
  }
  return cases;
}

IntegerInput SharedInput::open(std::string first) {
  return IntegerInput([this, first = std::move(first), given = std::size_t{0}](std::string& buffer) mutable {
    if (!first.empty()) {
      buffer += std::exchange(first, "");
      return true;
    }
    if (given == bytes_.size() && !has_ended_) has_ended_ = !read_some(STDIN_FILENO, "standard input", bytes_);
    buffer.append(bytes_, given);
    return std::exchange(given, bytes_.size()) < bytes_.size() || !has_ended_;
  });
}

}  // namespace lockstep::cli
