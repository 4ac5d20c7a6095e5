#include "trees/tree.hpp"

#include <algorithm>
#include <map>

#include "engine/python_text.hpp"
#include "support/stack.hpp"
#include "trees/python_notation.hpp"

namespace lockstep::trees {
namespace {

void make_inert(Tree& tree) {
  if (is_stack_low()) return on_more_stack([&] { return make_inert(tree); });
  if (std::exchange(tree.is_inert, true)) return;
  for (Tree& item : tree.items) make_inert(item);
}

void make_operands_inert(Tree& form) {
  for (Tree& operand : std::span(form.items).subspan(1)) make_inert(operand);
}

void mark_annotations(Tree& list) {
  const std::string_view head = list.head();
  std::vector<Tree>& items = list.items;
  const bool has_colon = items.size() >= 3 && items[1].text == ":" && !items[1].is_variable();
  const bool is_function = head == "define" || head == "lambda" || head == "lambda:" || head == "λ";
  if (head == "struct" || head == ":") make_operands_inert(list);
  if (has_colon || (items.size() == 3 && (head == "inject" || head == "project"))) make_inert(items[2]);
  if ((is_function || head == "let") && body_start(list) == 4) make_inert(items[3]);
}

class Converter {
 public:
  Converter(Language language, const NameLog& names) : language_(language) {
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
        if (is_racket(language_) && !tree.is_variable() && (tree.text == "true" || tree.text == "false")) {
          tree.kind = Tree::Kind::Boolean;
          tree.integer = tree.text == "true" ? 1 : 0;
        }
        break;
      case Syntax::Kind::List:
        tree.items.reserve(syntax.size());
        for (const Syntax& item : syntax.items()) tree.items.push_back(convert(item));
        if (!tree.items.empty()) normalise(tree);
        break;
    }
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

  void normalise(Tree& list) const {
    if (is_racket(language_)) {
      mark_annotations(list);
      return choose_brackets(list);
    }
    if (language_ == Language::Tll) return normalise_tll(list);
    if (is_python(language_)) return normalise_python(list);
    const std::string_view head = list.head();
    if (head == "binapp") {
      list.items.erase(list.items.begin());
    } else if (head == "varref" || head == "literal") {
      list = Tree(std::move(list.items[1]));
    } else if (head == "$") {
      list = Tree::name(concat('$', list.items[1].integer), list.position);
      resolve(list);
    }
  }

  static void choose_brackets(Tree& list) {
    const std::string_view head = list.head();
    list.is_square = list.items.size() == 3 && list.items[1].text == ":" && head != "define";
    if (head == "cond") {
      for (Tree& clause : list.items) clause.is_square = true;
    } else if (const Tree* bindings = list.bindings()) {
      for (Tree& binding : list.items[static_cast<std::size_t>(bindings - list.items.data())].items)
        binding.is_square = true;
    }
  }

  static void normalise_python(Tree& list) {
    constexpr std::array built_ins{"print", "input_int", "len", "arity", "int",    "input",
                                   "abs",   "min",       "max", "range", "TypeVar"};
    std::vector<Tree>& items = list.items;
    if (list.head() == "call" && items[1].kind == Tree::Kind::Name && !items[1].is_variable() &&
        std::ranges::count(built_ins, items[1].text) > 0) {
      items.erase(items.begin());
    } else if (list.head() == ":" || list.head() == "->") {
      Tree& type = items[list.head() == ":" ? 2 : 1];
      type = Tree::name(to_python(type), type.position);
    }
  }

  static void normalise_tll(Tree& list) {
    Tree& first = list.items[0];
    const bool is_plain_word =
        !first.text.empty() && first.text.find_first_not_of("abcdefghijklmnopqrstuvwxyz_") == std::string::npos;
    const bool is_literal_word = first.text == "true" || first.text == "false" || first.text == "null";
    if (first.kind == Tree::Kind::String && !first.is_variable() && is_plain_word && !is_literal_word) {
      first.kind = Tree::Kind::Name;
    }
    if (list.head() == "comment") make_operands_inert(list);
    if (list.head() == "get" && list.items.size() == 2) {
      list.variable = list.items[1].variable;
      list.is_free = list.items[1].is_free;
      list.innermost = list.items[1].innermost;
    }
  }

  Language language_;
  std::map<std::pair<std::uint32_t, std::uint32_t>, NameLog::Occurrence> occurrences_;
};

}  // namespace

Source::Source(std::string_view text, CompileOptions options, bool is_checked) {
  options.scoping = Scoping::Lexical;        // A tree can show only which binders the text puts around a name.
  if (is_checked) analyse(text, {options});  // Refuses free names, which a log would let through.
  analysis = analyse(text, {options, Level::Everything, names.get(),
                            is_checked ? std::optional(ast::Strictness::Strict) : std::nullopt});
  Converter converter(language(), *names);
  for (const Syntax& form : analysis.forms) forms.push_back(converter.convert(form));
}

Tree unresolved_tree(const Syntax& syntax, Language language) { return Converter(language, {}).convert(syntax); }

std::size_t body_start(const Tree& function) {
  return function.items.size() > 4 && function.items[2].kind == Tree::Kind::Name && function.items[2].text == ":" ? 4
                                                                                                                  : 2;
}

}  // namespace lockstep::trees
