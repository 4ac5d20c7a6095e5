#include "cli/input.hpp"

#include <unistd.h>

#include "bytecode/codec.hpp"
#include "driver/languages.hpp"
#include "support/encoding.hpp"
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
  for (const std::string& word : words) arguments_.push_back(parse_argument(word));

  is_file_ = !options.text && file != "-";
  name_ = is_file_ ? file : options.text ? "<text>" : "<stdin>";
  std::string bytes = is_file_       ? read_file(file)
                      : options.text ? *options.text
                                     : read_all(STDIN_FILENO, "standard input");
  is_bytecode_ = bytes.starts_with(bc::magic) || extension_of(file) == ".bc";
  (is_bytecode_ ? bytecode_ : console.source) = std::move(bytes);
  if (!is_bytecode_ && (options.division == Division::Floor || options.scoping == Scoping::Dynamic)) {
    refuse_idle_flags();
  }
}

/// A flag for another language would change nothing, and leave the user believing that it had.
void Input::refuse_idle_flags() const {
  const LanguageInfo& language =
      info(choose_language(naming_file(name_, [&] { return text(); }), options_.compile_options(name_)).language);
  const auto require = [&](std::string_view flag, bool (*heeds)(const LanguageInfo&)) {
    if (!heeds(language))
      fail(ErrorKind::Usage,
           concat(flag, " is for ", names_of_languages(heeds), ", but this program is ", language.name));
  };
  if (options_.division == Division::Floor)
    require("--division floor", [](const LanguageInfo& each) { return each.division.has_value(); });
  if (options_.scoping == Scoping::Dynamic)
    require("--scope dynamic", [](const LanguageInfo& each) { return each.heeds_scoping; });
}

const std::string& Input::source(std::string_view who) const {
  if (is_bytecode_) fail(ErrorKind::Usage, concat(who, " needs source text, but ", printable(name_), " is bytecode"));
  return *source_;
}

std::string Input::text() const { return is_bytecode_ ? "" : decode_text(*source_); }

Analysis Input::analyse(std::string_view who) const {
  return lockstep::analyse(source(who), {options_.compile_options(name_), options_.level});
}

bc::Module Input::unverified_module() const {
  if (!is_bytecode_ || options_.level != Level::Everything) {
    Analysis analysis = analyse("--level");
    return generate(analysis, options_.optimises);
  }
  bc::Module module = naming_file(name_, [&] { return bc::decode(bytecode_); });
  const Arithmetic wanted = options_.arithmetic ? Arithmetic::parse(*options_.arithmetic) : module.arithmetic;
  const auto require_same = [&](bool is_same, std::string_view flag) {
    if (is_same) return;
    fail(ErrorKind::Usage,
         concat(printable(name_), " was compiled with another ", flag, "; compile it again to change that"));
  };
  require_same(wanted.mode == module.arithmetic.mode && wanted.parameter == module.arithmetic.parameter, "--arith");
  require_same(options_.division.value_or(module.division) == module.division, "--division");
  require_same(options_.scoping.value_or(module.scoping) == module.scoping, "--scope");
  return module;
}

bc::Module Input::module() const {
  bc::Module module = unverified_module();
  if (is_bytecode_) naming_file(name_, [&] { vm::verify(module); });
  return module;
}

std::unique_ptr<vm::LinkedProgram> Input::link(vm::LinkMode mode) const {
  bc::Module module = unverified_module();
  if (module.source_name.empty()) module.source_name = name_;
  return naming_file(name_, [&] { return vm::link(std::move(module), mode); });
}

difftest::Subject Input::subject(std::string_view who, const Limits& limits) const {
  return {source(who), options_.compile_options(name_), options_.level, arguments_, limits, {}};
}

}  // namespace lockstep::cli
