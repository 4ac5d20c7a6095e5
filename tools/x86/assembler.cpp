#include "x86/assembler.hpp"

#include <algorithm>
#include <bit>

#include "support/encoding.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"
#include "x86/fault.hpp"
#include "x86/forms.hpp"
#include "x86/linker.hpp"
#include "x86/mnemonics.hpp"
#include "x86/runtime_names.hpp"

namespace lockstep::x86 {
namespace {

constexpr std::string_view idle_directives =
    ".addrsig .addrsig_sym .att_syntax .build_version .code64 .file .hidden .ident .loc .local .macosx_version_min "
    ".private_extern .protected .size .subsections_via_symbols .type";

class Assembler {
 public:
  Assembler(Program& program, std::string_view own_runtime) : program_(program), linker_(program, own_runtime) {}

  void run() {
    program_.data.resize(8 * global_names.size());
    do {
      while (scanner_.peek() != '\n' && label()) {
      }
      if (scanner_.peek() != '\n') statement();
    } while (!has_ended_ && scanner_.next_statement());
    Instruction end;
    if (!program_.code.empty()) end.position = program_.code.back().position;
    program_.code.push_back(end);
    linker_.link();
  }

 private:
  void count_item(Position position) {
    if (++items_ <= most_items) return;
    fail(ErrorKind::TooLarge, concat("a program may have ", most_items, " instructions and labels"), position);
  }

  bool label() {
    const Position start = scanner_.here();
    Scanner ahead = scanner_;
    const std::string_view number = ahead.digits();
    const std::string_view name = number.empty() ? ahead.name() : number;
    const Position position = ahead.since(start);
    if (name.empty() || (!number.empty() && name.find_first_not_of("0123456789") != std::string_view::npos) ||
        !ahead.accept(":")) {
      const std::string_view word = scanner_.next_word();
      if (!word.ends_with(':') || word.find_first_of(";#/\"") != std::string_view::npos) return false;
      refuse(Rule::LabelName, quote(word.substr(0, word.size() - 1)) + " cannot be a label", start,
             "a label has only letters, digits, `_`, `.` and `$`, and does not start with a digit");
    }
    scanner_ = ahead;
    count_item(position);
    const auto place = static_cast<Place>(program_.code.size());
    linker_.define(number.empty() ? std::string(name) : reader_.define_numbered_label(number),
                   is_in_code_ ? address_of(place) : data_base + program_.data.size(), position);
    return true;
  }

  void statement() {
    const Position start = scanner_.here();
    const std::size_t text_begin = scanner_.offset();
    if (scanner_.peek() == '/') return scanner_.skip_line();
    if (scanner_.peek() == '{') decline("a choice of encoding", start);
    const std::string_view name = scanner_.name();
    if (name.empty()) scanner_.unexpected("an instruction", "a line holds labels, and an instruction or a directive");
    if (scanner_.accept("=")) return define_constant(name, start);
    if (name[0] == '.') return directive(lower_case(name), scanner_.since(start));
    instruction(lower_case(name), scanner_.since(start), text_begin);
  }

