#include "frontend/python/writer.hpp"

#include <map>

namespace lockstep::trees {
namespace {

/// How tightly a form binds.
enum class Grip : std::uint8_t { Statement, Lambda, Conditional, Or, And, Not, Comparison, Sum, Product, Sign, Atom };

struct FormShape {
  Grip grip;
  std::size_t least_operands;
};

FormShape shape_of(const Tree& tree) {
  using enum Grip;
  static const std::map<std::string_view, FormShape> shapes{{"block", {Statement, 0}},
                                                            {"=", {Statement, 2}},
                                                            {"+=", {Statement, 2}},
                                                            {"-=", {Statement, 2}},
                                                            {"*=", {Statement, 2}},
                                                            {"//=", {Statement, 2}},
                                                            {"%=", {Statement, 2}},
                                                            {":", {Statement, 2}},
                                                            {"if", {Statement, 2}},
                                                            {"elif", {Statement, 2}},
                                                            {"while", {Statement, 2}},
                                                            {"for", {Statement, 3}},
                                                            {"def", {Statement, 3}},
                                                            {"return", {Statement, 0}},
                                                            {"pass", {Statement, 0}},
                                                            {"break", {Statement, 0}},
                                                            {"continue", {Statement, 0}},
                                                            {"from", {Statement, 2}},
                                                            {"lambda", {Lambda, 2}},
                                                            {"if-else", {Conditional, 3}},
                                                            {"or", {Or, 2}},
                                                            {"and", {And, 2}},
                                                            {"not", {Not, 1}},
                                                            {"==", {Comparison, 2}},
                                                            {"!=", {Comparison, 2}},
                                                            {"<", {Comparison, 2}},
                                                            {"<=", {Comparison, 2}},
                                                            {">", {Comparison, 2}},
                                                            {">=", {Comparison, 2}},
                                                            {"is", {Comparison, 2}},
                                                            {"is-not", {Comparison, 2}},
                                                            {"chain", {Comparison, 3}},
                                                            {"+", {Sum, 1}},
                                                            {"-", {Sum, 1}},
                                                            {"*", {Product, 2}},
                                                            {"//", {Product, 2}},
                                                            {"%", {Product, 2}},
                                                            {"call", {Atom, 1}},
                                                            {"index", {Atom, 2}},
                                                            {"->", {Atom, 1}}};
  if (!tree.is_list()) return {tree.kind == Tree::Kind::Integer && tree.integer < 0 ? Sign : Atom, 0};
  const auto found = shapes.find(tree.head());
  if (found == shapes.end()) return {Atom, 0};
  return found->second.grip == Sum && tree.items.size() == 2 ? FormShape{Sign, 1} : found->second;
}

Grip tighter(Grip grip) { return static_cast<Grip>(static_cast<std::uint8_t>(grip) + 1); }

class PythonWriter {
 public:
  explicit PythonWriter(const Tree* highlight) : highlight_(highlight) {}

  /// `needed` is the loosest grip that may stand here without parentheses.
  void write(const Tree& tree, Grip needed = Grip::Lambda) {
    if (is_stack_low()) return on_more_stack([&] { return write(tree, needed); });
    const auto [grip, least_operands] = shape_of(tree);
    if (grip < needed) out += '(';
    if (&tree == highlight_) out += highlight_on;
    if (!tree.is_list()) {
      atom(tree);
    } else if (tree.head().empty() || tree.items.size() <= least_operands) {
      out += '?';
    } else {
      grip == Grip::Statement ? statement(tree) : grip == Grip::Atom ? primary(tree) : operation(tree, grip);
    }
    if (&tree == highlight_) out += highlight_off;
    if (grip < needed) out += ')';
  }

  std::string out;

 private:
  using Trees = std::span<const Tree>;

  static std::string_view spelling(std::string_view word) { return word == "is-not" ? "is not" : word; }

  void atom(const Tree& tree) {
    Writer writer(python_literals, nullptr);
    writer.sexp(tree);
    out += tree.kind == Tree::Kind::Name ? spelling(tree.text) : writer.out;
  }

  void separated(Trees items, std::string_view between, Grip needed = Grip::Lambda) {
    for (const Tree& item : items) {
      if (&item != items.data()) out += between;
      write(item, needed);
    }
  }

