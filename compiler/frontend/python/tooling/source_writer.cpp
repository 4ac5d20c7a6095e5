#include "frontend/python/tooling/source_writer.hpp"

#include <algorithm>
#include <map>

#include "engine/unicode_text.hpp"
#include "frontend/python/ordinary/library_index.hpp"
#include "frontend/python/writer.hpp"
#include "support/text.hpp"

namespace lockstep::python {
namespace {

using trees::Tree;
using Trees = std::span<const Tree>;

/// How tightly a form binds.
// clang-format off
enum class Grip : std::uint8_t {
  Statement, Alias, Lambda, Conditional, Or, And, Not, Comparison, BitOr, BitXor, BitAnd, Shift, Sum, Product, Sign,
  Power, Atom,
};
// clang-format on

Grip tighter(Grip grip) { return static_cast<Grip>(static_cast<std::uint8_t>(grip) + 1); }

Grip grip_of(const Tree& tree) {
  using enum Grip;
  static constexpr auto heads = std::to_array<std::pair<Grip, std::string_view>>({
      {Statement, "= += -= *= /= //= %= **= @= <<= >>= &= |= ^= block pass break continue return raise assert del"},
      {Statement,
       "global nonlocal import from type if elif else while for try except finally with def class match case"},
      {Alias, "as"},
      {Lambda, "lambda"},
      {Conditional, "if-else"},
      {Or, "or"},
      {And, "and"},
      {Not, "not"},
      {Comparison, "== != < <= > >= is is-not in not-in chain"},
      {BitOr, "| or-pattern"},
      {BitXor, "^"},
      {BitAnd, "&"},
      {Shift, "<< >>"},
      {Sum, "+ - ~"},
      {Product, "* / // % @"},
      {Power, "**"},
  });
  if (!tree.is_list())
    return tree.integer < 0 || (tree.kind == Tree::Kind::Name && tree.text.starts_with('-')) ? Sign : Atom;
  for (const auto& [grip, words] : heads) {
    if (has_word(words, tree.head())) return grip == Sum && tree.items.size() == 2 ? Sign : grip;
  }
  return Atom;
}

/// A form that is just its operands, with marks around and between them.
struct Layout {
  std::string_view open, between, close;
  Grip needed = Grip::Alias;
};

Layout layout_of(std::string_view head) {
  static const std::map<std::string_view, Layout> layouts{{"list", {"[", ", ", "]"}},
                                                          {"sequence-pattern", {"[", ", ", "]"}},
                                                          {"type-parameters", {"[", ", ", "]"}},
                                                          {"set", {"{", ", ", "}"}},
                                                          {"dict", {"{", ", ", "}"}},
                                                          {"mapping-pattern", {"{", ", ", "}"}},
                                                          {"tuple", {"(", ", ", ")"}},
                                                          {"parameters", {"(", ", ", ")"}},
                                                          {"bases", {"(", ", ", ")"}},
                                                          {"list-comprehension", {"[", " ", "]"}},
                                                          {"set-comprehension", {"{", " ", "}"}},
                                                          {"dict-comprehension", {"{", " ", "}"}},
                                                          {"generator", {"(", " ", ")"}},
                                                          {"for-clause", {"for ", " in ", "", Grip::Or}},
                                                          {"if-clause", {"if ", "", "", Grip::Or}},
                                                          {"guard", {"if ", "", ""}},
                                                          {"pair", {"", ": ", ""}},
                                                          {"keyword", {"", "=", ""}},
                                                          {"default", {"", "=", ""}},
                                                          {"slice", {"", ":", "", Grip::Conditional}},
                                                          {"star", {"*", "", "", Grip::BitOr}},
                                                          {"double-star", {"**", "", "", Grip::BitOr}},
                                                          {"->", {"-> ", "", ""}},
                                                          {":=", {"(", " := ", ")"}},
                                                          {"yield", {"(yield ", "", ")"}},
                                                          {"yield-from", {"(yield from ", "", ")"}}};
  return layouts.at(head);
}

std::string_view spelling_of(std::string_view word) {
  return word == "is-not" ? "is not" : word == "not-in" ? "not in" : word == "or-pattern" ? "|" : word;
}

/// `also` lists more characters that must not stand for themselves.
std::string escaped(std::string_view text, std::string_view also = "") {
  const OwnedText characters = OwnedText::from_utf8(text);
  std::string out;
  for (std::size_t at = 0; at < characters.view().size(); ++at) {
    const char32_t code = characters.view()[at];
    const bool is_unprintable = code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0xD800 && code < 0xE000);
    if (code == '"' || code == '\\' || code == '\n' || code == '\t') {
      out += concat('\\', code == '\n' ? 'n' : code == '\t' ? 't' : static_cast<char>(code));
    } else if (is_unprintable || (code < 0x80 && also.find(static_cast<char>(code)) != std::string_view::npos)) {
      out += concat("\\u", lower_case(hexadecimal(code, 4)));
    } else {
      append_utf8(out, code);
    }
  }
  return out;
}

class SourceWriter {
 public:
  explicit SourceWriter(const Tree* highlight) : highlight_(highlight) {}

