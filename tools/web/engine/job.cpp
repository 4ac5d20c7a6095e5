#include "web/engine/job.hpp"

#include <algorithm>

#include "bytecode/codec.hpp"
#include "difftest/directives.hpp"
#include "driver/languages.hpp"
#include "support/encoding.hpp"
#include "support/text.hpp"
#include "system/settings.hpp"
#include "verify/verifier.hpp"
#include "x86/assembler.hpp"

namespace lockstep::web {
namespace {

/// What a tab can bear. An endless loop that nobody stops ends by itself, within a minute or so.
constexpr Limits page_limits{.fuel = 4'000'000'000, .max_heap = std::uint64_t{256} << 20, .max_depth = 1'000'000};
constexpr std::uint64_t x86_fuel = 500'000'000;
/// The checked machine takes 24 bytes for each word.
constexpr std::uint64_t x86_heap = std::uint64_t{64} << 20;

std::vector<std::int64_t> parse_arguments(std::string_view text) {
  constexpr std::string_view separators = " \t\n,";
  std::vector<std::int64_t> arguments;
  for (std::size_t at = 0; (at = text.find_first_not_of(separators, at)) != std::string_view::npos;) {
    const std::string_view word = text.substr(at, text.find_first_of(separators, at) - at);
    arguments.push_back(parse_argument(word));
    at += word.size();
  }
  return arguments;
}

}  // namespace

bool is_offered(const LanguageInfo& language) { return !language.deals_in_text; }

void require_offered(Language language) {
  if (is_offered(info(language))) return;
  fail(ErrorKind::Usage, concat("this page cannot run ", info(language).name, " yet; use `lockstep run`"));
}

Problem problem_of(const Error& error, std::span<const Note> notes, std::string_view text) {
  Problem problem{std::string(to_string(error.kind)),
                  render_error(error, text, Colour::Off) + render_notes(notes, error.file, text, Colour::Off),
                  {{printable(error.message), error.position}}};
  problem.marks.insert(problem.marks.end(), notes.begin(), notes.end());
  return problem;
}

Job::Job(const Fields& fields, std::string bytes)
    : language_(fields.language), input_(fields.input), stresses_(fields.stresses) {
  subject_.source = std::move(bytes);
  subject_.options.file_name = fields.name;
  subject_.options.optimise = fields.optimises;
  subject_.limits = page_limits;
  if (is_assembly()) {
    difftest::Subject commented = subject_;
    const Result<std::string> text = attempt([&] { return decode_text(subject_.source); });
    if (input_.empty() && text) input_ = apply_directives(commented, *text, "#", false).input.value_or("");
    return;
  }
  if (!is_bytecode()) {
    subject_.options.language = language_named(language_);
    if (!subject_.options.language) fail(ErrorKind::Usage, concat(quote(language_), " is not a language"));
    require_offered(*subject_.options.language);
    const difftest::Directives directives = apply_directives(subject_);
    if (input_.empty()) input_ = directives.input.value_or("");
    if (!fields.level.empty()) subject_.level = parse_level(fields.level);
  }
  if (auto given = parse_arguments(fields.arguments); !given.empty()) subject_.arguments = std::move(given);
  Limits& limits = subject_.limits;
  limits = {std::min(limits.fuel, page_limits.fuel), std::min(limits.max_heap, page_limits.max_heap),
            std::min(limits.max_depth, page_limits.max_depth)};
}

const std::string& Job::source() const {
  if (is_assembly() || is_bytecode()) {
    fail(ErrorKind::Usage, concat("this needs source text, not ", is_assembly() ? "assembly" : "bytecode"));
  }
  return subject_.source;
}

Analysis Job::analyse() const {
  return lockstep::analyse(source(), {.compile = subject_.options, .level = subject_.level, .may_widen = false});
}

bc::Module Job::module() const {
  if (!is_bytecode()) {
    Analysis analysis = analyse();
    return generate(analysis, subject_.options.optimise);
  }
  bc::Module module = bc::decode(subject_.source);
  vm::verify(module);
  if (module.deals_in_text())
    require_offered(std::ranges::find(languages(), true, &LanguageInfo::deals_in_text)->language);
  return module;
}

std::unique_ptr<vm::LinkedProgram> Job::link() const {
  return vm::link(module(), vm::link_mode(subject_.options.optimise));
}

x86::Program Job::assemble() const { return x86::assemble(subject_.source); }

Environment Job::environment(IntegerInput& input, std::function<void(std::string_view)> write) const {
  Environment environment = environment_for(subject_, input);
  environment.on_read = [&input] { return input.next(); };
  environment.on_print = [write = std::move(write)](std::string_view line) { write(concat(line, '\n')); };
  return environment;
}

x86::Settings Job::x86_settings(IntegerInput& input, std::function<void(std::string_view)> write) const {
  return {.stresses_collector = stresses_,
          .fuel = x86_fuel,
          .max_heap = x86_heap,
          .on_read = [&input] { return input.next_of_64_bits(); },
          .on_output = std::move(write)};
}

Problem Job::problem(Error error, std::span<const Note> notes) const {
  if (error.file.empty() && error.kind != ErrorKind::Usage) error.file = subject_.options.file_name;
  return problem_of(error, notes, is_bytecode() ? "" : decode_text(subject_.source));
}

}  // namespace lockstep::web
