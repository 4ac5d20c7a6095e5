#include "course/racket/layout.hpp"

#include <algorithm>

#include "trees/source.hpp"

namespace lockstep::trees {
namespace {

constexpr std::size_t page_width = 90;

class Layout {
 public:
  explicit Layout(const TreeRules& rules) : rules_(rules) {}

  void write(const Tree& tree) {
    if (is_stack_low()) return on_more_stack([&] { return write(tree); });
    const std::string_view head = tree.head();
    const bool is_chain = head == "let" && tree.items.back().head() == "let";
    if (tree.items.empty() || (fits(tree) && !is_chain)) {
      out += rules_.to_sexp(tree);
      return;
    }
    const std::size_t start = column();
    out += tree.is_square ? '[' : '(';
    write(tree.items[0]);
    const std::size_t header = header_size(tree);
    const std::size_t under_operands = tree.items[0].is_list() ? start + 1 : std::min(column() + 1, start + 8);
    for (std::size_t i = 1; i < tree.items.size(); ++i) {
      const Tree& item = tree.items[i];
      if (header > 0 && i >= header) {
        // A run of `let`s reads as a list of steps, and would otherwise march off the page.
        const bool continues = head == "let" && (item.head() == "let" || item.head() == "begin");
        new_line(continues || (head == "begin" && i + 1 == tree.items.size() && item.head() == "let") ? start
                                                                                                      : start + 2);
      } else if ((i == 1 && !tree.items[0].is_list()) || header > 0 ||
                 (head != "if" && fits(item, 1) && !was_broken_)) {
        out += ' ';
      } else {
        new_line(under_operands);
      }
      const std::size_t line = line_start_;
      write(item);
      was_broken_ = line != line_start_;
    }
    out += tree.is_square ? ']' : ')';
  }

  void new_line(std::size_t indent) {
    out += '\n';
    line_start_ = out.size();
    out.append(indent, ' ');
  }

  std::string out;

 private:
  std::size_t column() const { return out.size() - line_start_; }
  bool fits(const Tree& tree, std::size_t gap = 0) const {
    return column() + gap + rules_.to_sexp(tree).size() <= page_width;
  }

  /// How many items stay on the first line of a form that has a body. Zero for any other.
  static std::size_t header_size(const Tree& tree) {
    const std::string_view head = tree.head();
    if (head == "define" || head.starts_with("lambda")) return body_start(tree);
    return head == "let" || head == "while" ? 2 : head == "begin" ? 1 : 0;
  }

  const TreeRules& rules_;
  std::size_t line_start_ = 0;
  bool was_broken_ = false;  ///< The item just written took several lines.
};

}  // namespace

std::string lay_out(const Source& source) {
  Layout layout(source.rules());
  for (const Tree& form : source.forms) {
    layout.write(form);
    layout.new_line(0);
  }
  return layout.out;
}

}  // namespace lockstep::trees