  /// `needed` is the loosest grip that may stand here without parentheses.
  void write(const Tree& tree, Grip needed = Grip::Alias) {
    if (is_stack_low()) return on_more_stack([&] { return write(tree, needed); });
    const Grip grip = grip_of(tree);
    if (grip < needed) out += '(';
    if (&tree == highlight_) out += trees::highlight_on;
    if (!tree.is_list()) {
      atom(tree);
    } else if (grip == Grip::Statement) {
      statement(tree.head(), operands_of(tree));
    } else {
      grip == Grip::Atom ? primary(tree.head(), operands_of(tree)) : operation(tree.head(), operands_of(tree), grip);
    }
    if (&tree == highlight_) out += trees::highlight_off;
    if (grip < needed) out += ')';
  }

  std::string out;

 private:
  static Trees operands_of(const Tree& form) { return std::span(form.items).subspan(1); }

  void atom(const Tree& tree) {
    if (tree.kind == Tree::Kind::String) return void(out += string_literal(tree.text));
    trees::Writer writer(trees::python_literals, nullptr);
    writer.sexp(tree);
    out += spelling_of(writer.out);
  }

  void lay_out(Trees items, const Layout& layout) {
    out += layout.open;
    for (const Tree& item : items) {
      if (&item != items.data()) out += layout.between;
      write(item, layout.needed);
    }
    out += layout.close;
  }

  void formatted(Trees pieces) {
    for (const Tree& piece : pieces) {
      if (!piece.is_list()) {
        out += escaped(piece.text, "{}");
        continue;
      }
      lay_out(operands_of(piece).first(1), {"{ ", "", "", Grip::Or});
      for (const Tree& part : operands_of(piece).subspan(1)) {
        out += part.is_list() ? ":" : part.text;
        if (part.is_list()) formatted(operands_of(part));
      }
      out += '}';
    }
  }

  void primary(std::string_view head, Trees operands) {
    if (head == "f-string") {
      out += "f\"";
      formatted(operands);
      out += '"';
    } else if (head == "call" || head == "class-pattern") {
      write(operands[0], Grip::Atom);
      lay_out(operands.subspan(1), {"(", ", ", ")"});
    } else if (head == "attribute") {
      const bool is_literal = operands[0].kind == Tree::Kind::Integer;  // The dot would become part of it.
      lay_out(operands.first(1), is_literal ? Layout{"(", "", ")."} : Layout{"", "", ".", Grip::Atom});
      write(operands[1]);
    } else if (head == "index") {
      write(operands[0], Grip::Atom);
      const Trees several = operands[1].head() == "tuple" ? operands_of(operands[1]) : Trees();
      lay_out(several.empty() ? operands.subspan(1) : several, {"[", ", ", several.size() == 1 ? ",]" : "]"});
    } else if (head == ":") {
      lay_out(operands.first(2), {"", ": ", ""});
      if (operands.size() > 2) lay_out(operands.subspan(2), {" = ", "", ""});
    } else if (head == "abs" || head == "min" || head == "max") {  // As `steps` has them.
      lay_out(operands, {concat(head, '('), ", ", ")"});
    } else {
      lay_out(operands, head == "tuple" && operands.size() == 1 ? Layout{"(", "", ",)"} : layout_of(head));
    }
  }

