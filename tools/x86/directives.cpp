#include "x86/directives.hpp"

#include <algorithm>
#include <bit>

#include "x86/directive_names.hpp"
#include "x86/mnemonics.hpp"
#include "x86/runtime_names.hpp"

namespace lockstep::x86 {
namespace {

constexpr std::string_view idle_directives =
    ".addrsig .addrsig_sym .att_syntax .build_version .code64 .ident .loc .macosx_version_min "
    ".subsections_via_symbols";

constexpr std::string_view symbol_rule = "a label has only letters, digits, `_`, `.` and `$`";
constexpr std::string_view section_rule =
    R"(a section is written as `.section .rodata`, or as `.section .note.GNU-stack,"",@progbits`)";

Width width_of_numbers(std::string_view directive) {
  return is_listed(directive, ".quad .8byte")                 ? Width::Quad
         : is_listed(directive, ".long .int .4byte")          ? Width::Long
         : is_listed(directive, ".word .short .value .2byte") ? Width::Short
         : directive == ".byte"                               ? Width::Byte
                                                              : Width::Unknown;
}

}  // namespace

void Directives::obey(std::string_view written, Position at) {
  const std::string name = lower_case(written);
  if (is_listed(name, ".align .balign .p2align"))
    return align(name == ".p2align" || (name == ".align" && assembly_.is_for_macos), at);
  if (is_clang_directive(name)) note_mac_directive(quote(name), at);
  if (is_listed(name, ".globl .global .weak .hidden .local .protected .private_extern")) return declare(name);
  if (name == ".extern") return declare_externals();
  if (name == ".size") return check_size();
  if (name == ".type") return check_type();
  if (name == ".file") return check_file_name();
  if (name == ".section") return named_section(at);
  if (is_listed(name, ".comm .lcomm")) return common(name == ".lcomm", at);
  if (is_listed(name, ".zero .space .skip")) return space(at);
  if (is_listed(name, ".ascii .asciz .string")) return strings(name != ".ascii", at);
  if (const Width width = width_of_numbers(name); width != Width::Unknown) return numbers(width, at);
  if (is_listed(name, ".text .data .bss")) {
    optional_numbers(1);
    enter_section(name);
  } else if (is_listed(name, ".set .equ")) {
    const std::string_view constant_name = symbol();
    scanner_.expect(',', "the name is followed by a comma and a value");
    define_constant(constant_name, at);
  } else if (is_listed(name, idle_directives) || name.starts_with(".cfi_")) {
    if (scanner_.skip_statement() == "noprefix") decline("registers without `%`", at);
  } else if (name == ".end") {
    has_ended_ = true;
  } else if (is_gnu_directive(name) || is_clang_directive(name)) {
    decline(name == ".intel_syntax" ? "Intel syntax; it reads AT&T syntax" : "the directive " + quote(name), at);
  } else {
    refuse(Rule::Directive, concat("there is no directive ", quote(written), suggest_directive(name)), at,
           "a word that starts with `.` is a directive, unless a `:` follows it to make it a label");
  }
}

std::string_view Directives::symbol() {
  const Position start = scanner_.here();
  const std::string_view name = scanner_.name();
  if (name.empty()) scanner_.unexpected("a label", symbol_rule);
  if (scanner_.is_at_item_end() || scanner_.follows_blank()) return name;
  const std::string_view rest = scanner_.next_word();
  refuse(Rule::LabelName, quote(concat(name, rest.substr(0, rest.find(',')))) + " cannot be a label", start,
         std::string(symbol_rule));
}

std::uint64_t Directives::constant() {
  const Expression value = assembly_.reader.expression();
  if (!value.labels.empty()) decline("a label in place of this number", value.labels[0].position);
  return value.number;
}

/// For a number that GNU as needs at once. It can work out the distance between two labels, but not one's address.
std::uint64_t Directives::plain_number() {
  const Expression value = assembly_.reader.expression();
  if (value.labels.empty()) return value.number;
  const auto& [label, position] = value.labels[0];
  if (value.labels.size() > 1) decline("a label in place of this number", position);
  refuse(Rule::Number, quote(label) + " is not a number", position, "this directive takes a plain number, with no `$`");
}

/// Gives the first, and ignores the others. Any may be left out.
std::uint64_t Directives::optional_numbers(std::size_t most) {
  const auto next = [&] { return scanner_.is_at_item_end() ? 0 : plain_number(); };
  const std::uint64_t first = next();
  for (std::size_t count = 1; count < most && scanner_.accept(","); ++count) next();
  return first;
}

void Directives::define_constant(std::string_view name, Position at) {
  assembly_.count_item(at);
  if (name == "." || scanner_.peek() == '=') decline("this assignment", at);
  const std::uint64_t value = constant();
  // The linker serves any use that came before.
  if (assembly_.reader.constants.insert_or_assign(std::string(name), value).second)
    linker_.define(std::string(name), {value, at, Linker::Definition::Kind::Constant});
}

void Directives::declare(std::string_view directive) {
  do {
    assembly_.count_item(scanner_.here());
    const std::string_view name = symbol();
    if (is_listed(directive, ".globl .global .weak")) linker_.make_global(name);
    if (directive == ".weak") linker_.make_weak(name);
  } while (scanner_.accept(",") && scanner_.peek() != '\n');
}

/// GNU as does not read this line at all, so nothing in it is wrong.
void Directives::declare_externals() {
  do {
    assembly_.count_item(scanner_.here());
    linker_.make_external(scanner_.name());
  } while (scanner_.accept(","));
  scanner_.skip_statement();
}

/// Only a debugger wants the size, so it is not worked out.
void Directives::check_size() {
  constexpr std::string_view rule = "a function's size is written `.size f, .-f`";
  symbol();
  scanner_.expect(',', rule);
  do {
    const Position start = scanner_.here();
    const char first = scanner_.peek();
    if (std::string_view("+-*/()").find(first) != std::string_view::npos) {
      scanner_.expect(first, rule);
    } else if (scanner_.digits().empty()) {
      const std::string_view name = scanner_.name();
      if (name.empty()) scanner_.unexpected("a size", rule);
      assembly_.count_item(start);
      if (name != ".") linker_.mention({std::string(name), scanner_.since(start)});
    }
  } while (scanner_.peek() != '\n');
}

void Directives::check_type() {
  constexpr std::string_view rule = "a function's type is written `.type f, @function`";
  constexpr std::string_view types =
      "function object notype common tls_object gnu_indirect_function gnu_unique_object 0 1 2 5 6 10";
  if (scanner_.name().empty()) scanner_.unexpected("a label", rule);
  scanner_.accept(",");
  if (!scanner_.accept("@")) scanner_.accept("%");
  Scanner before = scanner_;
  const std::string_view type = is_digit(scanner_.peek()) ? scanner_.digits() : scanner_.name();
  if (!is_listed(type, types) && !type.starts_with("STT_")) before.unexpected("a type", rule);
}

void Directives::check_file_name() {
  const bool is_numbered = !scanner_.digits().empty();
  scanner_.string();
  if (is_numbered) scanner_.skip_statement();
}

void Directives::note_mac_directive(const std::string& what, Position at) {
  assembly_.cautions.add(Caution::MacDirective, concat("Clang and macOS take ", what, ", but GNU as refuses it"), at);
}

void Directives::enter_section(std::string name) {
  section_ = std::move(name);
  if (!stretches_.contains(section_)) start_stretch();
}

void Directives::named_section(Position at) {
  std::string name(scanner_.section_name());
  if (name.empty()) scanner_.unexpected("the name of a section", section_rule);
  if (scanner_.accept(",")) {
    if (is_listed(name, "__TEXT __DATA __DATA_CONST __DWARF __LD __LLVM")) {
      name += concat(',', scanner_.section_name());
      scanner_.skip_statement();
      note_mac_directive("this name of a section", scanner_.since(at));
    } else {
      check_section_flags();
    }
  }
  enter_section(std::move(name));
}

void Directives::check_section_flags() {
  Scanner before = scanner_;
  if (scanner_.peek() != '"' || scanner_.string().find_first_not_of("adelowxGMRST?0123456789") != std::string::npos)
    before.unexpected("a section's flags", section_rule);
  if (!scanner_.accept(",")) return;
  const bool is_marked = scanner_.accept("@") || scanner_.accept("%");
  if (!is_marked && scanner_.peek() != '"' && !is_digit(scanner_.peek()))
    scanner_.unexpected("a section's type", section_rule);
  if (scanner_.digits().empty()) scanner_.name();
  if (scanner_.accept(",")) scanner_.skip_statement();
}

void Directives::align(bool is_power, Position at) {
  constexpr std::uint64_t largest_power = 24;
  const std::uint64_t amount = optional_numbers(3);
  if (!is_power && amount != 0 && !std::has_single_bit(amount)) {
    refuse(Rule::Alignment, concat("cannot align to ", static_cast<std::int64_t>(amount), " bytes"), scanner_.since(at),
           "an alignment is a power of two");
  }
  if (amount > (is_power ? largest_power : std::uint64_t{1} << largest_power))
    decline("so large an alignment", scanner_.since(at));
  const std::uint64_t size = is_power ? std::uint64_t{1} << std::min<std::uint64_t>(amount, 16) : amount;
  if (size <= 1) return;
  start_stretch();
  if (!is_in_code()) fill(-std::uint64_t{data_.size()} % size, 0, at);
}

void Directives::fill(std::uint64_t count, std::uint64_t byte, Position at) {
  if (count > most_data_bytes - data_.size()) {
    fail(ErrorKind::TooLarge, concat("a program may have ", most_data_bytes >> 20U, " MiB of data"), at);
  }
  data_.insert(data_.end(), count, static_cast<std::uint8_t>(byte));
}

void Directives::require_room_for_value(bool is_nonzero, Position at) const {
  if (is_in_code()) decline("data among the instructions", at);
  if (is_nonzero && section_ == ".bss")
    refuse(Rule::Directive, "`.bss` can hold only zeros", at, "put `.data` before this");
}

void Directives::common(bool is_local, Position at) {
  using Kind = Linker::Definition::Kind;
  const std::string name(symbol());
  scanner_.accept(",");
  const std::uint64_t size = plain_number();
  if (scanner_.accept(",")) plain_number();
  // The linker makes one variable of all the common ones with a name, and of the runtime's.
  const std::string_view c_name = std::string_view(name).substr(assembly_.is_for_macos && name[0] == '_' ? 1 : 0);
  if (!is_local && (std::ranges::count(global_names, c_name) > 0 || linker_.is_common(name))) return;
  assembly_.count_item(at);
  fill(-data_.size() % 16, 0, at);
  linker_.define(name, {data_base + data_.size(), at, is_local ? Kind::Label : Kind::Common});
  fill(size, 0, at);
}

void Directives::space(Position at) {
  const std::uint64_t count = scanner_.is_at_item_end() ? 0 : constant();
  const std::uint64_t byte = scanner_.accept(",") && !scanner_.is_at_item_end() ? constant() : 0;
  require_room_for_value(false, at);
  fill(count, section_ == ".bss" ? 0 : byte, at);
}

void Directives::strings(bool ends_each, Position at) {
  for (bool has_more = scanner_.peek() != '\n'; has_more; has_more = scanner_.accept(",")) {
    if (scanner_.is_at_item_end()) continue;
    std::string bytes = scanner_.string();
    while (scanner_.peek() == '"') bytes += scanner_.string();
    if (ends_each) bytes += '\0';
    require_room_for_value(bytes.find_first_not_of('\0') != std::string::npos, at);
    for (const char c : bytes) fill(1, static_cast<unsigned char>(c), at);
  }
}

void Directives::numbers(Width width, Position at) {
  for (bool has_more = scanner_.peek() != '\n'; has_more; has_more = scanner_.accept(",")) {
    const Expression value = assembly_.reader.expression_or_zero();
    if (!scanner_.is_at_item_end()) return;  // The next step says what is wrong with the rest.
    require_room_for_value(value.number != 0 || !value.labels.empty(), at);
    if (!value.labels.empty()) assembly_.count_item(at);
    linker_.use_in_data(value, width);
    for (unsigned i = 0; i < bytes_in(width); ++i) fill(1, value.number >> (8 * i), at);
  }
}

}  // namespace lockstep::x86
