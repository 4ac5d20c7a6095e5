#include "x86/operand_reader.hpp"

#include <algorithm>
#include <charconv>
#include <optional>

#include "support/text.hpp"
#include "x86/fault.hpp"
#include "x86/mnemonics.hpp"

namespace lockstep::x86 {
namespace {

constexpr std::string_view address_rule = "an address is written offset(base, index, scale), or label(%rip)";

constexpr std::string_view other_relocations =
    "dtpoff got gotoff gotpcrel gotplt gottpoff pltoff size tlscall tlsdesc tlsgd tlsld tlvp tpoff";

std::optional<Operand> find_register(const std::string& name) {
  static const auto table = [] {
    std::map<std::string, Operand> all;
    for (std::uint8_t i = 0; i < register_count; ++i) {
      for (const Width width : {Width::Byte, Width::Short, Width::Long, Width::Quad}) {
        all[name_of(Register{i}, width)] = {.kind = Operand::Kind::Register, .base = Register{i}, .width = width};
      }
      if (i >= 4) continue;
      all[concat('%', "acdb"[i], 'h')] = {
          .kind = Operand::Kind::Register, .base = Register{i}, .width = Width::Byte, .is_high_byte = true};
    }
    all["%rip"] = {.kind = Operand::Kind::Register, .is_from_rip = true};
    return all;
  }();
  const auto found = table.find(name);
  return found != table.end() ? std::optional(found->second) : std::nullopt;
}

/// Those for vectors, floating point, segments and the system.
bool is_special_register(std::string_view name) {
  constexpr std::array stems{"%xmm", "%ymm", "%zmm", "%tmm", "%mm", "%st", "%k",  "%bnd", "%cr",
                             "%dr",  "%db",  "%cs",  "%ds",  "%es", "%fs", "%gs", "%ss",  "%eip"};
  return std::ranges::find(stems, name.substr(0, name.find_first_of("0123456789"))) != stems.end();
}

std::uint64_t calculate(std::string_view symbol, std::uint64_t left, std::uint64_t right) {
  const auto divisor = static_cast<std::int64_t>(right == 0 ? 1 : right);  // GNU as only warns of zero.
  switch (symbol[0]) {
    case '+': return left + right;
    case '-': return left - right;
    case '|': return left | right;
    case '&': return left & right;
    case '^': return left ^ right;
    case '*': return left * right;
    case '/': return divisor == -1 ? -left : static_cast<std::uint64_t>(static_cast<std::int64_t>(left) / divisor);
    case '<': return right < 64 ? left << right : 0;
    default: return right < 64 ? left >> right : 0;
  }
}

/// Another label is kept only so that a missing one can be named.
void add_labels(Expression& left, const Expression& right, std::string_view symbol) {
  const std::size_t count = left.labels.size() + right.labels.size();
  const bool only_adds = symbol == "+" || (symbol == "-" && right.labels.empty());
  left.is_intricate = left.is_intricate || right.is_intricate || count > 1 || (count == 1 && !only_adds);
  if (left.labels.size() < 2) left.labels.insert(left.labels.end(), right.labels.begin(), right.labels.end());
}

std::string without_leading_zeros(std::string_view digits) {
  return std::string(digits.substr(std::min(digits.find_first_not_of('0'), digits.size() - 1)));
}

}  // namespace

bool is_register_name(const std::string& name) { return find_register(name).has_value(); }

std::string name_of(Register which, Width width) {
  constexpr std::array<std::string_view, 8> old_names{"ax", "cx", "dx", "bx", "sp", "bp", "si", "di"};
  const auto number = static_cast<std::size_t>(which);
  if (number >= old_names.size()) {
    return concat("%r", number,
                  width == Width::Byte    ? "b"
                  : width == Width::Short ? "w"
                  : width == Width::Long  ? "d"
                                          : "");
  }
  if (width == Width::Byte) return concat('%', old_names[number].substr(0, number < 4 ? 1 : 2), 'l');
  return concat(width == Width::Quad ? "%r" : width == Width::Long ? "%e" : "%", old_names[number]);
}

bool OperandReader::is_at_rare_operator() {
  Scanner ahead = scanner_;
  return ahead.accept("%") ? !ahead.digits().empty()
                           : std::string_view("<>!=").find(ahead.peek()) != std::string_view::npos;
}

/// GNU as binds the bitwise operators more tightly than `+`, unlike C.
Expression OperandReader::binary(int level, int depth) {
  static const std::array<std::vector<std::string_view>, 3> symbols{
      {{"+", "-"}, {"|", "&", "^"}, {"*", "/", "<<", ">>"}}};
  if (level == static_cast<int>(symbols.size())) return unary(depth);
  const auto& here = symbols[static_cast<std::size_t>(level)];
  Expression left = binary(level + 1, depth);
  for (;;) {
    const auto symbol = std::ranges::find_if(here, [&](std::string_view each) { return scanner_.accept(each); });
    if (symbol == here.end() && level == 0 && is_at_rare_operator()) decline("this operator", scanner_.here());
    if (symbol == here.end()) return left;
    const Expression right = binary_or_zero(level + 1, depth);
    left.number = calculate(*symbol, left.number, right.number);
    add_labels(left, right, *symbol);
  }
}

Expression OperandReader::binary_or_zero(int level, int depth) {
  if (!scanner_.is_at_item_end() && !is_at_registers()) return binary(level, depth);
  cautions_.add(Caution::MissingTerm, "a number is missing here; GNU as warns and takes 0, but macOS refuses it",
                scanner_.here());
  return {};
}

Expression OperandReader::unary(int depth) {
  constexpr int deepest = 32;
  if (depth > deepest) {
    fail(ErrorKind::TooLarge, concat("an expression may nest ", deepest, " deep"), scanner_.here());
  }
  if (const bool is_round = scanner_.accept("("); is_round || scanner_.accept("[")) {
    Expression inner = binary(0, depth + 1);
    scanner_.expect(is_round ? ')' : ']', address_rule);
    return inner;
  }
  if (scanner_.accept("'")) return {scanner_.character()};
  if (scanner_.peek() == '!') decline("this operator", scanner_.here());
  if (scanner_.accept("+")) return unary(depth + 1);
  const bool negates = scanner_.accept("-");
  if (!negates && !scanner_.accept("~")) return scanner_.peek() >= '0' && scanner_.peek() <= '9' ? number() : label();
  Expression operand = unary(depth + 1);
  operand.number = negates ? -operand.number : ~operand.number;
  operand.is_intricate = !operand.labels.empty();
  return operand;
}

Expression OperandReader::number() {
  const Position start = scanner_.here();
  const std::string_view written = scanner_.digits();
  if (written.find_first_not_of("0123456789") == written.size() - 1 &&
      (written.back() == 'f' || written.back() == 'b')) {
    const std::string name = without_leading_zeros(written.substr(0, written.size() - 1));
    return {0, {{concat(name, ':', numbered_labels_[name] + (written.back() == 'f' ? 1 : 0)), scanner_.since(start)}}};
  }
  std::string text = lower_case(written);
  // C's suffixes are ignored.
  text.erase(text.find_last_not_of('l') + 1);
  if (text.back() == 'u') text.pop_back();
  const int base = text.starts_with("0x") ? 16 : text.starts_with("0b") ? 2 : text[0] == '0' ? 8 : 10;
  const char* end = text.data() + text.size();
  std::uint64_t value = 0;
  const auto [stopped, error] = std::from_chars(text.data() + (base == 16 || base == 2 ? 2 : 0), end, value, base);
  if (error == std::errc::result_out_of_range) {
    refuse(Rule::Number, quote(written) + " is too large", scanner_.since(start), "a number has at most 64 bits");
  }
  if (error != std::errc() || stopped != end) {
    refuse(Rule::Number, quote(written) + " is not a number", scanner_.since(start),
           "a number is whole, and is decimal unless it starts with 0x, 0b, or 0 for octal");
  }
  return {value};
}

Expression OperandReader::label() {
  const Position start = scanner_.here();
  const std::string_view name = scanner_.name();
  if (name.empty()) {
    scanner_.unexpected("a number or a label",
                        "an operand is $number, %register or an address, and `#` starts a comment");
  }
  if (name == ".") decline("`.` as an address", start);
  if (scanner_.accept("@")) {
    const std::string relocation = lower_case(scanner_.name());
    if (is_listed(relocation, other_relocations)) decline("this relocation", scanner_.since(start));
    if (relocation != "plt") {
      refuse(Rule::Syntax, concat("there is no relocation ", quote('@' + relocation)), scanner_.since(start),
             "a label has only letters, digits, `_`, `.` and `$`");
    }
  }
  if (const auto constant = constants.find(name); constant != constants.end()) return {constant->second};
  return {0, {{std::string(name), scanner_.since(start)}}};
}

std::string OperandReader::define_numbered_label(std::string_view number) {
  const std::string name = without_leading_zeros(number);
  return concat(name, ':', ++numbered_labels_[name]);
}

Operand OperandReader::named_register() {
  const Position start = scanner_.here();
  scanner_.expect('%', address_rule);
  const std::string name = '%' + lower_case(scanner_.peek() == '"' ? "" : scanner_.name());
  if (const auto found = find_register(name)) return *found;
  if (is_special_register(name)) decline("the register " + quote(name), scanner_.since(start));
  refuse(Rule::RegisterName, quote(name) + " is not a register", scanner_.since(start),
         "the 64-bit registers are %rax, %rbx, %rcx, %rdx, %rsi, %rdi, %rbp, %rsp, and %r8 to %r15");
}

/// A parenthesis may start either an address's registers or its offset.
bool OperandReader::is_at_registers() {
  Scanner ahead = scanner_;
  return ahead.accept("(") && (ahead.peek() == '%' || ahead.peek() == ',');
}

void OperandReader::read_address_registers(Operand& memory) {
  const Position start = scanner_.here();
  const auto require = [&](bool holds, const char* rule) {
    if (!holds) refuse(Rule::AddressForm, "this is not an address", scanner_.since(start), rule);
  };
  const auto next_register = [&] {
    const Operand found = named_register();
    const bool has_base = memory.base != Register::None;
    require(found.width >= Width::Long && (!has_base || found.width == memory.width),
            "an address's registers all have 64 bits, or all 32");
    memory.width = found.width;
    return found;
  };
  scanner_.expect('(', address_rule);
  if (scanner_.peek() != ',') {
    const Operand base = next_register();
    memory.base = base.base;
    memory.is_from_rip = base.is_from_rip;
  }
  if (scanner_.accept(",")) {
    if (scanner_.peek() == '%') {
      memory.index = next_register().base;
      require(memory.index != Register::Rsp && memory.index != Register::None && !memory.is_from_rip,
              "%rsp cannot be an index, and %rip stands alone");
      if (scanner_.peek() != ')') scanner_.expect(',', address_rule);
    }
    const std::uint64_t scale = scanner_.peek() == ')' && memory.index != Register::None ? 1 : expression().number;
    require(scale == 1 || scale == 2 || scale == 4 || scale == 8, "the scale is 1, 2, 4 or 8");
    memory.scale = static_cast<std::uint8_t>(scale);
  }
  scanner_.expect(')', address_rule);
}

Operand OperandReader::operand(Expression& constant) {
  const Position start = scanner_.here();
  const bool is_starred = scanner_.accept("*");
  Operand result;
  if (scanner_.peek() == '%') {
    result = named_register();
    if (result.is_from_rip)
      refuse(Rule::AddressForm, "%rip is not an operand", scanner_.since(start), std::string(address_rule));
  } else if (scanner_.accept("$")) {
    constant = expression();
  } else {
    result.kind = Operand::Kind::Memory;
    if (!is_at_registers()) constant = expression();
    if (scanner_.peek() == '(') read_address_registers(result);
    if (result.is_from_rip && constant.labels.empty()) decline("%rip without a label", scanner_.since(start));
  }
  result.is_starred = is_starred;
  return result;
}

}  // namespace lockstep::x86
