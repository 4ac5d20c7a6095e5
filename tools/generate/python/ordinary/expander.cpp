// Writes a random text of a grammar, keeping track of Python's scopes. grammar.hpp explains the notation.
#include <algorithm>
#include <array>

#include "generate/python/ordinary/grammar.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

namespace lockstep::generator {
namespace {

/// Takes it from the front of the text.
std::string_view take_word(std::string_view& text) {
  const std::string_view word = text.substr(0, text.find_first_not_of("abcdefghijklmnopqrstuvwxyz_"));
  text.remove_prefix(word.size());
  return word;
}

std::string_view take_until(std::string_view& text, char end) {
  const std::string_view part = text.substr(0, text.find(end));
  text.remove_prefix(std::min(part.size() + 1, text.size()));
  return part;
}

class Expander {
 public:
  Expander(const Grammar& grammar, Random& random) : grammar_(grammar), random_(random) {}

  std::string text_of(std::string_view rule) {
    if (!write_rule(rule)) fail(ErrorKind::Usage, concat("the generator has no way to write ", quote(rule)));
    std::string lines;
    for (const std::string_view line : split_lines(text_)) {
      if (line.find_first_not_of(' ') != std::string_view::npos) lines.append(line) += '\n';
    }
    return lines;
  }

 private:
  struct Variable {
    std::string name;
    std::string_view kind;
    std::size_t level;  ///< Of the function that may assign it.
    bool is_global;
    bool is_unique;  ///< No inner function has a parameter of that name.
  };
  struct Place {
    std::size_t level = 0;  ///< How many functions are around it.
    bool in_loop = false;
    bool in_handler = false;
    bool in_generator = false;
  };
  /// A form that is being written.
  struct Writing {
    std::size_t indent = 0;
    std::size_t level = 0;  ///< Where it began.
    std::array<std::string, 10> names = {};
    std::vector<Variable> kept = {};
    bool has_scope = false;
  };
  enum class Access : std::uint8_t { Read, Assign, Share };

  bool wants_leaf(Grammar::Sort sort) {
    constexpr std::size_t long_program = 2000;
    constexpr std::array<std::array<std::size_t, 4>, 2> percent_at_depth{{{25, 60, 85, 100}, {10, 55, 80, 100}}};
    if (sort == Grammar::Sort::Plain) return false;
    const auto row = static_cast<std::size_t>(sort);
    return text_.size() > long_program ||
           random_.percent(percent_at_depth[row][std::min<std::size_t>(depths_[row], 3)]);
  }

  bool write_rule(std::string_view name) {
    const Grammar::Rule& rule = grammar_.rule(name);
    const bool only_leaves = wants_leaf(rule.sort);
    std::vector<const Grammar::Form*> untried;
    std::size_t total = 0;
    for (const Grammar::Form& form : rule.forms) {
      if (only_leaves && !form.is_leaf) continue;
      untried.push_back(&form);
      total += form.weight;
    }
    std::size_t& depth = depths_[static_cast<std::size_t>(rule.sort)];
    ++depth;
    bool is_written = false;
    while (total > 0 && !is_written) {
      auto chosen = untried.begin();
      for (std::size_t lot = random_.below(total); lot >= (*chosen)->weight; ++chosen) lot -= (*chosen)->weight;
      is_written = write_form((*chosen)->text);
      total -= (*chosen)->weight;
      untried.erase(chosen);
    }
    --depth;
    return is_written;
  }

  /// If it cannot, it leaves no trace.
  bool write_form(std::string_view form) {
    const std::size_t length = text_.size();
    const std::size_t in_scope = scope_.size();
    const Place place = place_;
    const std::size_t line = text_.rfind('\n') + 1;
    Writing writing{.indent = std::min(text_.find_first_not_of(' ', line), length) - line, .level = place.level};
    bool is_possible = true;
    while (is_possible && !form.empty()) is_possible = write_part(form, writing);
    place_ = place;
    if (!is_possible || writing.has_scope) scope_.resize(in_scope);
    if (is_possible) {
      scope_.insert(scope_.end(), writing.kept.begin(), writing.kept.end());
    } else {
      text_.resize(length);
    }
    return is_possible;
  }

