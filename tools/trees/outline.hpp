// The abstract syntax tree as people draw it: an operator labels its node, and binders and types are part
// of that label.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "trees/source.hpp"

namespace lockstep::trees {

struct Outline {
  enum class Kind : std::uint8_t { Program, Operation, Literal, Reference };

  Kind kind;
  std::string label;
  Position position;
  Forest<Outline> items = {};
};

/// The root is the program, except in a language where a bare expression is not one.
Outline outline(std::span<const Tree> forms, const TreeRules& rules);

std::size_t count_nodes(const Outline& root);
std::string draw_as_json(const Outline& root);
std::string draw_for_terminal(const Outline& root);
std::string draw_as_dot(const Outline& root);

}  // namespace lockstep::trees
