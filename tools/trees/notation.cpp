#include "trees/notation.hpp"

#include "reader/readers.hpp"
#include "support/stack.hpp"
#include "system/escapes.hpp"
#include "trees/python_notation.hpp"

namespace lockstep::trees {
namespace {

class Writer {
 public:
  Writer(Language language, const Tree* highlight) : language_(language), highlight_(highlight) {}

  void sexp(const Tree& tree) {
    marked(tree, [&] {
      if (!tree.is_list()) return atom(tree);
      const bool is_literal =
          !tree.items.empty() && tree.items[0].kind == Tree::Kind::Name && tree.items[0].text == vector_literal_head;
      if (is_literal)
        return list(std::span(tree.items).subspan(1), "#(", " ", ")", [&](const Tree& item) { sexp(item); });
      list(tree.items, tree.is_square ? "[" : "(", " ", tree.is_square ? "]" : ")",
           [&](const Tree& item) { sexp(item); });
    });
  }

  void json(const Tree& tree) {
    marked(tree, [&] {
      if (tree.is_list()) return list(tree.items, "[", ", ", "]", [&](const Tree& item) { json(item); });
      if (tree.kind != Tree::Kind::Name) return atom(tree);
      out += json_string(tree.text);
    });
  }

  /// `needed` is the weakest precedence that may stand here without parentheses.
  void infix(const Tree& tree, int needed = 0) {
    if (is_stack_low()) return on_more_stack([&] { return infix(tree, needed); });
    const std::string_view head = tree.head();
    const auto item = [&](const Tree& each) { infix(each); };
    if (head == "program") {
      list(tree.items[1].items, "f(", ", ", ") = ", item);
      return infix(tree.items[2]);
    }
    if (head == "call") return list(std::span(tree.items).subspan(2), tree.items[1].text + '(', ", ", ")", item);
    if (tree.items.size() != 3) return sexp(tree);
    const int precedence = head == "+" || head == "-" ? 1 : 2;
    if (precedence < needed) out += '(';
    marked(tree, [&] {
      infix(tree.items[1], precedence);
      out += concat(' ', head, ' ');
      infix(tree.items[2], precedence + 1);
    });
    if (precedence < needed) out += ')';
  }

  std::string out;

 private:
  template <typename Write>
  void marked(const Tree& tree, const Write& write) {
    if (is_stack_low()) return on_more_stack([&] { return marked(tree, write); });
    if (&tree == highlight_) out += highlight_on;
    write();
    if (&tree == highlight_) out += highlight_off;
  }

  template <typename WriteItem>
  void list(std::span<const Tree> items, std::string_view open, std::string_view between, std::string_view close,
            const WriteItem& write) {
    out += open;
    for (const Tree& item : items) {
      if (&item != items.data()) out += between;
      write(item);
    }
    out += close;
  }

  void atom(const Tree& tree) {
    switch (tree.kind) {
      case Tree::Kind::Integer: out += std::to_string(tree.integer); break;
      case Tree::Kind::Boolean:
        out += !tree.text.empty()           ? tree.text
               : is_python(language_)       ? (tree.integer != 0 ? "True" : "False")
               : language_ == Language::Tll ? (tree.integer != 0 ? "true" : "false")
                                            : (tree.integer != 0 ? "#t" : "#f");
        break;
      case Tree::Kind::String: out += json_string(tree.text); break;
      case Tree::Kind::Null: out += is_python(language_) ? "None" : "null"; break;
      default: out += tree.text; break;
    }
  }

  Language language_;
  const Tree* highlight_;
};

}  // namespace

std::string to_sexp(const Tree& tree, Language language, const Tree* highlight) {
  Writer writer(language, highlight);
  writer.sexp(tree);
  return std::move(writer.out);
}

std::string to_source(const Tree& tree, Language language, const Tree* highlight) {
  if (is_python(language)) return to_python(tree, highlight);
  if (language != Language::Tll && language != Language::Infix) return to_sexp(tree, language, highlight);
  Writer writer(language, highlight);
  language == Language::Tll ? writer.json(tree) : writer.infix(tree);
  return std::move(writer.out);
}

std::string program_as_sexp(std::span<const Tree> forms, Language language) {
  std::string text;
  for (const Tree& form : forms) text += to_sexp(form, language) + '\n';
  // A bare formula means the same in eoc, the default language, unless it uses `%`.
  if (language == Language::Infix && forms[0].head() != "program" && text.find('%') != std::string::npos) {
    text.pop_back();
    return concat("(program () ", text, ")\n");
  }
  return text;
}

}  // namespace lockstep::trees
