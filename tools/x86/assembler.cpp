#include "x86/assembler.hpp"

#include <algorithm>

#include "support/encoding.hpp"
#include "support/text.hpp"
#include "x86/directives.hpp"
#include "x86/fault.hpp"
#include "x86/forms.hpp"
#include "x86/linker.hpp"
#include "x86/mnemonics.hpp"
#include "x86/runtime_names.hpp"
#include "x86/slips.hpp"

namespace lockstep::x86 {
namespace {

/// Whether a line starts with this label. Some of the syntax depends on it, so it cannot wait for the linker.
bool has_label(std::string_view text, std::string_view label) {
  for (std::size_t at = text.find(label); at != std::string_view::npos; at = text.find(label, at + 1)) {
    const std::size_t before = text.substr(0, at).find_last_not_of(" \t");
    if (before == std::string_view::npos || text[before] == '\n' || text[before] == ';') return true;
  }
  return false;
}

/// GNU as knows nothing of byte-order marks, nor of lines that end in a carriage return alone.
void check_encoding(std::string_view bytes, Cautions& cautions) {
  const bool is_marked =
      bytes.starts_with("\xEF\xBB\xBF") || bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF");
  const bool has_only_returns =
      bytes.find('\r') != std::string_view::npos && bytes.find('\n') == std::string_view::npos;
  if (!is_marked && !has_only_returns) return;
  cautions.add(Caution::Encoding,
               concat("GNU as would refuse this file's ", is_marked ? "byte-order mark" : "line ends",
                      "; save it as plain UTF-8 with line feeds"),
               {1, 1, 1});
}

class Assembler {
 public:
  explicit Assembler(Assembly& assembly) : assembly_(assembly) {}

  void run() {
    program_.data.resize(8 * global_names.size());
    do {
      while (scanner_.peek() != '\n' && label()) {
      }
      if (scanner_.peek() != '\n') statement();
    } while (!directives_.has_ended() && scanner_.next_statement());
    Instruction end;
    if (!program_.code.empty()) end.position = program_.code.back().position;
    program_.code.push_back(end);
    linker_.link();
    if (const auto slashes = scanner_.late_slashes()) {
      cautions_.add(Caution::SlashComment, "macOS takes `//` here for a comment, but GNU as refuses it; write `#`",
                    *slashes);
    }
    program_.cautions = cautions_.notes(linker_.is_for_macos());
  }

 private:
  bool label() {
    const Position start = scanner_.here();
    Scanner ahead = scanner_;
    const std::string_view number = ahead.digits();
    const std::string_view name = number.empty() ? ahead.name() : number;
    const Position position = ahead.since(start);
    if (name.empty() || (!number.empty() && name.find_first_not_of("0123456789") != std::string_view::npos) ||
        !ahead.accept(":")) {
      const std::string_view word = scanner_.next_word();
      if (word.size() < 2 || !word.ends_with(':') || word.find_first_of(";#/\"") != std::string_view::npos)
        return false;
      refuse(Rule::LabelName, quote(word.substr(0, word.size() - 1)) + " cannot be a label", start,
             "a label has only letters, digits, `_`, `.` and `$`, and does not start with a digit");
    }
    scanner_ = ahead;
    scanner_.start_statement();
    assembly_.count_item(position);
    const auto place = static_cast<Place>(program_.code.size());
    const std::uint64_t address = directives_.is_in_code() ? address_of(place) : data_base + program_.data.size();
    linker_.define(number.empty() ? std::string(name) : reader_.define_numbered_label(number),
                   {address, position, Linker::Definition::Kind::Label, directives_.stretch()});
    return true;
  }

