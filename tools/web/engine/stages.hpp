// What each stage makes of a program, in pieces that know where in the source they came from.
#pragma once

#include <string>
#include <vector>

#include "trees/outline.hpp"
#include "web/engine/job.hpp"

namespace lockstep::web {

/// As many items as a page can show.
template <typename Item>
struct Stage {
  std::vector<Item> items;
  bool is_cut = false;
  std::optional<Problem> problem;  ///< What ended it early.
};

/// Parents come before their children.
struct TreeNode {
  trees::Outline::Kind kind;
  std::string label;
  Position position;
  std::optional<std::size_t> parent;
};

/// One line of `lockstep steps`. The `redex` is what is rewritten next.
struct Rewrite {
  std::string before;
  std::string redex;
  std::string after;
  Position position;
};

/// An instruction, or else the heading of a function.
struct CodeRow {
  std::optional<std::size_t> at;
  std::string text;
  Position position;
};

Stage<TreeNode> tree_of(const Job& job);
Stage<Rewrite> rewrites_of(const Job& job);
Stage<CodeRow> bytecode_of(const Job& job);
Stage<CodeRow> linked_code_of(const Job& job);

/// With an ellipsis in place of all that follows the first `most` characters.
std::string cut_short(std::string_view text, std::size_t most);

}  // namespace lockstep::web
