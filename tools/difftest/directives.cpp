#include "difftest/directives.hpp"

#include <algorithm>

#include "driver/languages.hpp"
#include "support/encoding.hpp"
#include "system/settings.hpp"

namespace lockstep::difftest {
namespace {

std::vector<std::string_view> split_words(std::string_view text) {
  std::vector<std::string_view> words;
  for (std::size_t at = 0; (at = text.find_first_not_of(" \t", at)) != std::string_view::npos;
       at += words.back().size()) {
    words.push_back(text.substr(at, text.find_first_of(" \t", at) - at));
  }
  return words;
}

/// "KIND" or "KIND at LINE:COLUMN".
void read_expected_error(std::span<const std::string_view> words, Directives& directives) {
  for (int kind = 0; kind <= static_cast<int>(ErrorKind::Interrupted); ++kind) {
    if (!words.empty() && words[0] == to_string(static_cast<ErrorKind>(kind))) {
      directives.expected_error = static_cast<ErrorKind>(kind);
    }
  }
  for (const ErrorKind kind : {ErrorKind::Unsupported, ErrorKind::Exception}) {
    if (!words.empty() && words[0] == to_string(kind)) directives.expected_error = kind;
  }
  const std::size_t colon = words.size() == 3 && words[1] == "at" ? words[2].find(':') : std::string_view::npos;
  if (!directives.expected_error || (words.size() > 1 && colon == std::string_view::npos)) {
    fail(ErrorKind::Usage, "`expect-error:` needs a kind of error, and then perhaps `at LINE:COLUMN`");
  }
  if (words.size() == 1) return;
  directives.expected_position = {static_cast<std::uint32_t>(parse_amount(words[2].substr(0, colon), "a line")),
                                  static_cast<std::uint32_t>(parse_amount(words[2].substr(colon + 1), "a column"))};
}

void apply_comment(std::string_view comment, bool deals_in_text, Subject& subject, Directives& directives) {
  comment.remove_prefix(std::min(comment.find_first_not_of(";# \t"), comment.size()));
  const std::size_t colon = comment.substr(0, 16).find(':');
  if (colon == std::string_view::npos) return;
  const std::string_view name = comment.substr(0, colon);
  const std::string_view value = comment.substr(colon + (comment.substr(colon).starts_with(": ") ? 2 : 1));
  const std::vector<std::string_view> words = split_words(value);
  const std::string_view word = words.size() == 1 ? words[0] : value;
  // People write `; input: two numbers` as prose, so that is a directive only if it reads as one.
  const bool is_numbers = std::ranges::all_of(words, looks_like_integer);
  const bool is_amount = words.size() == 1 && looks_like_integer(word.substr(0, 1));
  if (name == "expect") {
    directives.expected_output = concat(directives.expected_output.value_or(""), value, '\n');
  } else if (name == "expect-error") {
    read_expected_error(words, directives);
  } else if (name == "input" && (is_numbers || deals_in_text)) {
    directives.input = concat(directives.input.value_or(""), value, '\n');
  } else if (name == "args" && deals_in_text) {
    subject.text_arguments.clear();
    for (const std::string_view each : words) subject.text_arguments.push_back(parse_text_argument(each));
  } else if (name == "args" && is_numbers) {
    subject.arguments.clear();
    for (const std::string_view each : words) subject.arguments.push_back(parse_argument(each));
  } else if (name == "arith" && words.size() == 1) {
    subject.options.arithmetic = word;
  } else if (name == "division" && (word == division_names[0] || word == division_names[1])) {
    subject.options.division = word == division_names[0] ? Division::Truncate : Division::Floor;
  } else if (name == "scope" && (word == scope_names[0] || word == scope_names[1])) {
    subject.options.scoping = word == scope_names[0] ? Scoping::Lexical : Scoping::Dynamic;
  } else if (name == "host" && word == "sample") {
    add_sample_host(subject);
  } else if (name == "level" && std::ranges::count(level_names, word) > 0) {
    subject.level = parse_level(word);
  } else if (is_amount && (name == "fuel" || name == "max-heap" || name == "max-depth")) {
    Limits& limits = subject.limits;
    (name == "fuel" ? limits.fuel : name == "max-heap" ? limits.max_heap : limits.max_depth) = parse_amount(word, name);
  } else {
    return;
  }
  const bool may_be_prose = (name == "input" || name == "args") && !is_numbers;
  directives.are_present = directives.are_present || (!words.empty() && !may_be_prose);
}

Directives apply_comments(Subject& subject, std::string_view text, const LanguageInfo& language) {
  Directives directives;
  for (const std::string_view line : split_lines(text)) {
    const std::size_t start = line.find(language.comment_mark);
    if (start != std::string_view::npos && (start == 0 || !language.has_only_whole_line_comments))
      apply_comment(line.substr(start), language.deals_in_text, subject, directives);
  }
  return directives;
}

}  // namespace

Directives apply_directives(Subject& subject, std::string_view text, std::string_view comment_mark,
                            bool only_whole_lines) {
  return apply_comments(subject, text,
                        {.comment_mark = comment_mark, .has_only_whole_line_comments = only_whole_lines});
}

Directives apply_directives(Subject& subject) {
  const Result<std::string> text = attempt([&] { return decode_text(subject.source); });
  if (!text || subject.form == lsa::Form::Binary) return {};  // The compiler will say what is wrong.
  if (subject.form == lsa::Form::Text) {
    const Result<bc::Module> module = attempt([&] { return lsa::assemble(subject.source, ""); });
    return apply_comments(subject, *text, {.deals_in_text = module && module->deals_in_text()});
  }
  return apply_comments(subject, *text, info(choose_language(*text, subject.options).language));
}

std::string arguments_directive(const Subject& subject) {
  if (subject.arguments.empty()) return "";
  std::string line = concat(info(subject.options.language.value_or(default_language)).comment_mark, " args:");
  for (const std::int64_t argument : subject.arguments) line += concat(' ', argument);
  return line + '\n';
}

std::string directive_header(const Subject& subject, std::string_view input) {
  const Language language = subject.options.language.value_or(default_language);
  const std::string_view mark = info(language).comment_mark;
  std::string header = language == default_language ? "" : concat("#lang ", info(language).name, '\n');
  if (subject.options.arithmetic != "checked") header += concat(mark, " arith: ", subject.options.arithmetic, '\n');
  const Division unusual = info(language).division == Division::Floor ? Division::Truncate : Division::Floor;
  if (subject.options.division == unusual)
    header += concat(mark, " division: ", division_names[static_cast<std::size_t>(unusual)], '\n');
  if (subject.options.scoping == Scoping::Dynamic) header += concat(mark, " scope: dynamic\n");
  if (uses_sample_host(subject.source)) header += concat(mark, " host: sample\n");
  header += arguments_directive(subject);
  for (const std::string_view line : split_lines(input)) header += concat(mark, " input: ", line, '\n');
  return header;
}

}  // namespace lockstep::difftest
