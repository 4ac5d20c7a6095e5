#include "course/target.hpp"

#include <algorithm>
#include <array>

#include "lsa/form.hpp"
#include "lsa/spelling.hpp"
#include "support/encoding.hpp"
#include "support/failure.hpp"

namespace lockstep::course {
namespace {

/// After any labels.
std::string_view first_word_of(std::string_view line) {
  for (;;) {
    line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
    const std::string_view word = line.substr(0, line.find_first_of(" \t"));
    if (!word.ends_with(':')) return word;
    line.remove_prefix(word.size());
  }
}

}  // namespace

Target target_of(std::string_view output, Target in_doubt) {
  constexpr std::array<std::string_view, 4> only_in_x86{".globl", ".text", ".section", ".intel_syntax"};
  constexpr std::array<std::string_view, 6> in_both{"add", "call", "loop", "not", "pop", "test"};
  if (const lsa::Form form = lsa::form_of("", output, false); form != lsa::Form::Source)
    return form == lsa::Form::Text ? Target::Text : Target::Binary;
  const Result<std::string> text = attempt([&] { return decode_text(output); });
  if (!text) return in_doubt;
  std::size_t ours = 0;
  std::size_t shared = 0;
  std::size_t theirs = 0;
  for (const std::string_view line : split_lines(*text)) {
    const std::string_view code = line.substr(0, line.find(';'));
    const std::string_view word = first_word_of(code);
    const bool is_shared = std::ranges::count(in_both, word) > 0;
    if (!is_shared && (word == ".function" || lsa::opcode_named(word))) {
      ++ours;
    } else if (std::ranges::count(only_in_x86, word) > 0 || code.find("%r") != std::string_view::npos) {
      ++theirs;
    } else if (is_shared) {
      ++shared;
    }
  }
  if (ours + shared + theirs == 0) return in_doubt;
  return ours > theirs || (theirs == 0 && shared > 0) ? Target::Text : Target::X86;
}

std::string_view extension_for(Target target) {
  return target == Target::X86 ? ".s" : target == Target::Text ? lsa::extension : ".bc";
}

}  // namespace lockstep::course
