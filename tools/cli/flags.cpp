#include "cli/flags.hpp"

#include <algorithm>

#include "driver/languages.hpp"
#include "support/suggest.hpp"

namespace lockstep::cli {

using Takes = Flag::Takes;

void Flags::toggle(const std::string& name, const std::string& help, bool& field) {
  all.push_back({Takes::Nothing, name, "", help, [&field](const std::string&) { field = true; }});
}

void Flags::value(const std::string& name, const std::string& value_name, const std::string& help, Flag::Store store) {
  all.push_back({Takes::LastValue, name, value_name, help, std::move(store)});
}

void Flags::text(const std::string& name, const std::string& value_name, const std::string& help,
                 std::optional<std::string>& field) {
  value(name, value_name, help, [&field](const std::string& given) { field = given; });
}

void Flags::repeated(const std::string& name, const std::string& value_name, const std::string& help,
                     std::vector<std::string>& field) {
  all.push_back(
      {Takes::EveryValue, name, value_name, help, [&field](const std::string& given) { field.push_back(given); }});
}

void Flags::words(const std::string& name, const std::string& help) {
  all.push_back(
      {Takes::Words, name, "", help, [&field = options.words](const std::string& word) { field.push_back(word); }});
}

void Flags::one_of(const std::string& name, const std::vector<std::string_view>& names, const std::string& help,
                   const std::function<void(std::size_t)>& store) {
  const std::string listed = joined(names, "|");
  value(name, listed, help, [=](const std::string& given) {
    const auto found = std::ranges::find(names, given);
    if (found == names.end()) {
      fail(ErrorKind::Usage, concat(name, " takes ", listed, ", not ", quote(given), did_you_mean(given, names)));
    }
    store(static_cast<std::size_t>(found - names.begin()));
  });
}

void Flags::reporting() {
  choice("--error-format", {"text", "json"}, "With json, each error is one line of JSON", options.error_format);
  choice("--color", {"auto", "always", "never"}, "auto is on for a terminal, unless NO_COLOR is set", options.colours);
}

void Flags::source(const std::string& help) {
  words("FILE", help);
  all.push_back({Takes::OneValue, "-e", "TEXT", "The program itself, in place of FILE",
                 [&field = options.text](const std::string& given) { field = given; }});
  language_and_meaning();
}

void Flags::program() { source("The program, or - for standard input"); }

void Flags::program_and_arguments() { source("The program, or - for standard input; then its integer ARGs"); }

void Flags::programs_and_arguments() { source("Programs; integers after some of them are the ARGs of each of those"); }

void Flags::language_and_meaning() {
  std::vector<std::string_view> names;
  for (const LanguageInfo& each : languages()) names.push_back(each.name);
  one_of("--lang", names, "The source language, if the file does not say",
         [&field = options.language](std::size_t index) { field = languages()[index].language; });
  value("--arith", "mod:N|wrap:BITS", "Reduce integers instead of trapping on overflow",
        [&field = options.arithmetic](const std::string& given) {
          Arithmetic::parse(given);
          field = given;
        });
  one_of("--division", {division_names.begin(), division_names.end()},
         "How intex, infix and Python round a quotient (default truncate; in Python, floor)",
         [&field = options.division](std::size_t index) { field = static_cast<Division>(index); });
  one_of("--scope", {scope_names.begin(), scope_names.end()},
         "With dynamic, tll looks for a name in every caller (default lexical)",
         [&field = options.scoping](std::size_t index) { field = static_cast<Scoping>(index); });
}

void Flags::level() {
  value("--level", "NAME", "Only one chapter's grammar: " + listed_levels(),
        [&field = options.level](const std::string& given) { field = parse_level(given); });
}

void Flags::optimisation() {
  one_of("-O", {"0", "1", "2"}, "-O0 turns off the optimiser and fusion",
         [&field = options.optimises](std::size_t amount) { field = amount > 0; });
}

void Flags::limits() {
  amount("--fuel", "N", "Stop after this many calls, loop passes and units of bulk work", options.fuel);
  amount("--max-heap", "SIZE", "The most live data, such as 64M (default 1G)", options.max_heap);
  amount("--max-depth", "N", "The most calls active at once (default 4000000)", options.max_depth);
}

void Flags::many_programs() {
  language_and_meaning();
  level();
  limits();
  value("-j,--jobs", "N", "Threads to use (default: one for each core)",
        [&field = options.jobs](const std::string& given) {
          constexpr std::uint64_t most_jobs = 256;
          field = static_cast<unsigned>(std::min(parse_amount(given, "--jobs"), most_jobs));
        });
  text("--compiler", "DIR|'COMMAND {} {out}'",
       "Check the assembly from a checkout of the book's support code, or from a command", options.compiler);
  text("--against", "'COMMAND {}'", "Compare this command with the oracle; {} is the program's file", options.against);
  toggle("--exit-value", "With --against, compare its exit code rather than its output", options.uses_exit_value);
  seconds("--timeout", "For each program (default 10)", options.timeout);
}

}  // namespace lockstep::cli
