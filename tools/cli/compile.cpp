#include "bytecode/codec.hpp"
#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "cli/output_file.hpp"
#include "system/signals.hpp"

namespace lockstep::cli {
namespace {

/// What `compile` and `asm` share.
class WritingCommand : public Command {
 public:
  int run(Console& console) const override {
    namespace fs = std::filesystem;
    const Input input(program_, console);
    if (!output_ && !input.is_file()) fail(ErrorKind::Usage, "say where the bytecode goes, with -o OUT.bc");
    const fs::path output = output_ ? fs::path(*output_) : fs::path(input.name()).replace_extension(".bc");
    refuse_to_replace_source(output, "-o", input.is_file() && input.form() != lsa::Form::Binary ? input.name() : "");

    bc::Module module = input.module();
    if (strips_) strip(module);
    const std::string bytes = encode(module);
    stop_if_interrupted();
    write_output(output, bytes, console);
    return 0;
  }

 protected:
  void add_output_flags(Flags& flags) {
    flags.text("-o,--output", "OUT.bc", "Where to write, or - (default: FILE with the extension .bc)", output_);
    flags.toggle("--strip", "Leave out source positions", strips_);
  }

  ProgramOptions program_;

 private:
  std::optional<std::string> output_;
  bool strips_ = false;
};

class CompileCommand final : public WritingCommand {
 public:
  void add_flags(Flags& flags) override {
    program_.add_flags(flags, ProgramOptions::Takes::File);
    add_output_flags(flags);
    program_.add_optimisation_flag(flags);
    program_.add_level_flag(flags);
  }
};

class AsmCommand final : public WritingCommand {
 public:
  void add_flags(Flags& flags) override {
    program_.add_program_flags(flags, ProgramOptions::Takes::File);
    program_.is_text_form = true;
    add_output_flags(flags);
  }
};

}  // namespace

const CommandInfo compile_command{"compile", make_command<CompileCommand>, "Write a program's bytecode", R"(
  lockstep compile fib.rkt
  lockstep compile --strip rules.tll -o rules.bc)"};

const CommandInfo asm_command{"asm", make_command<AsmCommand>, "Assemble bytecode from its text form", R"(
  lockstep asm countdown.lsa
  lockstep disasm --text fib.rkt | lockstep asm - -o fib.bc)"};

}  // namespace lockstep::cli