  void statement() {
    const Position start = scanner_.here();
    const std::size_t text_begin = scanner_.offset();
    if (scanner_.peek() == '/') return scanner_.skip_line();
    if (scanner_.peek() == '{' && scanner_.next_word().find('}') != std::string_view::npos)
      decline("a choice of encoding", start);
    const bool is_quoted = scanner_.peek() == '"';
    Scanner before = scanner_;
    const std::string_view name = scanner_.name();
    if (!name.empty() && scanner_.accept("=")) return directives_.define_constant(name, start);
    if (name.empty() || is_quoted)
      before.unexpected("an instruction", "a line holds labels, and an instruction or a directive");
    if (name[0] == '.') return directives_.obey(name, scanner_.since(start));
    instruction(lower_case(name), scanner_.since(start), text_begin);
  }

  void instruction(const std::string& mnemonic, Position start, std::size_t text_begin) {
    std::optional<Instruction> made = instruction_named(mnemonic);
    if (!made) refuse_mnemonic(mnemonic, start, text_begin);
    if (scanner_.peek() != '\n' && !scanner_.follows_blank()) {
      cautions_.add(Caution::JoinedOperand,
                    concat("GNU as needs a space after ", quote(mnemonic), ", though macOS does not"), start);
    }
    std::array<Expression, 3> constants;
    for (bool has_more = scanner_.peek() != '\n'; has_more; has_more = scanner_.accept(",")) {
      if (made->count == constants.size()) {
        refuse({Rule::OperandCount, mnemonic}, quote(mnemonic) + " has too many operands", scanner_.since(start),
               "none takes more than three");
      }
      made->operands[made->count] = reader_.operand(constants[made->count]);
      made->operands[made->count].value = constants[made->count].number;
      ++made->count;
    }
    if (scanner_.peek() != '\n') return;  // The next step says what is wrong with the rest.
    made->position = scanner_.since(start);
    made->text_begin = static_cast<std::uint32_t>(text_begin);
    made->text_end = static_cast<std::uint32_t>(scanner_.taken_end());
    const std::uint8_t written = made->count;
    check_form(*made, mnemonic, cautions_);
    if (!directives_.is_in_code()) decline("instructions outside `.text`", made->position);

    // A shift's one operand moves up, to make room for its count.
    if (written == 1 && made->count == 2) std::swap(constants[0], constants[1]);
    for (std::uint8_t i = 0; i < made->count; ++i) linker_.use_in_operand(std::move(constants[i]), i);
    assembly_.count_item(start);
    program_.code.push_back(*made);
  }

  [[noreturn]] void refuse_mnemonic(const std::string& mnemonic, Position start, std::size_t text_begin) {
    scanner_.skip_statement();
    const std::string line =
        lower_case(std::string_view(program_.text).substr(text_begin, scanner_.offset() - text_begin));
    constexpr std::array special_registers{"%xmm", "%ymm", "%zmm", "%tmm", "%mm", "%k", "%bnd"};
    if (may_be_real(mnemonic) || std::ranges::any_of(special_registers, [&](const char* name) {
          return line.find(name) != std::string::npos;
        })) {
      decline("the instruction " + quote(mnemonic), start);
    }
    refuse({Rule::Mnemonic, mnemonic}, concat("there is no instruction ", quote(mnemonic), suggest_mnemonic(mnemonic)),
           start, "the book's pseudo-instructions must all be gone by the time that the assembly is printed");
  }

  Assembly& assembly_;
  Program& program_ = assembly_.program;
  Cautions& cautions_ = assembly_.cautions;
  Linker& linker_ = assembly_.linker;
  Scanner& scanner_ = assembly_.scanner;
  OperandReader& reader_ = assembly_.reader;
  Directives directives_{assembly_};
};

}  // namespace

Program assemble(std::string_view bytes, std::string_view own_runtime) {
  if (bytes.size() > most_text_bytes) {
    fail(ErrorKind::TooLarge, concat("a file of assembly may have ", most_text_bytes >> 20U, " MiB"));
  }
  Program program;
  program.text = decode_text(bytes);
  Assembly assembly(program, own_runtime, has_label(program.text, "_main:"));
  check_encoding(bytes, assembly.cautions);
  try {
    Assembler(assembly).run();
  } catch (const Fault& fault) {
    refuse_slip_behind(fault, program.text);
    throw;
  }
  return program;
}

}  // namespace lockstep::x86
