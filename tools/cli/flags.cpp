#include "cli/flags.hpp"

#include <algorithm>

#include "support/failure.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace lockstep::cli {

using Takes = Flag::Takes;

void Flags::toggle(const std::string& name, const std::string& help, bool& field) {
  all.push_back({Takes::Nothing, name, "", help, [&field](const std::string&) { field = true; }});
}

void Flags::value(const std::string& name, const std::string& value_name, const std::string& help, Flag::Store store) {
  all.push_back({Takes::LastValue, name, value_name, help, std::move(store)});
}

void Flags::text(const std::string& name, const std::string& value_name, const std::string& help,
                 std::optional<std::string>& field) {
  value(name, value_name, help, [&field](const std::string& given) { field = given; });
  all.back().takes = Takes::LastName;
}

void Flags::repeated(const std::string& name, const std::string& value_name, const std::string& help,
                     std::vector<std::string>& field) {
  all.push_back(
      {Takes::EveryValue, name, value_name, help, [&field](const std::string& given) { field.push_back(given); }});
}

void Flags::words(const std::string& name, const std::string& help, std::vector<std::string>& field) {
  all.push_back({Takes::Words, name, "", help, [&field](const std::string& word) { field.push_back(word); }});
}

void Flags::one_of(const std::string& name, const std::vector<std::string_view>& names, const std::string& help,
                   const std::function<void(std::size_t)>& store) {
  const std::string listed = joined(names, "|");
  value(name, listed, help, [=](const std::string& given) {
    const auto found = std::ranges::find(names, given);
    if (found == names.end()) {
      fail(ErrorKind::Usage, concat(name, " takes ", listed, ", not ", quote(given), did_you_mean(given, names)));
    }
    store(static_cast<std::size_t>(found - names.begin()));
  });
}

}  // namespace lockstep::cli
