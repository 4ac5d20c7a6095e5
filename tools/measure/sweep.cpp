#include "measure/sweep.hpp"

#include "support/failure.hpp"
#include "support/fixnum.hpp"
#include "support/text.hpp"

namespace lockstep::measure {
namespace {

constexpr std::size_t most_values = 1000;

void add_range(std::vector<std::string>& values, std::string_view item, std::int64_t first, std::string_view flag) {
  const std::string_view rest = item.substr(item.find("..") + 2);
  const std::size_t mark = rest.find_first_of("+x", 1);
  const bool has_step = mark != std::string_view::npos;
  const bool multiplies = has_step && rest[mark] == 'x';
  const std::optional<std::int64_t> last = parse_fixnum(rest.substr(0, mark));
  const std::int64_t step = has_step ? parse_fixnum(rest.substr(mark + 1)).value_or(0) : 1;
  if (!last || *last < first || step < (multiplies ? 2 : 1) || (multiplies && first < 1)) {
    fail(ErrorKind::Usage,
         concat(flag, " takes ranges that go up, such as 1..5, 10..50+10 or 10..1000x10, not ", quote(item)));
  }
  for (Int128 value = first; value <= *last && values.size() <= most_values;
       value = multiplies ? value * step : value + step)
    values.push_back(std::to_string(static_cast<std::int64_t>(value)));
}

}  // namespace

std::vector<std::string> parse_sweep(std::string_view list, std::string_view flag) {
  std::vector<std::string> values;
  for (const std::string_view item : split_at(list, ',')) {
    if (item.empty()) fail(ErrorKind::Usage, concat(flag, " takes a list such as 10,20,30, with no empty item"));
    const std::size_t dots = item.find("..");
    const std::optional<std::int64_t> first =
        dots != std::string_view::npos ? parse_fixnum(item.substr(0, dots)) : std::nullopt;
    if (first) {
      add_range(values, item, *first, flag);
    } else {
      values.emplace_back(item);
    }
    if (values.size() > most_values) fail(ErrorKind::Usage, concat(flag, " takes at most ", most_values, " values"));
  }
  return values;
}

}  // namespace lockstep::measure
