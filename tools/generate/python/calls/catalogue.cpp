#include "generate/python/calls/catalogue.hpp"

#include <algorithm>
#include <stdexcept>

#include "support/text.hpp"

namespace lockstep::generator {
namespace {

/// A hole that is nested deeper takes its rule's first pattern, so that recursive rules come to an end.
constexpr int deepest_choice = 10;

bool is_in_name(char c) { return c == '_' || (c >= '0' && c <= '9') || ((c | ' ') >= 'a' && (c | ' ') <= 'z'); }

bool take_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

/// Gives what is before the separator, and leaves what is after it.
std::string_view take_until(std::string_view& text, std::string_view separator) {
  const std::string_view before = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(text.size(), before.size() + separator.size()));
  return before;
}

std::string_view take_name(std::string_view& text) {
  const auto size = static_cast<std::size_t>(std::ranges::find_if_not(text, is_in_name) - text.begin());
  const std::string_view name = text.substr(0, size);
  text.remove_prefix(size);
  return name;
}

/// `text` is what follows a `$`.
std::string_view take_hole(std::string_view& text) {
  return take_prefix(text, "{") ? take_until(text, "}") : take_name(text);
}

/// `choices` has bars between them.
std::string_view one_choice(std::string_view choices, Random& random) {
  const auto bars = static_cast<std::size_t>(std::ranges::count(choices, '|'));
  for (std::size_t skipped = random.below(bars + 1); skipped > 0; --skipped) take_until(choices, "|");
  return take_until(choices, "|");
}

/// The spaces that start its last line.
std::size_t last_indentation(std::string_view text) {
  const std::string_view line = text.substr(text.rfind('\n') + 1);
  return std::min(line.find_first_not_of(' '), line.size());
}

std::string with_statements_apart(std::string_view pattern) {
  std::string lines;
  while (pattern.find("; ") != std::string_view::npos) lines.append(take_until(pattern, "; ")).append("\n");
  lines.append(pattern);
  if (lines.size() > 1 && lines.back() == ';') lines.back() = '\n';
  return lines;
}

}  // namespace

Catalogue::Catalogue(std::span<const std::string_view> files) {
  for (const std::string_view file : files) read(file);
  for (const auto& [name, rule] : rules_) {
    if (rule.patterns.empty()) throw std::logic_error(concat("the rule ", quote(name), " has no patterns"));
    for (const std::string& pattern : rule.patterns) check_holes(pattern);
  }
}

void Catalogue::read(std::string_view file) {
  Rule* rule = nullptr;
  std::string* definition = nullptr;
  for (std::string_view line : split_lines(file)) {
    if (line.empty() || line.starts_with('#')) continue;
    if (line.starts_with("import ") || line.starts_with("from ")) {
      read_import(line);
    } else if (std::string_view rest = line;
               take_prefix(rest, "def ") || take_prefix(rest, "class ") || take_prefix(rest, "let ")) {
      const std::string name(take_name(rest));
      take_prefix(line, "let ");
      define(name, concat(line, '\n'));
      definition = &definitions_.at(name);
      rule = nullptr;
    } else if (!line.starts_with(' ')) {
      const auto [entry, is_new] = rules_.try_emplace(std::string(take_name(rest)));
      if (!is_new || rest != ":") throw std::logic_error(concat(quote(line), " does not start a new rule"));
      rule = &entry->second;
    } else if (rule != nullptr) {
      read_patterns(*rule, line.substr(2));
    } else if (definition != nullptr) {
      definition->append(line).append("\n");
    }
  }
}

void Catalogue::read_import(std::string_view line) {
  const std::string_view start = take_until(line, "import ");
  while (!line.empty()) {
    const std::string_view clause = take_until(line, ", ");
    define(clause.substr(clause.rfind(' ') + 1), concat(start, "import ", clause, '\n'));
  }
}

void Catalogue::define(std::string_view name, std::string code) {
  if (!definitions_.emplace(name, std::move(code)).second)
    throw std::logic_error(concat(quote(name), " is defined twice"));
}

void Catalogue::read_patterns(Rule& rule, std::string_view line) {
  if (take_prefix(line, "...") && !rule.patterns.empty()) {
    take_prefix(line, " ");
    rule.patterns.back().append("\n").append(line);
    return;
  }
  std::size_t weight = 1;
  if (const std::size_t digits = line.find_first_not_of("0123456789");
      digits > 0 && digits != std::string_view::npos && line.substr(digits).starts_with("* ")) {
    weight = std::stoul(std::string(take_until(line, "* ")));
  }
  const bool is_block = take_prefix(line, ">>> ");
  while (!line.empty()) {
    rule.lots.insert(rule.lots.end(), weight, rule.patterns.size());
    rule.patterns.push_back(is_block ? std::string(take_until(line, "\n"))
                                     : with_statements_apart(take_until(line, "  ")));
  }
}

void Catalogue::check_holes(std::string_view pattern) const {
  if (std::ranges::count(pattern, '`') % 2 != 0) throw std::logic_error(concat("a choice is left open in ", pattern));
  while (pattern.find('$') != std::string_view::npos) {
    take_until(pattern, "$");
    if (!take_prefix(pattern, "$")) rule_named(take_hole(pattern));
  }
}

const Catalogue::Rule& Catalogue::rule_named(std::string_view name) const {
  const auto found = rules_.find(name);
  if (found == rules_.end()) throw std::logic_error(concat("there is no rule ", quote(name)));
  return found->second;
}

std::string_view Catalogue::pattern_of(std::string_view rule, Random& random) const {
  const Rule& found = rule_named(rule);
  return found.patterns[found.lots[random.below(found.lots.size())]];
}

std::string Catalogue::filled(std::string_view pattern, Random& random) const {
  std::string text;
  fill(text, pattern, random, 0);
  return text;
}

void Catalogue::fill(std::string& out, std::string_view pattern, Random& random, int depth) const {
  const std::size_t indentation = pattern.find('\n') == std::string_view::npos ? 0 : last_indentation(out);
  while (!pattern.empty()) {
    const char mark = pattern.front();
    pattern.remove_prefix(1);
    if (mark == '`') {
      fill(out, one_choice(take_until(pattern, "`"), random), random, depth);
    } else if (mark == '$' && !take_prefix(pattern, "$")) {
      const std::string_view rule = take_hole(pattern);
      const bool may_choose = depth < deepest_choice;
      fill(out, may_choose ? pattern_of(rule, random) : rule_named(rule).patterns.front(), random, depth + 1);
    } else {
      out += mark;
      if (mark == '\n') out.append(indentation, ' ');
    }
  }
}

std::string Catalogue::prelude_for(std::string_view code) const {
  std::string prelude;
  std::vector<std::string_view> added;
  add_prelude(prelude, code, added);
  return prelude;
}

void Catalogue::add_prelude(std::string& out, std::string_view code, std::vector<std::string_view>& added) const {
  while (!code.empty()) {
    const bool is_attribute = take_prefix(code, ".");
    const std::string_view name = take_name(code);
    if (name.empty() && !is_attribute) code.remove_prefix(1);
    const auto found = name.empty() || is_attribute ? definitions_.end() : definitions_.find(name);
    if (found == definitions_.end() || std::ranges::find(added, name) != added.end()) continue;
    added.push_back(name);
    const std::string& definition = found->second;
    if (!definition.starts_with("from ")) add_prelude(out, definition, added);
    out += definition;
  }
}

}  // namespace lockstep::generator
