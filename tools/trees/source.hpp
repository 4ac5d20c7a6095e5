// A program read and resolved, as trees.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "driver/languages.hpp"
#include "driver/pipeline.hpp"
#include "tree/rules.hpp"

namespace lockstep::trees {

/// Source text with its names resolved.
struct Source {
  /// INTEX's labelled and positional forms become the plain ones. In Python a built-in function heads its call, and
  /// a type is one name. Free names are allowed unless `is_checked`.
  Source(std::string_view text, CompileOptions options, bool is_checked);

  Language language() const { return analysis.language; }
  const TreeRules& rules() const { return *info(language()).tree_rules; }

  std::unique_ptr<NameLog> names = std::make_unique<NameLog>();
  Analysis analysis;
  std::vector<Tree> forms;
};

}  // namespace lockstep::trees
