#include "generate/cutter.hpp"
#include "generate/racket/samples.hpp"

namespace lockstep::generator {
namespace {

using trees::Tree;

bool is_plain_let(const Tree& tree) {
  return tree.head() == "let" && tree.items.size() == 3 && tree.items[1].items.size() == 1 &&
         tree.items[1].items[0].items.size() == 2;
}

bool defines_function(const Tree& tree) {
  return tree.head() == "define" && tree.items.size() > 2 && !tree.items[1].items.empty();
}

bool is_lambda(const Tree& tree) { return tree.head().starts_with("lambda") && tree.items.size() > 2; }

class RacketCutter final : public Cutter {
 public:
  using Cutter::Cutter;

 private:
  const std::string& parameter_name(const Tree& parameter) const override {
    return parameter.items.empty() ? parameter.text : parameter.items[0].text;
  }

  bool cut_form(Tree& tree) override {
    if (is_plain_let(tree)) return cut_let(tree);
    if (defines_function(tree)) {
      const std::string name = tree.items[1].items[0].text;
      drop_parameters(name, tree.items[1], 1);
      if (gone_.contains(name)) return false;
    }
    if (defines_function(tree) || is_lambda(tree)) {
      cut_to_zero(tree.items.back());
      return true;
    }
    if (tree.head() == "vector-ref" || tree.head() == "vector-set!") {
      if (!renumber(tree)) return false;
    } else if (tree.items[0].is_variable()) {
      drop_parts(std::string(tree.items[0].text), tree, 1);
    }
    return cut_operands(tree);
  }

  bool cut_let(Tree& let) {
    const std::string name = let.items[1].items[0].items[0].text;
    Tree& value = let.items[1].items[0].items[1];
    if (value.head() == "vector") drop_parts(name, value, 1);
    if (is_lambda(value)) drop_parameters(name, value.items[1], 0);
    if (!cut(value)) gone_.insert(name);
    if (!gone_.contains(name)) {
      cut_to_zero(let.items[2]);
      return true;
    }
    return cut(let.items[2]) && become(let, std::move(let.items[2]));
  }

  bool cut_operands(Tree& form) {
    const std::string head(form.head());
    if (head.empty() || head == "vector") {
      for (std::size_t i = 1; i < form.items.size(); ++i) cut_to_zero(form.items[i]);
      return cut(form.items[0]);
    }
    const std::size_t before = form.items.size();
    cut_each_operand(form);
    if (form.items.size() == before) return true;
    if (form.items.size() == 1 || (head != "begin" && head != "+" && head != "-" && head != "if")) return false;
    return (head == "begin" && form.items.size() > 2) || become(form, std::move(form.items.back()));
  }
};

}  // namespace

std::vector<Piece> racket_pieces_of(const Tree& program) {
  std::vector<Piece> wholes;
  std::vector<Piece> parts;
  const auto add = [&](const std::string& name, std::size_t part_count) {
    wholes.push_back({name, std::nullopt});
    for (std::size_t i = 0; i < part_count; ++i) parts.push_back({name, i});
  };
  for_each_node(program, [&](const Tree& tree) {
    if (defines_function(tree)) add(tree.items[1].items[0].text, tree.items[1].items.size() - 1);
    if (!is_plain_let(tree)) return;
    const Tree& binding = tree.items[1].items[0];
    const Tree& value = binding.items[1];
    add(binding.items[0].text, value.head() == "vector" ? value.items.size() - 1
                               : is_lambda(value)       ? value.items[1].items.size()
                                                        : 0);
  });
  wholes.insert(wholes.end(), parts.begin(), parts.end());
  return wholes;
}

Tree racket_without(Tree program, std::span<const Piece> pieces) {
  RacketCutter cutter(pieces);
  Tree left{Tree::Kind::List};
  for (Tree& form : program.items) {
    if (cutter.cut(form)) {
      left.items.push_back(std::move(form));
    } else if (!defines_function(form)) {
      left.items.push_back(Tree::of_integer(0, {}));
    }
  }
  return left;
}

}  // namespace lockstep::generator