  void instruction(const std::string& mnemonic, Position start, std::size_t text_begin) {
    std::optional<Instruction> made = instruction_named(mnemonic);
    if (!made) refuse_mnemonic(mnemonic, start, text_begin);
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
    check_form(*made, mnemonic);
    if (!is_in_code_) decline("instructions outside `.text`", made->position);

    // A shift's one operand moves up, to make room for its count.
    if (written == 1 && made->count == 2) std::swap(constants[0], constants[1]);
    for (std::uint8_t i = 0; i < made->count; ++i) linker_.use_in_operand(std::move(constants[i]), i);
    count_item(start);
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

  void directive(const std::string& name, Position at) {
    if (name == ".text" || name == ".data" || name == ".bss" || name == ".section") return section(name);
    if (is_listed(name, ".globl .global .weak .extern")) return declare(name);
    if (is_listed(name, ".align .balign .p2align"))
      return align(name == ".p2align" || (name == ".align" && is_for_macos_), at);
    if (is_listed(name, idle_directives) || name.starts_with(".cfi_")) return scanner_.skip_statement();
    if (is_listed(name, ".set .equ")) return define_constant(name_and_comma(), at);
    if (is_listed(name, ".comm .lcomm")) return common(at);
    has_ended_ = name == ".end";
    if (!has_ended_) data(name, at);
  }

  std::string_view symbol() {
    const std::string_view name = scanner_.name();
    const bool is_whole = !name.empty() && (scanner_.peek() == '\n' || scanner_.peek() == ',');
    if (!is_whole) scanner_.unexpected("a label", "a label has only letters, digits, `_`, `.` and `$`");
    return name;
  }

  std::string_view name_and_comma() {
    const std::string_view name = symbol();
    scanner_.expect(',', "the name is followed by a comma and a value");
    return name;
  }

  std::uint64_t constant() {
    const Expression value = reader_.expression();
    if (!value.labels.empty()) decline("a label in place of this number", value.labels[0].position);
    return value.number;
  }

  void define_constant(std::string_view name, Position at) {
    count_item(at);
    const std::uint64_t value = constant();
    // The linker serves any use that came before.
    if (reader_.constants.insert_or_assign(std::string(name), value).second)
      linker_.define(std::string(name), value, at);
  }

  void section(const std::string& directive) {
    const std::size_t start = scanner_.offset();
    scanner_.skip_statement();
    std::string name = directive == ".section" ? program_.text.substr(start, scanner_.offset() - start) : directive;
    std::erase_if(name, [](char c) { return c == ' ' || c == '\t' || c == '"'; });
    is_in_code_ = name.starts_with(".text") || name.starts_with("__TEXT,__text");
  }

  void declare(std::string_view directive) {
    do {
      count_item(scanner_.here());
      const std::string_view name = symbol();
      if (directive != ".extern") linker_.make_global(name);
      if (directive == ".extern" || directive == ".weak") linker_.make_external(name);
    } while (scanner_.accept(","));
  }

  void align(bool is_power, Position at) {
    const std::uint64_t amount = scanner_.peek() == '\n' ? 0 : constant();
    scanner_.skip_statement();
    if (!is_power && amount != 0 && !std::has_single_bit(amount)) {
      refuse(Rule::Alignment, concat("cannot align to ", amount, " bytes"), scanner_.since(at),
             "an alignment is a power of two");
    }
    const std::uint64_t size = is_power ? std::uint64_t{1} << std::min<std::uint64_t>(amount, 16) : amount;
    if (!is_in_code_ && size > 1) fill(-std::uint64_t{program_.data.size()} % size, 0, at);
  }

  void fill(std::uint64_t count, std::uint64_t byte, Position at) {
    if (count > most_data_bytes - program_.data.size()) {
      fail(ErrorKind::TooLarge, concat("a program may have ", most_data_bytes >> 20U, " MiB of data"), at);
    }
    program_.data.insert(program_.data.end(), count, static_cast<std::uint8_t>(byte));
  }

  void common(Position at) {
    const std::string name(name_and_comma());
    const std::uint64_t size = constant();
    scanner_.skip_statement();
    if (std::ranges::find(global_names, name) != global_names.end() || linker_.defines(name)) return;
    count_item(at);
    fill(-program_.data.size() % 16, 0, at);
    linker_.define(name, data_base + program_.data.size(), at);
    fill(size, 0, at);
  }

  void data(const std::string& name, Position at) {
    const Width width = is_listed(name, ".quad .8byte")                 ? Width::Quad
                        : is_listed(name, ".long .int .4byte")          ? Width::Long
                        : is_listed(name, ".word .short .value .2byte") ? Width::Short
                        : name == ".byte"                               ? Width::Byte
                                                                        : Width::Unknown;
    const bool is_text = is_listed(name, ".ascii .asciz .string");
    if (width == Width::Unknown && !is_text && !is_listed(name, ".zero .space .skip")) {
      const std::string slip = did_you_mean(name, std::array<std::string_view, 1>{".globl"});
      if (!slip.empty())
        refuse(Rule::Directive, concat("there is no directive ", quote(name), slip), at, "`main` must be `.globl`");
      decline("the directive " + quote(name), at);
    }
    if (is_in_code_) decline("data among the instructions", at);
    if (width == Width::Unknown && !is_text) {
      const std::uint64_t count = constant();
      return fill(count, scanner_.accept(",") ? constant() : 0, at);
    }
    for (bool has_more = scanner_.peek() != '\n'; has_more; has_more = scanner_.accept(",")) {
      if (is_text) {
        do {
          for (const char c : scanner_.string()) fill(1, static_cast<unsigned char>(c), at);
        } while (scanner_.peek() == '"');
        fill(name == ".ascii" ? 0 : 1, 0, at);
        continue;
      }
      const Expression value = reader_.expression();
      if (!value.labels.empty()) count_item(at);
      linker_.use_in_data(value, width);
      for (unsigned i = 0; i < bytes_in(width); ++i) fill(1, value.number >> (8 * i), at);
    }
  }

  Program& program_;
  Linker linker_;
  Scanner scanner_{program_.text};
  OperandReader reader_{scanner_};
  std::size_t items_ = 0;
  bool is_in_code_ = true;
  bool has_ended_ = false;
  bool is_for_macos_ = program_.text.find("\n_main:") != std::string::npos;
};

}  // namespace

Program assemble(std::string_view bytes, std::string_view own_runtime) {
  if (bytes.size() > most_text_bytes) {
    fail(ErrorKind::TooLarge, concat("a file of assembly may have ", most_text_bytes >> 20U, " MiB"));
  }
  Program program;
  program.text = decode_text(bytes);
  Assembler(program, own_runtime).run();
  return program;
}

}  // namespace lockstep::x86
