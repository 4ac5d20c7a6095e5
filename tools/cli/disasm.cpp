#include "bytecode/codec.hpp"
#include "bytecode/disassemble.hpp"
#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "lsa/writer.hpp"
#include "reader/limits.hpp"
#include "tier.hpp"
#include "verify/depth_listing.hpp"
#include "verify/verifier.hpp"

namespace lockstep::cli {
namespace {

class DisasmCommand final : public Command {
 public:
  void add_flags(Flags& flags) override {
    program_.add_flags(flags, ProgramOptions::Takes::File);
    flags.toggle("--text", "Write the text form, which `asm` takes", shows_text_);
    flags.toggle("--depths", "Show the stack's depth before each instruction", shows_depths_);
    flags.toggle("--linked", "Show the fused form that runs", shows_linked_);
    flags.toggle("--native", "Show the machine code for that form", shows_native_);
    flags.toggle("--library", "Also show the code from python's library", shows_library_);
    program_.add_optimisation_flag(flags);
  }

  int run(Console& console) const override {
    const bool links = shows_native_ || shows_linked_;
    if (int{links} + int{shows_text_} + int{shows_depths_} > 1)
      fail(ErrorKind::Usage, "--text, --depths and --linked or --native are different listings; choose one");
    const Input input(program_, console);
    if (links) {
      const auto linked = input.link(vm::link_mode(program_.optimises));
      const std::string text = input.all_text(linked->module);
      console.out(shows_native_ ? vm::native::disassemble(*linked, text, shown())
                                : disassemble(*linked, text, shown()));
      return 0;
    }
    const Result<bc::Module> verified = attempt([&] { return input.module(); });
    const bool breaks_rule = !verified && verified.error().kind == ErrorKind::Bytecode;
    bc::Module module = breaks_rule ? input.unverified_module() : value_or_throw(verified);
    const std::string source = input.is_bytecode() ? "" : input.all_text(module);
    if (shows_text_) {
      write_text(module, source, input, console);
    } else {
      if (module.source_name == input.name() && input.form() == lsa::Form::Text)
        strip(module);  // Each has its own line.
      console.out(breaks_rule || shows_depths_ ? vm::list_with_depths(module, source, shown())
                                               : disassemble(module, source, shown()));
    }
    if (breaks_rule) throw Failure(verified.error());
    return 0;
  }

 private:
  bc::Shown shown() const { return shows_library_ ? bc::Shown::AllCode : bc::Shown::UsersCode; }

  static void write_text(const bc::Module& module, std::string_view source, const Input& input, Console& console) {
    const Result<std::string> text = attempt([&] {
      vm::verify_tables(module, {}, all_functions(module));
      return lsa::write_text(module, source);
    });
    if (!text)
      return console.note("the text form cannot hold this file; without --text, it is listed as far as it goes");
    console.out(*text);
    if (text->size() > max_source_bytes) {
      console.note(concat("asm cannot take this text, as it is larger than ", max_source_bytes >> 20U, " MiB"));
    } else if (input.form() == lsa::Form::Binary && !is_shortest(module, input.bytes())) {
      console.note("the file spends more bytes than it needs on some field, so asm will give a shorter one");
    }
  }

  static bool is_shortest(bc::Module module, std::string_view bytes) {
    bc::Code code;
    for (bc::Function& function : module.functions) {
      code.unpack(function);
      code.pack_into(function);
    }
    return encode(module) == bytes;
  }

  ProgramOptions program_;
  bool shows_text_ = false;
  bool shows_depths_ = false;
  bool shows_linked_ = false;
  bool shows_native_ = false;
  bool shows_library_ = false;
};

}  // namespace

const CommandInfo disasm_command{"disasm", make_command<DisasmCommand>, "List bytecode beside its source lines", R"(
  lockstep disasm fib.rkt
  lockstep disasm --text fib.rkt > fib.lsa
  lockstep disasm --linked fib.bc)"};

}  // namespace lockstep::cli