  bool write_part(std::string_view& form, Writing& writing) {
    const char first = form[0];
    form.remove_prefix(1);
    if (first == '`') return obey(take_until(form, '`'), writing);
    if (first == '?') {
      const bool assigns = form.starts_with('=');
      if (assigns) form.remove_prefix(1);
      const Variable* variable = choose(take_word(form), assigns ? Access::Assign : Access::Read);
      if (variable != nullptr) text_ += variable->name;
      return variable != nullptr;
    }
    if (first == '$' && !is_number(form)) return write_rule(take_word(form));
    if (first == '$') {
      text_ += numbered(form, writing);
      form.remove_prefix(1);
    } else {
      text_ += first;
      if (first == '\n') text_.append(writing.indent, ' ');
    }
    return true;
  }

  static bool is_number(std::string_view word) { return word[0] >= '0' && word[0] <= '9'; }
  static std::string& name_at(std::string_view digit, Writing& writing) {
    return writing.names[static_cast<std::size_t>(digit[0] - '0')];
  }
  const std::string& numbered(std::string_view digit, Writing& writing) {
    std::string& name = name_at(digit, writing);
    if (name.empty()) name = concat('v', ++names_made_);
    return name;
  }

  bool obey(std::string_view command, Writing& writing) {
    const std::string_view verb = take_until(command, ' ');
    const std::string_view object = take_until(command, ' ');
    const std::string_view kind = command;
    if (verb.empty()) return true;
    if (verb == "in") return is_in(object);
    if (verb == "enter" || verb == "add") writing.has_scope = true;
    if (verb == "enter") {
      enter(object);
      return true;
    }
    if (verb == "add" || verb == "keep") {
      const bool is_unique = is_number(object);
      const std::string name(is_unique ? std::string_view(numbered(object, writing)) : object);
      const std::size_t level = verb == "add" ? place_.level : writing.level;
      (verb == "add" ? scope_ : writing.kept).push_back({name, kind, level, level == 0, is_unique});
      return true;
    }
    const Variable* found = choose(kind, verb == "share" ? Access::Share
                                         : verb == "own" ? Access::Assign
                                                         : Access::Read);
    if (found == nullptr) return false;
    name_at(object, writing) = found->name;
    if (verb == "share") {
      text_ += concat(found->is_global ? "global " : "nonlocal ", found->name);
      writing.kept.push_back({found->name, kind, place_.level, found->is_global, true});
    }
    return true;
  }

  void enter(std::string_view place) {
    if (place == "loop") place_.in_loop = true;
    if (place == "handler") place_.in_handler = true;
    if (place == "function" || place == "generator")
      place_ = {.level = place_.level + 1, .in_generator = place == "generator"};
  }

  bool is_in(std::string_view place) const {
    if (place == "loop") return place_.in_loop;
    if (place == "handler") return place_.in_handler;
    return place == "generator" ? place_.in_generator : place_.level > 0;
  }

  /// Null if there is none. The later of two draws is taken, so that what was just made gets used.
  const Variable* choose(std::string_view kind, Access access) {
    std::vector<const Variable*> fitting;
    for (const Variable& each : scope_) {
      const bool is_own = each.level == place_.level;
      const bool is_allowed = access == Access::Read || (access == Access::Assign ? is_own : !is_own && each.is_unique);
      if (each.kind == kind && is_allowed) fitting.push_back(&each);
    }
    if (fitting.empty()) return nullptr;
    return fitting[std::max({random_.below(fitting.size()), random_.below(fitting.size())})];
  }

  const Grammar& grammar_;
  Random& random_;
  std::string text_;
  std::vector<Variable> scope_;
  Place place_;
  std::array<std::size_t, 3> depths_{};  ///< For each sort of rule.
  std::size_t names_made_ = 0;
};

}  // namespace

std::string expand(const Grammar& grammar, std::string_view rule, Random& random) {
  return Expander(grammar, random).text_of(rule);
}

}  // namespace lockstep::generator
