#include "tree/rules.hpp"

#include <map>
#include <utility>

#include "engine/python_text.hpp"

namespace lockstep::trees {
namespace {

class Converter {
 public:
  Converter(const TreeRules& rules, const NameLog& names) : rules_(rules) {
    for (const NameLog::Occurrence& each : names.occurrences) {
      if (each.position.line != 0) occurrences_.try_emplace({each.position.line, each.position.column}, each);
    }
  }

  Tree convert(const Syntax& syntax) {
    if (is_stack_low()) return on_more_stack([&] { return convert(syntax); });
    Tree tree{syntax.kind(), syntax.position};
    switch (syntax.kind()) {
      case Syntax::Kind::Integer:
      case Syntax::Kind::Boolean: tree.integer = syntax.integer(); break;
      case Syntax::Kind::Double: tree.text = python_double(syntax.real()); break;
      case Syntax::Kind::Null: break;
      case Syntax::Kind::Name:
      case Syntax::Kind::String:
        tree.text = syntax.symbol().text;
        resolve(tree);

        break;
      case Syntax::Kind::List:
        tree.items.reserve(syntax.size());
        for (const Syntax& item : syntax.items()) tree.items.push_back(convert(item));
        break;
    }
    rules_.normalise(tree);
    if (syntax.is_list() && tree.kind == Tree::Kind::Name && !tree.is_variable()) resolve(tree);
    return tree;
  }

 private:
  void resolve(Tree& name) const {
    const auto found = occurrences_.find({name.position.line, name.position.column});
    if (found == occurrences_.end()) return;
    name.variable = found->second.variable;
    name.is_free = name.variable == nullptr;
    name.innermost = found->second.innermost;
  }

  const TreeRules& rules_;
  std::map<std::pair<std::uint32_t, std::uint32_t>, NameLog::Occurrence> occurrences_;
};

}  // namespace

std::vector<Tree> TreeRules::trees_of(std::span<const Syntax> forms, const NameLog& names) const {
  Converter converter(*this, names);
  std::vector<Tree> trees;
  for (const Syntax& form : forms) trees.push_back(converter.convert(form));
  return trees;
}

std::string TreeRules::to_sexp(const Tree& tree, const Tree* highlight) const {
  Writer writer(literals(), highlight);
  writer.sexp(tree);
  return std::move(writer.out);
}

std::string TreeRules::program_as_sexp(std::span<const Tree> forms) const {
  std::string text;
  for (const Tree& form : forms) text += to_sexp(form) + '\n';
  return text;
}

void make_inert(Tree& tree) {
  if (is_stack_low()) return on_more_stack([&] { return make_inert(tree); });
  if (std::exchange(tree.is_inert, true)) return;
  for (Tree& item : tree.items) make_inert(item);
}

void make_operands_inert(Tree& form) {
  for (Tree& operand : std::span(form.items).subspan(1)) make_inert(operand);
}

void desugar_arithmetic(Tree& form, std::string_view add, std::string_view multiply) {
  const Position at = form.position;
  const std::string head(form.head());
  const bool subtracts = head != add && head != multiply;
  const auto negated = [&](Tree operand) {
    return Tree::form(multiply, at, Tree::of_integer(-1, at), std::move(operand));
  };
  if (form.items.size() < (subtracts ? 2 : 3)) return;
  Tree result = form.items.size() == 2 ? negated(std::move(form.items[1])) : std::move(form.items[1]);
  for (Tree& operand : std::span(form.items).subspan(2)) {
    result = subtracts ? Tree::form(add, at, std::move(result), negated(std::move(operand)))
                       : Tree::form(head, at, std::move(result), std::move(operand));
  }
  form = std::move(result);
}

}  // namespace lockstep::trees
