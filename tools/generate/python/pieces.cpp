#include "generate/cutter.hpp"
#include "generate/python/samples.hpp"

namespace lockstep::generator {
namespace {

using trees::Tree;

bool assigns_name(const Tree& tree) {
  const bool assigns = (tree.head() == "=" && tree.items.size() == 3) || (tree.head() == ":" && tree.items.size() == 4);
  return assigns && tree.items[1].is_variable();
}

bool is_def(const Tree& tree) { return tree.head() == "def" && tree.items.size() > 3; }

class PythonCutter final : public Cutter {
 public:
  using Cutter::Cutter;

  /// In order, as a variable goes too if nothing is left of its first value.
  void cut_statements(Tree& list, std::size_t first) {
    std::vector<Tree> statements = std::exchange(list.items, {});
    for (std::size_t i = 0; i < statements.size(); ++i) {
      if (i < first || cut(statements[i])) list.items.push_back(std::move(statements[i]));
    }
  }

 private:
  const std::string& parameter_name(const Tree& parameter) const override {
    return parameter.items.size() > 1 ? parameter.items[1].text : parameter.text;
  }

  bool cut_form(Tree& form) override {
    const std::string head(form.head());
    if (assigns_name(form)) return cut_assignment(form);
    if (is_def(form)) {
      drop_parameters(form.items[1].text, form.items[2], 1);
      return cut(form.items[1]) && cut(form.items.back());
    }
    if (head == "block") {
      cut_statements(form, 1);
      if (form.items.size() == 1) form.items.push_back(Tree::of_integer(0, {}));  // No level has `pass`.
      return true;
    }
    if (head == "index" && !renumber(form)) return false;
    if (head == "call" && form.items.size() > 1) {
      drop_parts(std::string(form.items[1].text), form, 2);
      if (!cut(form.items[1])) return false;
    }
    if (head == "call" || head == "tuple" || head == "list" || head == "return" || head == "lambda") {
      const std::size_t first = head == "call" || head == "lambda" ? 2 : 1;
      for (std::size_t i = first; i < form.items.size(); ++i) cut_to_zero(form.items[i]);
      return true;
    }
    const std::size_t before = form.items.size();
    cut_each_operand(form);
    if (form.items.size() == before) return true;
    const bool may_stand_for_it =
        head == "+" || head == "-" || head == "if" || head == "if-else" || head == "and" || head == "or";
    return may_stand_for_it && form.items.size() > 1 && become(form, std::move(form.items.back()));
  }

  bool cut_assignment(Tree& form) {
    const std::string name = form.items[1].text;
    const bool is_first = assigned_.insert(name).second;
    Tree& value = form.items.back();
    if (value.head() == "tuple") drop_parts(name, value, 1);
    if (value.head() == "lambda" && value.items.size() > 2) drop_parameters(name, value.items[1], 1);
    const bool has_value = cut(value);
    if (!has_value && is_first) gone_.insert(name);
    return has_value && !gone_.contains(name);
  }

  std::set<std::string> assigned_;
};

}  // namespace

std::vector<Piece> python_pieces_of(const Tree& program) {
  std::vector<Piece> wholes;
  std::vector<Piece> parts;
  std::set<std::string> seen;
  for_each_node(program, [&](const Tree& tree) {
    if ((!is_def(tree) && !assigns_name(tree)) || !seen.insert(tree.items[1].text).second) return;
    const Tree& last = tree.items.back();
    const Tree* list = is_def(tree)                                       ? &tree.items[2]
                       : last.head() == "lambda" && last.items.size() > 2 ? &last.items[1]
                       : last.head() == "tuple"                           ? &last
                                                                          : nullptr;
    wholes.push_back({tree.items[1].text, std::nullopt});
    for (std::size_t i = 1; list != nullptr && i < list->items.size(); ++i)
      parts.push_back({tree.items[1].text, i - 1});
  });
  wholes.insert(wholes.end(), parts.begin(), parts.end());
  return wholes;
}

Tree python_without(Tree program, std::span<const Piece> pieces) {
  PythonCutter(pieces).cut_statements(program, 0);
  return program;
}

}  // namespace lockstep::generator