  void enclosed(std::string_view open, Trees items, std::string_view close, Grip needed = Grip::Lambda) {
    out += open;
    separated(items, ", ", needed);
    out += close;
  }

  void primary(const Tree& form) {
    const std::string_view head = form.head();
    const Trees operands = std::span(form.items).subspan(1);
    if (head == "tuple") return enclosed("(", operands, operands.size() == 1 ? ",)" : ")");
    if (head == "list") return enclosed("[", operands, "]");
    if (head == "parameters") return enclosed("(", operands, ")", Grip::Statement);
    if (head == "->") return enclosed("-> ", operands, "");
    if (head != "call" && head != "index") return enclosed(concat(head, '('), operands, ")");
    write(operands[0], Grip::Atom);
    if (head == "call") return enclosed("(", operands.subspan(1), ")");
    const bool has_several = operands[1].head() == "tuple" && operands[1].items.size() > 2;
    enclosed("[", has_several ? std::span(operands[1].items).subspan(1) : operands.subspan(1), "]");
  }

  void operation(const Tree& form, Grip grip) {
    const std::string_view head = form.head();
    const Trees operands = std::span(form.items).subspan(1);
    const std::string between = concat(' ', spelling(head), ' ');
    if (grip == Grip::Lambda) {
      const Trees parameters = operands[0].items;
      enclosed(parameters.size() > 1 ? "lambda " : "lambda", parameters.subspan(parameters.empty() ? 0 : 1), ": ");
      write(operands[1]);
    } else if (grip == Grip::Conditional) {
      write(operands[1], Grip::Or);
      enclosed(" if ", operands.first(1), " else ", Grip::Or);
      write(operands[2]);
    } else if (grip == Grip::Not) {
      enclosed("not ", operands, "", grip);
    } else if (grip == Grip::Sign) {
      const bool is_literal = operands[0].kind == Tree::Kind::Integer;  // The sign would become part of it.
      enclosed(concat(head, is_literal ? "(" : ""), operands, is_literal ? ")" : "", is_literal ? grip : Grip::Atom);
    } else if (grip == Grip::Sum || grip == Grip::Product) {
      write(operands[0], grip);
      enclosed(between, operands.subspan(1), "", tighter(grip));
    } else {
      separated(operands, head == "chain" ? " " : between, tighter(grip));
    }
  }

  void new_line() { out.append("\n").append(4 * depth_, ' '); }

  void suite(const Tree& body) {
    out += ':';
    ++depth_;
    new_line();
    write(body, Grip::Statement);
    --depth_;
  }

  void choice(std::string_view keyword, Trees parts) {
    enclosed(concat(keyword, ' '), parts.first(1), "");
    suite(parts[1]);
    if (parts.size() < 3) return;
    new_line();
    if (parts[2].head() == "elif") return write(parts[2], Grip::Statement);
    out += "else";
    suite(parts[2]);
  }

  void statement(const Tree& form) {
    const std::string_view head = form.head();
    const Trees parts = std::span(form.items).subspan(1);
    if (head == "if" || head == "elif" || head == "while") return choice(head, parts);
    if (head.ends_with('=')) return separated(parts, concat(' ', head, ' '));
    if (head == "block") {
      for (const Tree& each : parts) {
        if (&each != parts.data()) new_line();
        write(each, Grip::Statement);
      }
    } else if (head == ":") {
      separated(parts.first(2), ": ");
      if (parts.size() > 2) enclosed(" = ", parts.subspan(2), "");
    } else if (head == "for") {
      out += "for ";
      separated(parts.first(2), " in ");
      suite(parts[2]);
    } else if (head == "def") {
      enclosed("def ", parts.first(1), "");
      separated(parts.subspan(1, parts.size() - 2), " ");
      suite(parts.back());
    } else if (head == "from") {
      enclosed(concat("from ", parts[0].text, " import "), parts.subspan(1), "");
    } else {
      enclosed(concat(head, parts.empty() ? "" : " "), parts, "");
    }
  }

  const Tree* highlight_;
  std::size_t depth_ = 0;
};

}  // namespace

std::string to_python(const Tree& tree, const Tree* highlight) {
  PythonWriter writer(highlight);
  writer.write(tree, Grip::Statement);
  return std::move(writer.out);
}

bool is_python_statement(const Tree& tree) { return shape_of(tree).grip == Grip::Statement; }

}  // namespace lockstep::trees
