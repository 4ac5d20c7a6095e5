// The static types of eoc and py. Each is built once, so equal types are the same pointer.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "bytecode/module.hpp"
#include "lockstep/host.hpp"
#include "reader/arena.hpp"

namespace lockstep::ast {

struct Type;
using Types = std::span<const Type* const>;

struct Type {
  enum class Kind : std::uint8_t {
    Integer,
    Boolean,
    Void,
    Any,
    Tuple,  ///< eoc's Vector.
    Array,
    MarkedTuple,  ///< Python's, which cannot be changed and is no list.
    List,
    Function,
    Struct,
    Variable,
    All,
  };

  Kind kind;
  /// A tuple: elements. Array, List: the element. Function: parameters, then result. All: variables, then body.
  Types parts = {};
  std::string_view name = {};  ///< Of a base type, a structure or a variable.
  std::uint32_t struct_index = 0;
  std::uint32_t height = 1;
  bool has_variables = false;

  Types leading() const { return parts.first(parts.size() - 1); }
  const Type* last() const { return parts.back(); }
};

inline constexpr Type integer_type{Type::Kind::Integer, {}, "Integer"};
inline constexpr Type boolean_type{Type::Kind::Boolean, {}, "Boolean"};
inline constexpr Type void_type{Type::Kind::Void, {}, "Void"};
inline constexpr Type any_type{Type::Kind::Any, {}, "Any"};

const Type* type_of(HostType type);

class TypeTable {
 public:
  const Type* compound(Type::Kind kind, std::vector<const Type*> parts);
  const Type* new_struct(std::string_view name, std::uint32_t index);
  const Type* new_variable(std::string_view name);

 private:
  Arena arena_;
  std::map<std::pair<Type::Kind, std::vector<const Type*>>, const Type*> compounds_;
};

/// How types are written in messages. This one writes s-expressions; a language with other syntax overrides it.
class TypeNotation {
 public:
  /// About the most characters of a type that are shown.
  static constexpr std::size_t longest = 300;

  virtual std::string to_string(const Type& type) const;
  /// A function's header, with the names and types of its parameters.
  virtual std::string signature(std::string_view function, std::span<const std::string_view> parameters,
                                const Type& type) const;
};

inline constexpr TypeNotation sexp_types;

inline std::string to_string(const Type& type) { return sexp_types.to_string(type); }

}  // namespace lockstep::ast
