#include "lsa/spelling.hpp"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <unordered_map>

#include "engine/python_text.hpp"
#include "support/suggest.hpp"
#include "system/format.hpp"

namespace lockstep::lsa {
namespace {

constexpr std::string_view nan_with_bits = "nan:";
constexpr std::uint64_t usual_nan = 0x7FF8000000000000;

double read_double(const Word& word) {
  const std::string text(word.text);
  const char* const end = text.data() + text.size();
  if (word.is_integer()) word.refuse(concat("a constant is no integer; use push_integer, or write ", text, ".0"));
  if (text == "inf" || text == "-inf") return text == "inf" ? HUGE_VAL : -HUGE_VAL;
  std::uint64_t bits = usual_nan;
  if (text == "nan" || (text.starts_with(nan_with_bits) && text.size() == nan_with_bits.size() + 16 &&
                        std::from_chars(&text[nan_with_bits.size()], end, bits, 16).ptr == end)) {
    return std::bit_cast<double>(bits);
  }
  char* stop = nullptr;
  const double value = std::strtod(text.c_str(), &stop);
  if (stop != end || text.find_first_not_of("0123456789+-.eE") != std::string::npos)
    word.refuse(concat(R"(expected a constant, such as 1.5 or "abc", found )", quote(text)));
  if (std::isinf(value)) word.refuse(quote(text) + " is too large for a double");
  return value;
}

std::string write_double(double value) {
  const auto bits = std::bit_cast<std::uint64_t>(value);
  return std::isnan(value) && bits != usual_nan ? formatted("{}{:016x}", nan_with_bits, bits) : python_double(value);
}

}  // namespace

std::optional<bc::Opcode> opcode_named(std::string_view mnemonic) {
  static const std::unordered_map<std::string_view, bc::Opcode> opcodes = [] {
    std::unordered_map<std::string_view, bc::Opcode> all;
    for (std::size_t number = 0; number < bc::opcode_table.size(); ++number) {
      if (!bc::opcode_table[number].mnemonic.empty())
        all.emplace(bc::opcode_table[number].mnemonic, static_cast<bc::Opcode>(number));
    }
    return all;
  }();
  const auto found = opcodes.find(mnemonic);
  return found != opcodes.end() ? std::optional(found->second) : std::nullopt;
}

bc::Opcode read_opcode(const Word& word) {
  if (const std::optional<bc::Opcode> opcode = opcode_named(word.text)) return *opcode;
  if (word.text.starts_with('#') || word.text.starts_with("//")) word.refuse("a comment starts with `;`");
  const std::string lower = lower_case(word.text);
  std::vector<std::string_view> mnemonics;
  for (const bc::OpcodeInfo& each : bc::opcode_table) {
    if (!each.mnemonic.empty()) mnemonics.push_back(each.mnemonic);
  }
  // Other stack machines shorten their names, as in `push` and `mul`.
  const auto longer = std::ranges::find_if(mnemonics, [&](std::string_view each) { return each.starts_with(lower); });
  word.refuse(
      concat("there is no instruction ", quote(word.text),
             longer != mnemonics.end() ? concat("; did you mean `", *longer, "`?") : did_you_mean(lower, mnemonics)));
}

std::uint32_t read_operator(const Word& word, bc::Opcode opcode) {
  if (const std::optional<std::uint32_t> raw = word.raw_number()) return *raw;
  for (std::uint32_t each = 0; each < bc::operator_symbols.size(); ++each) {
    if (word.is(bc::operator_symbols[each]) && takes_operator(opcode, static_cast<bc::Operator>(each))) return each;
  }
  return static_cast<std::uint32_t>(word.one_of(bc::operator_symbols, "an operator"));
}

std::string write_operator(std::uint64_t operand, bc::Opcode opcode) {
  const bool fits = operand < bc::operator_symbols.size() && takes_operator(opcode, static_cast<bc::Operator>(operand));
  return fits ? std::string(bc::operator_symbols[operand]) : concat('#', operand);
}

std::string write_string(std::string_view bytes) {
  std::string out = "\"";
  while (!bytes.empty()) {
    const std::string_view character = bytes.substr(0, first_character(bytes).bytes);
    bytes.remove_prefix(character.size());
    if (const std::size_t at = std::string_view("\n\t\r\"\\").find(character[0]); at != std::string_view::npos) {
      out += concat('\\', "ntr\"\\"[at]);
    } else if (printable(character) == character) {
      out += character;
    } else {
      for (const char byte : character) out += "\\x" + hexadecimal(static_cast<unsigned char>(byte), 2);
    }
  }
  return out + '"';
}

std::string write_name(std::string_view name) {
  Cursor cursor(name);
  while (cursor.peek() != '#' && take_plain_character(cursor)) {
  }
  const bool is_plain = cursor.at_end() && !name.empty() && !looks_like_integer(name) && name != "/" &&
                        !name.starts_with('@') && !name.starts_with('*') && !name.ends_with('=') &&
                        !name.ends_with(':') && name.find_first_of(",()") == std::string_view::npos &&
                        printable(name) == name;
  return is_plain ? std::string(name) : write_string(name);
}

bc::Constant read_constant(const Word& word, bool is_text) {
  if (word.quoted && word.text.starts_with("t\"") && word.text.ends_with('"')) return bc::Text{*word.quoted};
  if (is_text) return bc::Text{word.string()};
  if (word.quoted) return word.string();
  return read_double(word);
}

std::string write_constant(const bc::Constant& constant, bool is_text) {
  if (const auto* real = std::get_if<double>(&constant)) return write_double(*real);
  if (const auto* text = std::get_if<bc::Text>(&constant)) return (is_text ? "" : "t") + write_string(text->utf8);
  return write_string(std::get<std::string>(constant));
}

Arithmetic read_arithmetic(const Word& word) {
  if (word.is("checked")) return {};
  const bool is_modular = word.text.starts_with("mod:");
  const std::optional<std::int64_t> parameter = parse_fixnum(word.text.substr(word.text.find(':') + 1));
  if (!parameter || (!is_modular && !word.text.starts_with("wrap:")))
    word.refuse("expected checked, mod:N or wrap:BITS, found " + quote(word.text));
  return {is_modular ? Arithmetic::Mode::Modular : Arithmetic::Mode::Wrapping, *parameter};
}

std::optional<Position> read_position(const Word& word) {
  const std::string_view text = word.text;
  if (text.size() < 2 || text[0] != '@' || !looks_like_integer(text.substr(1, 1))) return std::nullopt;
  const std::size_t colon = text.find(':');
  const std::size_t plus = std::min(text.find('+'), text.size());
  if (colon > plus) word.refuse("expected a position, such as @3:5 or @3:5+2, found " + quote(text));
  const auto number = [&](std::size_t from, std::size_t to) {
    return Word{text.substr(from, to - from), word.position}.number();
  };
  const std::uint32_t width = plus == text.size()       ? 0
                              : plus + 1 == text.size() ? UINT32_MAX
                                                        : number(plus + 1, text.size());
  return Position{number(1, colon), number(colon + 1, plus), width};
}

std::string write_position(Position position) {
  return concat('@', position.line, ':', position.column, position.width == 0 ? "" : "+",
                position.width == 0 || position.width == UINT32_MAX ? "" : std::to_string(position.width));
}

bc::Signature read_signature(std::span<const Word> words) {
  bc::Signature signature;
  bool is_past_positional = false;
  for (const Word& word : words) {
    const auto count = static_cast<std::uint32_t>(signature.named.size());
    if (signature.takes_keywords) word.refuse("nothing comes after `**keywords`");
    if (word.is("**keywords")) {
      signature.takes_keywords = true;
    } else if (word.is("/") || word.is("*") || word.is("*rest")) {
      if (is_past_positional) word.refuse(quote(word.text) + " cannot come after `*` or `*rest`");
      if (word.is("/")) signature.positional_only = count;
      signature.takes_rest = word.is("*rest");
      is_past_positional = !word.is("/");
    } else if (word.text.starts_with('*')) {
      word.refuse("expected `*`, `*rest` or `**keywords`, found " + quote(word.text));
    } else {
      const bool is_optional = word.text.size() > 1 && word.text.ends_with('=');
      signature.named.push_back({word.without_last(is_optional ? 1 : 0).name().kept, is_optional});
      if (!is_past_positional) signature.positional = count + 1;
    }
  }
  return signature;
}

std::string write_signature(const bc::Signature& signature) {
  std::string text;
  for (std::size_t at = 0; at <= signature.named.size(); ++at) {
    const bool is_end = at == signature.named.size();
    if (at == signature.positional_only && at > 0) text += " /";
    if (at == signature.positional) text += signature.takes_rest ? " *rest" : is_end ? "" : " *";
    if (!is_end) text += concat(' ', write_name(signature.named[at].name), signature.named[at].is_optional ? "=" : "");
  }
  return text + (signature.takes_keywords ? " **keywords" : "");
}

}  // namespace lockstep::lsa
