#include "cli/input.hpp"

#include <unistd.h>

#include "bytecode/codec.hpp"
#include "suite/directives.hpp"
#include "support/encoding.hpp"
#include "system/files.hpp"
#include "verify/verifier.hpp"

namespace lockstep::cli {

Input::Input(const Options& options, Console& console, Arguments arguments)
    : options_(options), source_(&console.source) {
  std::span<const std::string> words = options.words;
  if (!options.text && words.empty()) fail(ErrorKind::Usage, "no program was given: name a FILE, or use -e TEXT");
  const std::string file = options.text ? "" : words[0];
  words = words.subspan(options.text ? 0 : 1);
  if (arguments == Arguments::None && !words.empty()) {
    fail(ErrorKind::Usage, concat("unexpected ", quote(words[0]), ": this command takes one program"));
  }
  for (const std::string& word : words) arguments_.push_back(suite::parse_argument(word));

  is_file_ = !options.text && file != "-";
  name_ = is_file_ ? file : options.text ? "<text>" : "<stdin>";
  std::string bytes = is_file_       ? read_file(file)
                      : options.text ? *options.text
                                     : read_all(STDIN_FILENO, "standard input");
  is_bytecode_ = bytes.starts_with(bc::magic) || file.ends_with(".bc");
  (is_bytecode_ ? bytecode_ : console.source) = std::move(bytes);
}

const std::string& Input::source(std::string_view who) const {
  if (is_bytecode_) fail(ErrorKind::Usage, concat(who, " needs source text, but ", printable(name_), " is bytecode"));
  return *source_;
}

std::string Input::text() const { return is_bytecode_ ? "" : decode_text(*source_); }

Analysis Input::analyse(std::string_view who) const {
  return lockstep::analyse(source(who), {options_.compile_options(name_), options_.level});
}

bc::Module Input::module() const {
  if (!is_bytecode_ || options_.level != Level::Everything) {
    Analysis analysis = analyse("--level");
    return generate(analysis, options_.optimises);
  }
  bc::Module module;
  try {
    module = bc::decode(bytecode_);
    vm::verify(module);
  } catch (Failure& failure) {
    failure.error.file = name_;
    throw;
  }
  const Arithmetic wanted = options_.arithmetic ? Arithmetic::parse(*options_.arithmetic) : module.arithmetic;
  if (wanted.mode != module.arithmetic.mode || wanted.parameter != module.arithmetic.parameter) {
    fail(ErrorKind::Usage,
         concat(printable(name_), " was compiled with another --arith; compile it again to change that"));
  }
  return module;
}

difftest::Subject Input::subject(std::string_view who) const {
  return {source(who), options_.compile_options(name_), options_.level, arguments_, options_.limits(), {}};
}

}  // namespace lockstep::cli
