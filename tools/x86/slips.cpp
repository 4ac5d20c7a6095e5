#include "x86/slips.hpp"

#include <algorithm>
#include <optional>

#include "support/text.hpp"
#include "x86/mnemonics.hpp"
#include "x86/operand_reader.hpp"
#include "x86/scanner.hpp"

namespace lockstep::x86 {
namespace {

/// What editors, web pages and PDFs put in place of plain characters.
struct Impostor {
  std::string_view description;
  std::string_view advice;
};

std::optional<Impostor> impostor(char32_t c) {
  constexpr std::string_view type_space = "type an ordinary space in its place";
  if (c == 0xA0 || c == 0x2007 || c == 0x202F) return {{"a no-break space", type_space}};
  if ((c >= 0x2000 && c <= 0x200A) || c == 0x205F || c == 0x3000) return {{"a typographic space", type_space}};
  if (c == 0x200B) return {{"an invisible zero-width space", "delete it"}};
  if (c == 0xAD || (c >= 0x200C && c <= 0x200F) || c == 0x2028 || c == 0x2029 || c == 0x2060 || c == 0xFEFF) {
    return {{"an invisible character", "delete it"}};
  }
  if (c == 0x2212) return {{"a typographic minus sign", "type `-` in its place"}};
  if (c >= 0x2010 && c <= 0x2015) return {{"a typographic dash", "type `-` in its place"}};
  if (c >= 0x2018 && c <= 0x201F) return {{"a typographic quote", "type a straight quote in its place"}};
  if (c >= 0xFF01 && c <= 0xFF5E) return {{"a full-width character", "type the plain one in its place"}};
  return std::nullopt;
}

/// A run of the characters that names have, and perhaps of hyphens.
struct Spelling {
  bool covers(Position other) const { return other.column - position.column < position.width; }

  std::string_view text;
  Position position;
};

enum class Hyphens : bool { Split, Join };

/// Up to any comment or string. The file may be one enormous line, which is not worth searching.
std::string_view code_in(std::string_view line) {
  constexpr std::size_t longest = 500;
  line = line.substr(0, longest);
  return line.substr(0, std::min({line.find_first_of("#\""), line.find("//"), line.find("/*")}));
}

std::vector<Spelling> spellings_in(std::string_view line, std::uint32_t number, Hyphens hyphens = Hyphens::Split) {
  const std::string_view code = code_in(line);
  std::vector<Spelling> words;
  std::uint32_t column = 1;
  for (std::size_t start = 0; start < code.size();) {
    std::size_t end = start;
    while (end < code.size() && (is_in_names(code[end]) || (hyphens == Hyphens::Join && code[end] == '-'))) ++end;
    const std::string_view text = code.substr(start, end - start);
    const auto width = static_cast<std::uint32_t>(count_characters(text));
    if (!text.empty()) words.push_back({text, {number, column, width}});
    column += width + 1;
    start = end + 1;
  }
  return words;
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

std::string without_impostors(std::string_view word) {
  std::string plain;
  while (!word.empty()) {
    const auto [character, bytes] = first_character(word);
    if (!impostor(character)) plain += word.substr(0, bytes);
    word.remove_prefix(bytes);
  }
  return plain;
}

void refuse_impostor_in(const Spelling& word) {
  Position position{word.position.line, word.position.column, 1};
  for (std::string_view rest = word.text; !rest.empty(); ++position.column) {
    const auto [character, bytes] = first_character(rest);
    if (const auto found = impostor(character)) {
      refuse(Rule::Character, concat("this is ", found->description, ", U+", hexadecimal(character, 4)), position,
             concat("an assembler takes it for part of a name; ", found->advice));
    }
    rest.remove_prefix(bytes);
  }
}

class Slips {
 public:
  Slips(const Fault& fault, std::string_view text) : rule_(fault.breach.rule), at_(fault.error.position), text_(text) {
    for (std::uint32_t number = 1; number <= at_.line; ++number) line_ = take_line(text);
  }

  void check() const {
    check_characters();
    if (rule_ == Rule::Main || rule_ == Rule::UndefinedLabel) check_spoilt_names();
    check_intel_syntax();
    if (rule_ == Rule::LabelName || rule_ == Rule::UndefinedLabel) check_hyphens();
  }

 private:
  /// GNU as does take such characters in a label, so one that is defined is not to blame.
  void check_characters() const {
    for (const Spelling& word : spellings_in(line_, at_.line)) {
      if (!is_ascii(word.text) && text_.find(concat(word.text, ':')) == std::string_view::npos)
        refuse_impostor_in(word);
    }
  }

  /// The name that is missed here may have been spoilt on another line, where it is defined or exported.
  void check_spoilt_names() const {
    std::string_view missed = "main";
    for (const Spelling& word : spellings_in(line_, at_.line)) {
      if (word.covers(at_)) missed = word.text.substr(word.text.starts_with('$') ? 1 : 0);
    }
    std::string_view rest = text_;
    for (std::uint32_t number = 1; !rest.empty(); ++number) {
      const std::string_view line = take_line(rest);
      if (is_ascii(line)) continue;
      for (const Spelling& word : spellings_in(line, number)) {
        if (without_impostors(word.text) == missed) refuse_impostor_in(word);
      }
    }
  }

  /// `pushq rbp` has AT&T's suffix, and so has only lost its `%`.
  void check_intel_syntax() const {
    const std::string_view code = code_in(line_);
    const std::vector<Spelling> words = spellings_in(line_, at_.line);
    const std::size_t first = code.find(':') == std::string_view::npos ? 0 : 1;
    if (words.size() < first + 2 || code.find_first_of("%$") != std::string_view::npos) return;
    const std::string mnemonic = lower_case(words[first].text);
    const std::optional<Instruction> instruction = instruction_named(mnemonic);
    const bool has_bare_register = std::any_of(words.begin() + 1, words.end(), [&](const Spelling& word) {
      return is_register_name('%' + lower_case(word.text));
    });
    const bool is_intel = instruction ? code.find('[') != std::string_view::npos ||
                                            (instruction->width == Width::Unknown && has_bare_register)
                                      : is_listed(mnemonic, "bits default extern global section segment");
    if (!is_intel) return;
    refuse(Rule::IntelSyntax, "this is Intel syntax, but the assembler reads AT&T syntax", words[first].position,
           "write `mov rax, [rbp-8]` as `movq -8(%rbp), %rax`, `push 1` as `pushq $1`, and `global` as `.globl`");
  }

  void check_hyphens() const {
    for (const Spelling& word : spellings_in(line_, at_.line, Hyphens::Join)) {
      const std::string_view name = word.text.substr(word.text.starts_with('$') ? 1 : 0);
      const std::size_t hyphen = name.find('-');
      if (!word.covers(at_) || hyphen == 0 || hyphen >= name.size() - 1 || is_digit(name[0])) continue;
      // `table-8` is a fair way to write an address, and `end-start` a size.
      const bool is_sum = is_digit(name[hyphen + 1]) || at_.column > word.position.column + 1;
      if (rule_ == Rule::UndefinedLabel && is_sum) continue;
      refuse(Rule::LabelName, quote(name) + " cannot be a label, as it has a hyphen", word.position,
             "an assembler reads `-` as a subtraction; write `_` in its place wherever a name is printed");
    }
  }

  Rule rule_;
  Position at_;
  std::string_view text_;
  std::string_view line_;  ///< The fault's.
};

}  // namespace

void refuse_slip_behind(const Fault& fault, std::string_view text) { Slips(fault, text).check(); }

}  // namespace lockstep::x86