  void operation(std::string_view head, Trees operands, Grip grip) {
    const std::string between = concat(' ', spelling_of(head), ' ');
    if (grip == Grip::Lambda) {
      lay_out(operands_of(operands[0]), {operands[0].items.size() > 1 ? "lambda " : "lambda", ", ", ": "});
      write(operands[1]);
    } else if (grip == Grip::Conditional) {
      write(operands[1], Grip::Or);
      lay_out(operands.first(1), {" if ", "", " else ", Grip::Or});
      write(operands[2]);
    } else if (grip == Grip::Not) {
      lay_out(operands, {"not ", "", "", grip});
    } else if (grip == Grip::Sign) {
      const bool is_literal = operands[0].kind == Tree::Kind::Integer;  // The sign would become part of it.
      out += head;
      lay_out(operands, is_literal ? Layout{"(", "", ")"} : Layout{"", "", "", Grip::Power});
    } else if (grip >= Grip::BitOr && head != "or-pattern") {
      write(operands[0], grip == Grip::Power ? Grip::Atom : grip);
      lay_out(operands.subspan(1), {between, "", "", grip == Grip::Power ? Grip::Sign : tighter(grip)});
    } else {
      lay_out(operands, {"", head == "chain" ? std::string_view(" ") : between, "", tighter(grip)});
    }
  }

  void new_line() { out.append("\n").append(4 * depth_, ' '); }

  void suite(Trees statements) {
    out += ':';
    ++depth_;
    for (const Tree& each : statements) {
      new_line();
      write(each, Grip::Statement);
    }
    --depth_;
  }

  void statement(std::string_view head, Trees parts) {
    if (head.ends_with('=')) return lay_out(parts, {"", concat(' ', head, ' '), ""});
    if (head == "def" || head == "class" || head == "type") return definition(head, parts);
    if (head == "from") return lay_out(parts.subspan(1), {concat("from ", parts[0].text, " import "), ", ", ""});
    out += head == "block" ? "else" : head;
    if (head == "block" || head == "else" || head == "finally") return suite(parts);

    // The header, and then any block and the clauses after it.
    const auto is_body = [](const Tree& part) { return part.head() == "block" || part.head() == "case"; };
    const auto count = static_cast<std::size_t>(std::ranges::find_if(parts, is_body) - parts.begin());
    const std::string_view between = head == "for"      ? " in "
                                     : head == "raise"  ? " from "
                                     : head == "except" ? " as "
                                     : head == "case"   ? " "
                                                        : ", ";
    const bool would_be_items = head == "with" && count == 1 && parts[0].head() == "tuple";
    if (count > 0) lay_out(parts.first(count), {would_be_items ? " (" : " ", between, would_be_items ? ")" : ""});
    if (count == parts.size()) return;
    if (head == "match") return suite(parts.subspan(count));
    suite(operands_of(parts[count]));
    for (const Tree& clause : parts.subspan(count + 1)) {
      new_line();
      write(clause, Grip::Statement);
    }
  }

  void definition(std::string_view head, Trees parts) {
    const bool is_decorated = parts[1].head() == "decorators";
    for (const Tree& decorator : is_decorated ? operands_of(parts[1]) : Trees()) {
      lay_out({&decorator, 1}, {"@", "", ""});
      new_line();
    }
    out += concat(head, ' ', parts[0].text);
    for (const Tree& part : parts.first(parts.size() - 1).subspan(is_decorated ? 2 : 1))
      lay_out({&part, 1}, {part.head() == "->" ? " " : "", "", ""});
    head == "type" ? lay_out(parts.last(1), {" = ", "", ""}) : suite(operands_of(parts.back()));
  }

  const Tree* highlight_;
  std::size_t depth_ = 0;
};

}  // namespace

std::string to_source(const Tree& tree, const Tree* highlight) {
  SourceWriter writer(highlight);
  writer.write(tree, Grip::Statement);
  return std::move(writer.out);
}

bool is_statement(const Tree& tree) { return grip_of(tree) == Grip::Statement || tree.head() == ":"; }

std::string string_literal(std::string_view text) { return concat('"', escaped(text), '"'); }

}  // namespace lockstep::python
