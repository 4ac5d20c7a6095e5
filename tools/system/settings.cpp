#include "system/settings.hpp"

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <sstream>

#include "support/failure.hpp"
#include "support/fixnum.hpp"
#include "support/text.hpp"

namespace lockstep {

std::uint64_t parse_amount(std::string_view text, std::string_view what) {
  const std::size_t end = std::min(text.find_first_not_of("0123456789"), text.size());
  std::string unit(text.substr(end));
  for (char& c : unit) c = static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
  if (unit.ends_with("IB")) unit.resize(unit.size() - 2);
  if (unit.ends_with('B')) unit.pop_back();
  constexpr std::array<std::string_view, 5> units{"", "K", "M", "G", "T"};
  const auto power = static_cast<std::size_t>(std::ranges::find(units, unit) - units.begin());
  if (end == 0 || power == units.size()) {
    fail(ErrorKind::Usage,
         concat(what, " needs a whole number such as 1000, or a size such as 64M; found ", quote(text)));
  }
  // Too many digits for a fixnum is as good as no limit.
  const Int128 amount = Int128{parse_fixnum(text.substr(0, end)).value_or(fixnum_max)} << (10 * power);
  return static_cast<std::uint64_t>(std::min<Int128>(amount, fixnum_max));
}

double parse_seconds(std::string_view text, std::string_view what) {
  constexpr double longest = 1e9;  // So that a clock can hold it.
  std::istringstream stream{std::string(text)};
  double seconds = 0;
  if (stream >> seconds && stream.eof() && seconds > 0 && seconds < longest) return seconds;
  fail(ErrorKind::Usage, concat(what, " needs a positive number of seconds, found ", quote(text)));
}

std::int64_t parse_argument(std::string_view text) {
  if (const auto value = parse_fixnum(text)) return *value;
  const std::string what = "the argument " + quote(text);
  fail(ErrorKind::Usage, looks_like_integer(text) ? out_of_range(what) : what + " is not an integer");
}

std::string parse_text_argument(std::string_view text) {
  if (!is_utf8(text)) fail(ErrorKind::Usage, concat("the argument ", quote(text), " is not UTF-8"));
  return std::string(text);
}

Level parse_level(std::string_view name) {
  const auto* found = std::ranges::find(level_names, name);
  if (found != level_names.end()) return static_cast<Level>(found - level_names.begin());
  fail(ErrorKind::Usage, concat(quote(name), " is not a level; the levels are ", listed_levels()));
}

std::string listed_levels() { return joined(level_names, " "); }

std::string_view environment_variable(const char* name) {
  const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing here sets the environment
  return value != nullptr ? value : "";
}

}  // namespace lockstep
