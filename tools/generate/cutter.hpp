// What the two editions share in taking pieces out of a tree.
#pragma once

#include <map>
#include <set>

#include "generate/pieces.hpp"

namespace lockstep::generator {

class Cutter {
 public:
  explicit Cutter(std::span<const Piece> pieces) {
    for (const Piece& piece : pieces) {
      if (piece.index) {
        parts_[piece.name].insert(*piece.index);
      } else {
        gone_.insert(piece.name);
      }
    }
  }
  Cutter(const Cutter&) = delete;
  Cutter& operator=(const Cutter&) = delete;
  virtual ~Cutter() = default;

  /// False if nothing is left of the tree.
  bool cut(trees::Tree& tree) {
    if (is_stack_low()) return on_more_stack([&] { return cut(tree); });
    if (!tree.is_list()) return tree.kind != Tree::Kind::Name || !gone_.contains(tree.text);
    return tree.items.empty() || cut_form(tree);
  }

 protected:
  using Tree = trees::Tree;

  virtual bool cut_form(Tree& form) = 0;
  virtual const std::string& parameter_name(const Tree& parameter) const = 0;

  void cut_to_zero(Tree& tree) {
    if (!cut(tree)) tree = Tree::of_integer(0, {});
  }

  static bool become(Tree& tree, Tree part) {
    tree = std::move(part);
    return true;
  }

  /// The owner's parts are the list's items from `first` on.
  void drop_parts(const std::string& owner, Tree& list, std::size_t first) {
    const std::set<std::size_t>& parts = parts_[owner];
    for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
      if (first + *part < list.items.size())
        list.items.erase(list.items.begin() + static_cast<std::ptrdiff_t>(first + *part));
    }
  }

  void drop_parameters(const std::string& owner, Tree& list, std::size_t first) {
    for (const std::size_t part : parts_[owner]) {
      if (first + part < list.items.size()) gone_.insert(parameter_name(list.items[first + part]));
    }
    drop_parts(owner, list, first);
  }

  /// False if the access is to a field that has gone.
  bool renumber(Tree& access) {
    if (access.items.size() < 3 || access.items[2].kind != Tree::Kind::Integer) return true;
    const std::set<std::size_t>& parts = parts_[access.items[1].text];
    const auto index = static_cast<std::size_t>(access.items[2].integer);
    access.items[2].integer -= std::distance(parts.begin(), parts.lower_bound(index));
    return !parts.contains(index);
  }

  /// Erases those after the head of which nothing is left.
  void cut_each_operand(Tree& form) {
    for (std::size_t i = form.items.size(); i-- > 1;) {
      if (!cut(form.items[i])) form.items.erase(form.items.begin() + static_cast<std::ptrdiff_t>(i));
    }
  }

  std::set<std::string> gone_;

 private:
  std::map<std::string, std::set<std::size_t>> parts_;
};

}  // namespace lockstep::generator
