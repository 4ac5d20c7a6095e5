// Which names a module, a class or a function binds. As in Python, that is settled before any of it is translated.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "frontend/python/grammar/forms.hpp"

namespace lockstep::python {

struct NameFacts {
  bool is_own() const { return (binding_count > 0 || is_parameter) && !is_global && !is_nonlocal; }

  std::uint32_t binding_count = 0;     ///< One in a loop counts twice.
  std::uint32_t assignment_count = 0;  ///< The same, without annotations that give no value.
  std::uint32_t rank = 0;              ///< Counts up with the first assignment of each name.
  const Syntax* statement = nullptr;   ///< The last `def`, `class` or import to bind it.
  const Syntax* alias = nullptr;       ///< Within that import.
  bool is_parameter = false;
  bool is_read = false;
  bool is_global = false;
  bool is_nonlocal = false;
};

/// In a class `C`, the name `__x` means `_C__x`.
class Mangler {
 public:
  explicit Mangler(SyntaxStore& store, const Symbol* class_name = nullptr) : store_(&store), class_name_(class_name) {}

  const Symbol& operator()(const Symbol& name) const;
  const Symbol& operator()(const Syntax& name) const { return (*this)(name.symbol()); }
  Mangler within(const Symbol& class_name) const { return Mangler(*store_, &class_name); }
  /// The variable that an import binds for this Alias.
  const Symbol& bound_by(const Syntax& alias) const;

 private:
  SyntaxStore* store_;
  const Symbol* class_name_;
};

struct BlockNames {
  const NameFacts* find(const Symbol& name) const {
    const auto found = facts.find(&name);
    return found != facts.end() ? &found->second : nullptr;
  }

  /// Notes one more binding. With 0 it is only an annotation.
  NameFacts& bind(const Symbol& name, std::uint32_t times = 1);

  std::unordered_map<const Symbol*, NameFacts> facts;
  std::vector<const Symbol*> bound;                                ///< In the order that they first are.
  std::vector<std::pair<const Symbol*, const Syntax*>> annotated;  ///< Likewise, each with its annotation.
  std::uint32_t assigned_count = 0;
  bool has_yield = false;
};

/// Fails with `syntax` where a `global` or `nonlocal` conflicts with another use of its name.
BlockNames names_of_block(std::span<const Syntax> body, std::span<const Syntax> parameters, Mangler mangle);

/// The string that a body starts with, if it does.
std::optional<std::string> documentation(std::span<const Syntax> body);

/// The variables of a comprehension.
BlockNames names_of_clauses(std::span<const Syntax> clauses, Mangler mangle);

}  // namespace lockstep::python
