#include "generate/python/ordinary/grammar.hpp"

#include "support/failure.hpp"
#include "support/text.hpp"

namespace lockstep::generator {
namespace {

void add_forms(Grammar::Rule& rule, std::string_view line) {
  constexpr std::string_view separator = " ;; ";
  const std::size_t mark = line.find_first_of(".:");
  const std::size_t weight = std::stoul(std::string(line.substr(0, mark)));
  for (std::size_t start = std::min(mark + 2, line.size());;) {
    const std::size_t end = line.find(separator, start);
    rule.forms.push_back({weight, line[mark] == '.', std::string(line.substr(start, end - start))});
    if (end == std::string_view::npos) return;
    start = end + separator.size();
  }
}

Grammar::Sort sort_named(std::string_view word) {
  using Sort = Grammar::Sort;
  return word == "expression" ? Sort::Expression : word == "statement" ? Sort::Statement : Sort::Plain;
}

}  // namespace

Grammar::Grammar(std::span<const std::string_view> texts) {
  std::string name;
  for (const std::string_view text : texts) {
    for (const std::string_view line : split_lines(text)) {
      if (line.empty() || line[0] == '#') continue;
      const std::size_t start = line.find_first_not_of(' ');
      if (start == 0) {
        const std::size_t space = line.find(' ');
        name = line.substr(space + 1);
        rules_[name].sort = sort_named(line.substr(0, space));
      } else if (line[start] == '|') {
        rules_[name].forms.back().text += concat('\n', line.substr(start + 2));
      } else {
        add_forms(rules_[name], line);
      }
    }
  }
}

const Grammar::Rule& Grammar::rule(std::string_view name) const {
  const auto found = rules_.find(name);
  if (found == rules_.end()) fail(ErrorKind::Usage, concat("the generator has no rule ", quote(name)));
  return found->second;
}

}  // namespace lockstep::generator
