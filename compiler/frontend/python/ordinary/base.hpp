// The base: the part of the library that every program reaches, which is most of what a small one does.
//
// It comes first in each program, and nothing in the program can change it. So the build compiles it once, into an
// image. A program gets the same bytecode whether its base comes from that or from the library's text.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "ast/builder.hpp"

namespace lockstep::python {

/// What the rest of a program needs to know of it.
class Base {
 public:
  /// The program has nothing else so far. `needed_names` are those of the members that its classes were given.
  Base(ast::Program& program, std::vector<const Symbol*> needed_names);

  /// Null if it has no global of that name.
  ast::Variable* find(std::string_view name) const;
  std::span<const Symbol* const> needed_names() const { return needed_names_; }

 private:
  std::unordered_map<std::string_view, ast::Variable*> globals_;
  std::vector<const Symbol*> needed_names_;
};

// Two of its functions, which a program calls as it starts.
constexpr std::string_view makes_base_classes = "<classes>";
constexpr std::string_view makes_base_variables = "<variables>";

/// Adds it to a program that has only its main function. It has a tree only if it must, or if there is no image.
Base add_base(ast::Program& program, ast::Builder& builder, bool needs_tree);

struct BaseImage {
  std::string_view bytecode;      ///< As in a `.bc` file.
  std::string_view needed_names;  ///< Each ends with a zero byte.
};

/// The one that the build made, if it could run its own programs.
std::optional<BaseImage> built_base_image();

struct CompiledBase {
  std::string bytecode;
  std::string needed_names;
};

/// What goes in the image.
CompiledBase compile_base();

}  // namespace lockstep::python
