// Trees back to text, as s-expressions. A language with other syntax builds on this.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "reader/json_string.hpp"
#include "reader/readers.hpp"
#include "tree/tree.hpp"

namespace lockstep::trees {

constexpr std::string_view highlight_on = "\x1B[1;4;33m";
constexpr std::string_view highlight_off = "\x1B[0m";

struct Literals {
  std::string_view no, yes, null;
};

class Writer {
 public:
  Writer(Literals literals, const Tree* highlight) : literals_(literals), highlight_(highlight) {}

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

  std::string out;

 protected:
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
        out += !tree.text.empty() ? tree.text : tree.integer != 0 ? literals_.yes : literals_.no;
        break;
      case Tree::Kind::String: out += json_string(tree.text); break;
      case Tree::Kind::Null: out += literals_.null; break;
      default: out += tree.text; break;
    }
  }

 private:
  Literals literals_;
  const Tree* highlight_;
};

}  // namespace lockstep::trees
