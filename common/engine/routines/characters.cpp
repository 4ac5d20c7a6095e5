// The routines that test, change or escape each character of a text.
#include <algorithm>
#include <string_view>

#include "engine/routines/costs.hpp"
#include "engine/routines/unicode.hpp"
#include "support/text.hpp"

namespace lockstep::routines {
namespace {

using unicode::Case;

// These two are in the order that the routines' rows give.
enum class TextTest : std::uint8_t {
  Letters,
  LettersOrNumerals,
  Decimals,
  Digits,
  Numerals,
  Spaces,
  Printable,
  Ascii,
  Identifier,
  Lower,
  Upper,
  Title,
};
enum class Casing : std::uint8_t { Lower, Upper, Folded, Swapped, Sentence, Title };

/// Pays only as far as the first that fails.
bool holds_for_all(const RoutineCall& call, const auto& holds) {
  const TextView text = call.text(0);
  std::size_t at = 0;
  while (at < text.size() && holds(text[at])) call.meter.check_at(at++);
  charge_characters(call, at);
  return at == text.size();
}

bool all_have(const RoutineCall& call, unicode::Properties properties) {
  return !call.text(0).empty() && holds_for_all(call, [&](char32_t c) { return unicode::has(c, properties); });
}

/// Whether some character has a case, and each has the one allowed at the start of a word, or within one.
bool is_cased_as(const RoutineCall& call, unicode::Properties at_start, unicode::Properties within) {
  bool has_any = false;
  bool is_within = false;
  const auto fits = [&](char32_t character) {
    const unicode::Properties allowed = is_within ? within : at_start;
    is_within = unicode::has(character, unicode::cased);
    has_any = has_any || is_within;
    return !is_within || unicode::has(character, allowed);
  };
  return holds_for_all(call, fits) && has_any;
}

/// Whether it is the last letter of a word, but not the only one. A sigma is not ignorable, so no character is passed
/// over more than twice in all.
bool is_final_letter(TextView text, std::size_t at) {
  std::size_t before = at;
  while (before > 0 && unicode::has(text[before - 1], unicode::case_ignorable)) --before;
  std::size_t after = at + 1;
  while (after < text.size() && unicode::has(text[after], unicode::case_ignorable)) ++after;
  return before > 0 && unicode::has(text[before - 1], unicode::cased) &&
         (after == text.size() || !unicode::has(text[after], unicode::cased));
}

/// Nothing if the character stays as it is.
std::optional<Case> case_at(TextView text, std::size_t at, Casing casing) {
  switch (casing) {
    case Casing::Lower: return Case::Lower;
    case Casing::Upper: return Case::Upper;
    case Casing::Folded: return Case::Folded;
    case Casing::Swapped:
      if (unicode::has(text[at], unicode::uppercase)) return Case::Lower;
      return unicode::has(text[at], unicode::lowercase) ? std::optional(Case::Upper) : std::nullopt;
    case Casing::Sentence: return at == 0 ? Case::Title : Case::Lower;
    case Casing::Title: return at > 0 && unicode::has(text[at - 1], unicode::cased) ? Case::Lower : Case::Title;
  }
  return std::nullopt;
}

OwnedText ascii_in_case(std::string_view text, bool is_upper, const Meter& meter) {
  const char first = is_upper ? 'a' : 'A';
  constexpr std::size_t longest_part = std::size_t{1} << 18;
  std::string out;
  out.reserve(text.size());
  while (out.size() < text.size()) {
    if (!out.empty()) meter.check_interrupt();
    const std::size_t done = out.size();
    for (char& each : std::span(out += text.substr(done, longest_part)).subspan(done))
      each = static_cast<char>(each ^ (static_cast<unsigned>(each - first) < 26 ? 'a' ^ 'A' : 0));
  }
  return OwnedText(std::move(out));
}

void append_escape(OwnedText& out, char32_t character) {
  constexpr std::string_view named = "\t\n\r";
  out.append(U'\\');
  if (const auto index = character < ' ' ? named.find(static_cast<char>(character)) : named.size();
      index < named.size())
    return out.append(U"tnr"[index]);
  const unsigned digits = character <= 0xFF ? 2 : character <= 0xFFFF ? 4 : 8;
  out.append(digits == 2 ? U'x' : digits == 4 ? U'u' : U'U');
  for (unsigned place = digits; place-- > 0;) out.append(U"0123456789abcdef"[character >> 4 * place & 0xFU]);
}

}  // namespace

RoutineResult text_is(const RoutineCall& call) {
  const TextView text = call.text(0);
  switch (static_cast<TextTest>(call.integer(1))) {
    case TextTest::Letters: return all_have(call, unicode::letter);
    case TextTest::LettersOrNumerals: return all_have(call, unicode::letter | unicode::numeric);
    case TextTest::Decimals: return all_have(call, unicode::decimal);
    case TextTest::Digits: return all_have(call, unicode::digit);
    case TextTest::Numerals: return all_have(call, unicode::numeric);
    case TextTest::Spaces: return all_have(call, unicode::space);
    case TextTest::Printable: return text.empty() || all_have(call, unicode::printable);
    case TextTest::Ascii: return holds_for_all(call, [](char32_t character) { return character < 0x80; });
    case TextTest::Identifier:
      return all_have(call, unicode::continues_name) && unicode::has(text[0], unicode::starts_name);
    case TextTest::Lower: return is_cased_as(call, unicode::lowercase, unicode::lowercase);
    case TextTest::Upper: return is_cased_as(call, unicode::uppercase, unicode::uppercase);
    case TextTest::Title: return is_cased_as(call, unicode::uppercase | unicode::titlecase, unicode::lowercase);
  }
  return false;
}

RoutineResult text_in_case(const RoutineCall& call) {
  constexpr char32_t capital_sigma = 0x3A3;
  constexpr char32_t final_sigma = 0x3C2;
  const TextView text = call.text(0);
  charge_characters(call, text.size());
  const auto casing = static_cast<Casing>(call.integer(1));
  if (casing <= Casing::Folded && !text.is_wide() && is_ascii(text.bytes()))
    return ascii_in_case(text.bytes(), casing == Casing::Upper, call.meter);
  OwnedText out;
  for (std::size_t at = 0; at < text.size(); ++at) {
    call.meter.check_at(at);
    const auto wanted = case_at(text, at, casing);
    if (!wanted) {
      out.append(text[at]);
    } else if (text[at] == capital_sigma && *wanted == Case::Lower && is_final_letter(text, at)) {
      out.append(final_sigma);
    } else {
      unicode::append_in_case(out, text[at], *wanted);
    }
    if (text[at] >= 0x80) check_room(call, out);  // Only such a character can become several.
  }
  return out;
}

RoutineResult text_quoted(const RoutineCall& call) {
  const TextView text = call.text(0);
  charge_characters(call, text.size());
  const char32_t mark = text.contains(U'\'') && !text.contains(U'"') ? U'"' : U'\'';
  OwnedText out;
  out.append(mark);
  for (std::size_t at = 0; at < text.size(); ++at) {
    call.meter.check_at(at);
    if (text[at] == mark || text[at] == U'\\') out.append(U'\\');
    unicode::has(text[at], unicode::printable) ? out.append(text[at]) : append_escape(out, text[at]);
    check_room(call, out);
  }
  out.append(mark);
  return out;
}

RoutineResult text_in_ascii(const RoutineCall& call) {
  const TextView text = call.text(0);
  charge_characters(call, text.size());
  OwnedText out;
  for (std::size_t at = 0; at < text.size(); ++at) {
    call.meter.check_at(at);
    text[at] < 0x80 ? out.append(text[at]) : append_escape(out, text[at]);
    check_room(call, out);
  }
  return out;
}

}  // namespace lockstep::routines
