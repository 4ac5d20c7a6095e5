// What the grammar of patterns allows, but Python does not.
#include <algorithm>
#include <cmath>
#include <set>
#include <string>
#include <utility>

#include "frontend/python/grammar/context_rules.hpp"
#include "support/failure.hpp"
#include "support/stack.hpp"

namespace lockstep::python {
namespace {

/// Text that is the same for equal keys, as `1`, `1.0` and `True` are. A dotted name has none.
std::string pattern_key_identity(const Syntax& key) {
  const bool is_negated = is(key, Form::Unary);
  const Syntax& literal = is_negated ? key[2] : key;
  switch (literal.kind()) {
    case Syntax::Kind::Null: return "None";
    case Syntax::Kind::String: return concat('"', literal.symbol().text);
    case Syntax::Kind::Boolean:
    case Syntax::Kind::Integer: return concat(literal.integer());
    case Syntax::Kind::Double: {
      const double value = is_negated ? -literal.real() : literal.real();
      if (value == std::trunc(value) && std::abs(value) < 0x1p63) return concat(static_cast<std::int64_t>(value));
      return concat('.', std::bit_cast<std::int64_t>(value));
    }
    default: return "";
  }
}

class PatternRules {
 public:
  void check_case(const Syntax& pattern, bool may_match_anything) {
    Names bound;
    check(pattern, may_match_anything, bound);
  }

 private:
  using Names = std::set<std::string_view>;

  [[noreturn]] void refuse(std::string message) const { fail(ErrorKind::Syntax, std::move(message), latest_); }

  void check(const Syntax& pattern, bool may_match_anything, Names& bound) {
    if (is_stack_low()) return on_more_stack([&] { return check(pattern, may_match_anything, bound); });
    latest_ = pattern.position;
    switch (form_of(pattern)) {
      case Form::MatchValue: return check_literal(pattern[1]);
      case Form::MatchStar: return bind(pattern[1], bound);
      case Form::MatchAs: return check_capture(pattern, may_match_anything, bound);
      case Form::MatchOr: return check_alternatives(parts(pattern), may_match_anything, bound);
      case Form::MatchSequence: return check_sequence(parts(pattern), bound);
      case Form::MatchMapping: return check_mapping(pattern, bound);
      case Form::MatchClass: return check_class(parts(pattern, 2), bound);
      default: return;
    }
  }

  void check_literal(const Syntax& value) const {
    if (is(value, Form::Formatted)) refuse("an f-string cannot be in a pattern; test the value in a guard, with `if`");
  }

  void bind(const Syntax& name, Names& bound) const {
    if (!is_given(name)) return;
    check_bindable(name, latest_);
    bind(name.symbol().text, bound);
  }

  void bind(std::string_view name, Names& bound) const {
    if (!bound.insert(name).second) refuse(concat("this pattern binds ", quote(name), " twice"));
  }

  void check_capture(const Syntax& pattern, bool may_match_anything, Names& bound) {
    if (is_given(pattern[1])) {
      check(pattern[1], may_match_anything, bound);
    } else if (!may_match_anything) {
      constexpr std::string_view unreachable = " matches anything, so the patterns after it are never tried";
      if (!is_given(pattern[2])) refuse(concat("`_`", unreachable));
      refuse(concat("the name ", quote(pattern[2].symbol().text), unreachable,
                    "; to compare with a variable, use a dotted name or a guard"));
    }
    bind(pattern[2], bound);
  }

  void check_alternatives(std::span<const Syntax> alternatives, bool may_match_anything, Names& bound) {
    Names of_first;
    check(alternatives[0], false, of_first);
    for (const Syntax& each : alternatives.subspan(1)) {
      Names of_this;
      check(each, may_match_anything && &each == &alternatives.back(), of_this);
      if (of_this != of_first) refuse("the alternatives of a pattern must all bind the same names");
    }
    for (const std::string_view name : of_first) bind(name, bound);
  }

  void check_sequence(std::span<const Syntax> elements, Names& bound) {
    if (std::ranges::count(elements, Form::MatchStar, form_of) > 1) refuse("a pattern can only have one starred name");
    for (const Syntax& each : elements) check(each, true, bound);
  }

  void check_mapping(const Syntax& pattern, Names& bound) {
    std::set<std::string> keys;
    for (const Syntax& pair : parts(pattern, 2)) {
      check_literal(pair[1]);
      std::string key = pattern_key_identity(pair[1]);
      if (!key.empty() && !keys.insert(std::move(key)).second) refuse("this pattern has the same key twice");
    }
    for (const Syntax& pair : parts(pattern, 2)) check(pair[2], true, bound);
    bind(pattern[1], bound);
  }

  void check_class(std::span<const Syntax> arguments, Names& bound) {
    Names attributes;
    for (const Syntax& each : arguments) {
      if (!is(each, Form::Keyword)) continue;
      latest_ = each[2].position;
      check_bindable(each[1], latest_);
      const std::string_view attribute = each[1].symbol().text;
      if (!attributes.insert(attribute).second) refuse(concat("this pattern matches ", quote(attribute), " twice"));
    }
    for (const Syntax& each : arguments) check(is(each, Form::Keyword) ? each[2] : each, true, bound);
  }

  Position latest_;  ///< CPython reports a fault at the pattern that it began last.
};

}  // namespace

void check_case_patterns(const Syntax& match) {
  const std::span<const Syntax> cases = parts(match, 2);
  for (const Syntax& each : cases) PatternRules().check_case(each[1], is_given(each[2]) || &each == &cases.back());
}

}  // namespace lockstep::python
