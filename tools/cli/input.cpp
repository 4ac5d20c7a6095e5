#include "cli/input.hpp"

#include <unistd.h>

#include <algorithm>
#include <functional>

#include "bytecode/codec.hpp"
#include "driver/hints.hpp"
#include "driver/languages.hpp"
#include "support/encoding.hpp"
#include "support/suggest.hpp"
#include "system/files.hpp"
#include "system/settings.hpp"
#include "verify/verifier.hpp"

namespace lockstep::cli {

Input::Input(const ProgramOptions& options, Console& console) : options_(options), source_(&console.source) {
  std::span<const std::string> words = options.words;
  if (!options.text && words.empty()) fail(ErrorKind::Usage, "no program was given: name a FILE, or use -e TEXT");
  const std::string file = options.text ? "" : words[0];
  words = words.subspan(options.text ? 0 : 1);
  if (options.takes == ProgramOptions::Takes::File && !words.empty()) {
    fail(ErrorKind::Usage, concat("unexpected ", quote(words[0]), ": this command takes one program"));
  }

  is_file_ = !options.text && file != "-";
  name_ = is_file_ ? file : options.text ? "<text>" : "<stdin>";
  std::string bytes = is_file_       ? read_file(file)
                      : options.text ? *options.text
                                     : read_all(STDIN_FILENO, "standard input");
  form_ = lsa::form_of(file, bytes, options.language.has_value());
  if (options.is_text_form && !bytes.starts_with(bc::magic)) form_ = lsa::Form::Text;
  console.source.clear();
  (form_ == lsa::Form::Binary ? binary_ : console.source) = std::move(bytes);
  console.imports.reset();
  if (is_file_ && !is_bytecode()) imports_ = &console.imports.emplace(file);

  if (!words.empty() && deals_in_text()) {
    std::ranges::transform(words, std::back_inserter(text_arguments_), parse_text_argument);
  } else {
    std::ranges::transform(words, std::back_inserter(arguments_), parse_argument);
  }
  if (!is_bytecode() && (options.division || options.scoping == Scoping::Dynamic)) refuse_idle_flags();
}

CompileOptions Input::compile_options() const {
  CompileOptions options = options_.compile_options(name_);
  if (imports_ != nullptr) options.read_import = imports_->reader();
  return options;
}

CompileOptions Input::widened_options() const {
  CompileOptions options = compile_options();
  if (is_bytecode()) return options;
  const Language chosen = language().language;
  if (chosen != first_choice(text(), options, options_.level).language) options.language = chosen;
  return options;
}

const LanguageInfo& Input::language() const {
  return naming_file(name_, [&] {
    check_source_size(*source_);
    return std::cref(info(choose_language(text(), compile_options(), options_.level).language));
  });
}

bool Input::deals_in_text() const {
  if (!is_bytecode()) return language().deals_in_text;
  return read_bytecode(form_, bytes(), name_).deals_in_text();
}

/// A flag for another language would change nothing, and leave the user believing that it had.
void Input::refuse_idle_flags() const {
  const LanguageInfo& chosen = language();
  const auto require = [&](std::string_view flag, bool (*heeds)(const LanguageInfo&)) {
    if (!heeds(chosen))
      fail(ErrorKind::Usage,
           concat(flag, " is for ", names_of_languages(heeds), ", but this program is ", chosen.name));
  };
  const auto heeds_division = [](const LanguageInfo& each) { return each.division.has_value(); };
  if (options_.division == Division::Floor) require("--division floor", heeds_division);
  // The others that do not heed it truncate anyway.
  if (options_.division == Division::Truncate && chosen.deals_in_text) require("--division truncate", heeds_division);
  if (options_.scoping == Scoping::Dynamic)
    require("--scope dynamic", [](const LanguageInfo& each) { return each.heeds_scoping; });
}

const std::string& Input::source(std::string_view who) const {
  if (is_bytecode()) fail(ErrorKind::Usage, concat(who, " needs source text, but ", printable(name_), " is bytecode"));
  return *source_;
}

std::string Input::text() const { return decode_text(*source_); }

std::string Input::all_text(const bc::Module& module) const {
  return imports_ != nullptr ? imports_->all_text(text(), module.other_files) : text();
}

void Input::add_hint_to_trap(Error& trap) const {
  if (is_bytecode()) return;
  const std::string hint = widening_hint(trap, first_choice(text(), compile_options(), options_.level).language);
  if (!hint.empty() && analyse("").could_widen) add_hint(trap.message, hint);
}

Analysis Input::analyse(std::string_view who) const {
  return lockstep::analyse(source(who), {compile_options(), options_.level});
}

Analysis Input::analyse_for_bytecode(std::string_view who) const {
  return lockstep::analyse(source(who),
                           {.compile = compile_options(), .level = options_.level, .needs_tree = !options_.optimises});
}

void Input::require_own_dialect(const bc::Module& module) const {
  const auto require_same = [&](bool is_same, std::string_view setting) {
    if (is_same) return;
    fail(ErrorKind::Usage,
         form_ == lsa::Form::Text
             ? concat(printable(name_), " has another --", setting, "; give it a line `.", setting, "` to change that")
             : concat(printable(name_), " was compiled with another --", setting, "; compile it again to change that"));
  };
  require_same(!options_.arithmetic || Arithmetic::parse(*options_.arithmetic).text() == module.arithmetic.text(),
               "arith");
  require_same(options_.division.value_or(module.division) == module.division, "division");
  require_same(options_.scoping.value_or(module.scoping) == module.scoping, "scope");
}

bc::Module Input::load(lsa::Positions positions) const {
  if (!is_bytecode() || options_.level != Level::Everything) {
    Analysis analysis = analyse_for_bytecode("--level");
    return generate(analysis, options_.optimises);
  }
  bc::Module module = read_bytecode(form_, bytes(), name_, positions);
  require_own_dialect(module);
  return module;
}

bc::Module Input::unverified_module() const {
  constexpr lsa::Positions positions = lsa::Positions::AsWritten;
  return form_ == lsa::Form::Text ? lsa::assemble_unverified(bytes(), name_, positions) : load(positions);
}

bc::Module Input::module() const {
  bc::Module module = load(lsa::Positions::AsWritten);
  if (form_ == lsa::Form::Binary) naming_file(name_, [&] { vm::verify(module); });
  return module;
}

std::vector<Error> Input::check() const {
  if (is_bytecode()) {
    module();
    return {};
  }
  Analysis analysis = analyse_for_bytecode("check");
  generate(analysis, options_.optimises);
  return std::move(analysis.program->gaps);
}

std::unique_ptr<vm::LinkedProgram> Input::link(vm::LinkMode mode) const {
  bc::Module module = load(lsa::Positions::InText);
  if (module.source_name.empty()) module.source_name = name_;
  return naming_file(name_, [&] { return vm::link(std::move(module), mode); });
}

difftest::Subject Input::subject(const Limits& limits) const {
  if (is_bytecode()) {  // If it cannot be read, whatever runs it will say so.
    if (const auto module = attempt([&] { return read_bytecode(form_, bytes(), name_); })) require_own_dialect(*module);
  }
  return {bytes(), compile_options(), options_.level, arguments_, limits, {}, text_arguments_, form_};
}

difftest::Directives Input::follow_directives(difftest::Subject& subject, const LimitOptions& limits) const {
  difftest::Directives directives = apply_directives(subject);
  if (!arguments_.empty()) subject.arguments = arguments_;
  if (!text_arguments_.empty()) subject.text_arguments = text_arguments_;
  subject.options.arithmetic = options_.arithmetic.value_or(subject.options.arithmetic);
  if (options_.division) subject.options.division = options_.division;
  subject.options.scoping = options_.scoping.value_or(subject.options.scoping);
  subject.limits = limits.over(subject.limits);
  return directives;
}

}  // namespace lockstep::cli
