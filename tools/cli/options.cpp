#include "cli/options.hpp"

#include <algorithm>
#include <array>

#include "driver/languages.hpp"
#include "lsa/assembler.hpp"
#include "system/escapes.hpp"
#include "system/format.hpp"

namespace lockstep::cli {

void SourceOptions::add_language_flags(Flags& flags, bool* is_text_form) {
  std::vector<std::string_view> names;
  for (const LanguageInfo& each : languages()) names.push_back(each.name);
  if (is_text_form != nullptr) names.push_back(lsa::language_name);
  flags.one_of("--lang", names, "The source language, if the file does not say", [=, this](std::size_t index) {
    if (index < languages().size()) {
      language = languages()[index].language;
    } else {
      *is_text_form = true;
    }
  });
  flags.value("--arith", "mod:N|wrap:BITS", "Reduce integers instead of trapping on overflow",
              [this](const std::string& given) {
                Arithmetic::parse(given);
                arithmetic = given;
              });
  flags.one_of("--division", {division_names.begin(), division_names.end()},
               "How intex, infix and Python round a quotient (default truncate; in Python, floor)",
               [this](std::size_t index) { division = static_cast<Division>(index); });
  flags.one_of("--scope", {scope_names.begin(), scope_names.end()},
               "With dynamic, tll looks for a name in every caller (default lexical)",
               [this](std::size_t index) { scoping = static_cast<Scoping>(index); });
}

void SourceOptions::add_level_flag(Flags& flags) {
  flags.value("--level", "NAME", "Only one chapter's grammar: " + listed_levels(),
              [this](const std::string& given) { level = parse_level(given); });
}

void SourceOptions::add_optimisation_flag(Flags& flags) {
  flags.one_of("-O", {"0", "1", "2"}, "-O0 turns off the optimiser and fusion",
               [this](std::size_t amount) { optimises = amount > 0; });
}

CompileOptions SourceOptions::compile_options(const std::string& file_name) const {
  return {language,  file_name, {},       arithmetic.value_or("checked"),
          optimises, false,     division, scoping.value_or(Scoping::Lexical)};
}

std::string SourceOptions::language_flags() const {
  return concat(language ? concat(" --lang ", info(*language).name) : "",
                arithmetic ? " --arith " + shell_word(*arithmetic) : "",
                division ? concat(" --division ", division_names[static_cast<std::size_t>(*division)]) : "",
                scoping ? concat(" --scope ", scope_names[static_cast<std::size_t>(*scoping)]) : "");
}

void ProgramOptions::add_program_flags(Flags& flags, Takes what) {
  constexpr std::array help{"The program, or - for standard input",
                            "The program, or - for standard input; then its ARGs: integers, or for python any text",
                            "Programs, or folders of them; ARGs after some of them go to each of those"};
  takes = what;
  flags.words("FILE", help[static_cast<std::size_t>(what)], words);
  flags.all.push_back({Flag::Takes::OneValue, "-e", "TEXT", "The program itself, in place of FILE",
                       [this](const std::string& given) { text = given; }});
}

void ProgramOptions::add_flags(Flags& flags, Takes what) {
  add_program_flags(flags, what);
  add_language_flags(flags, &is_text_form);
}

void LimitOptions::add_flags(Flags& flags) {
  flags.amount("--fuel", "N", "Stop after this many calls, loop passes and units of bulk work", fuel);
  flags.amount("--max-heap", "SIZE", "The most live data, such as 64M (default 1G)", max_heap);
  flags.amount("--max-depth", "N", "The most calls active at once (default 4000000)", max_depth);
}

Limits LimitOptions::or_defaults(std::uint64_t default_fuel) const {
  return over({default_fuel, std::uint64_t{1} << 30, 4'000'000});
}

Limits LimitOptions::for_steps() const { return over({100'000, std::uint64_t{256} << 20, 1000}); }

Limits LimitOptions::over(const Limits& defaults) const {
  return {fuel.value_or(defaults.fuel), max_heap.value_or(defaults.max_heap), max_depth.value_or(defaults.max_depth)};
}

void CourseOptions::add_course_flags(Flags& flags) {
  flags.value("-j,--jobs", "N", "Threads to use (default: one for each core)", [this](const std::string& given) {
    constexpr std::uint64_t most_jobs = 256;
    jobs = static_cast<unsigned>(std::min(parse_amount(given, "--jobs"), most_jobs));
  });
  flags.seconds("--timeout", "For each program (default 10)", timeout);
  flags.text("--support", "DIR", "The support code to lay a lone compiler.rkt or compiler.py over", support);
}

std::string CourseOptions::flags_to_repeat(const std::string& compiler) const {
  return concat("--compiler ", shell_word(compiler), support ? " --support " + shell_word(*support) : "",
                timeout == usual_timeout ? "" : formatted(" --timeout {:g}", timeout));
}

void BatchOptions::add_flags(Flags& flags) {
  source.add_language_flags(flags);
  source.add_level_flag(flags);
  limits.add_flags(flags);
  add_course_flags(flags);
  flags.text("--compiler", "DIR|'COMMAND {} {out}'",
             "Check a checkout of the book's support code, or a command that writes x86 or our bytecode", compiler);
  flags.text("--against", "'COMMAND {}'", "Compare this command with the oracle; {} is the program's file", against);
  flags.toggle("--exit-value", "With --against, compare its exit code rather than its output", uses_exit_value);
}

}  // namespace lockstep::cli
