// INTEX and infix programs.
#include "generate/intex/samples.hpp"

namespace lockstep::generator {
namespace {

class FormulaGenerator {
 public:
  FormulaGenerator(Random& random, std::size_t argument_count) : random_(random), is_positional_(random.percent(25)) {
    for (std::size_t i = 0; i < argument_count; ++i) names_.emplace_back(1, static_cast<char>('a' + i));
  }

  std::string intex_program() {
    if (!is_positional_) return list({random_.one_of({"program", "bindex"}), parameters(" "), intex(depth())}) + '\n';
    for (std::size_t i = 0; i < names_.size(); ++i) names_[i] = concat('$', i + 1);
    return list({"intex", std::to_string(names_.size()), intex(depth())}) + '\n';
  }

  std::string infix_program() {
    const std::string header = names_.empty() ? "" : concat('f', parameters(", "), " = ");
    return header + infix(depth()) + '\n';
  }

 private:
  int depth() { return static_cast<int>(random_.between(1, 5)); }
  std::string literal() { return std::to_string(random_.integer(boundary_percent_)); }

  std::string parameters(std::string_view separator) const {
    std::string text;
    for (const std::string& name : names_) text += concat(text.empty() ? "" : separator, name);
    return concat('(', text, ')');
  }

  std::string intex(int depth) {
    const bool is_labelled = random_.percent(10);
    if (depth == 0 || random_.percent(10)) {
      if (names_.empty() || random_.percent(40)) return is_labelled ? list({"literal", literal()}) : literal();
      const std::string name = random_.element_of(names_);
      return !is_labelled ? name : name[0] == '$' ? list({"$", name.substr(1)}) : list({"varref", name});
    }
    if (random_.percent(20)) {
      const std::string name = random_.one_of({"a", "x", "y"});
      const std::string value = intex(depth - 1);
      names_.push_back(name);
      const std::string body = intex(depth - 1);
      names_.pop_back();
      return list({"bind", name, value, body});
    }
    return list({is_labelled ? "binapp" : "", random_.one_of({"+", "+", "-", "-", "*", "*", "/", "div", "%", "mod"}),
                 intex(depth - 1), intex(depth - 1)});
  }

  std::string infix(int depth) {
    if (depth == 0 || random_.percent(10)) {
      return names_.empty() || random_.percent(40) ? literal() : random_.element_of(names_);
    }
    if (random_.percent(10)) return '-' + list({infix(depth - 1)});
    const std::string text =
        list({infix(depth - 1), random_.one_of({"+", "+", "-", "-", "*", "*", "/", "%"}), infix(depth - 1)});
    return random_.percent(50) ? text : text.substr(1, text.size() - 2);
  }

  Random& random_;
  bool is_positional_;
  std::size_t boundary_percent_ = random_.one_of<std::size_t>({0, 10, 30, 70});
  std::vector<std::string> names_;
};

}  // namespace

std::string generate_formula(Random& random, Language language, std::size_t argument_count) {
  FormulaGenerator generator(random, argument_count);
  return language == Language::Intex ? generator.intex_program() : generator.infix_program();
}

}  // namespace lockstep::generator
