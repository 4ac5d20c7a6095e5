// The trees that the reader of ordinary Python makes. A name, a number, a string, True, False and None are atoms. All
// else is a list whose first item is its Form, as an integer. A string's text is UTF-8 that may hold surrogates.
//
// A list's position covers all of its source. That of a compound statement is just its keyword.
// In the comments, `x?` is either an x or the form Omitted, and `x...` is any number of them.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "bytecode/operators.hpp"
#include "reader/cursor.hpp"
#include "reader/syntax.hpp"

namespace lockstep::python {

enum class Form : std::uint8_t {
  Atom,  ///< Not a list at all.
  Omitted,

  // Expressions.
  HugeInteger,        ///< name: the digits of a literal that is no fixnum. A minus sign joins a literal that fits.
  Ellipsis,           //
  Formatted,          ///< (string | Field)...: an f-string, with any strings beside it
  Field,              ///< value, conversion: the integer 'r', 's', 'a' or 0, Formatted?: its specification
  Tuple,              ///< (value | Star)...
  List,               ///< (value | Star)...
  Set,                ///< (value | Star)...
  Dict,               ///< (Pair | DoubleStar)...
  Pair,               ///< key, value
  Star,               ///< value
  DoubleStar,         ///< value
  Binary,             ///< integer: a bc::Operator, left, right
  Unary,              ///< integer: a bc::Operator, value
  Not,                ///< value
  And,                ///< value...
  Or,                 ///< value...
  Compare,            ///< value, (integer: a Comparison, value)...
  IfElse,             ///< test, value, value
  Lambda,             ///< Parameters, value
  Call,               ///< callee, (value | Star | Keyword | DoubleStar)...
  Keyword,            ///< name, value or pattern
  Attribute,          ///< value, name
  Index,              ///< value, index: which may be a Slice, or a Tuple that holds some
  Slice,              ///< start?, stop?, step?
  Walrus,             ///< name, value
  Yield,              ///< value?
  YieldFrom,          ///< value
  ListComprehension,  ///< element, ForClause, (ForClause | IfClause)...
  SetComprehension,   ///< likewise
  DictComprehension,  ///< likewise, with a Pair as the element
  Generator,          ///< likewise
  ForClause,          ///< target, iterable
  IfClause,           ///< test
  Parameters,         ///< Parameter..., in the order written
  Parameter,          ///< name, integer: a ParameterKind, default?. Its annotation is read and dropped.

  // Statements. Any expression is one too. A target is a name, Attribute, Index, Tuple or List, or a Star in those.
  Block,      ///< statement...
  Assign,     ///< target..., value
  Augmented,  ///< integer: a bc::Operator that is not in place, target, value
  Annotated,  ///< target, annotation, value?
  Delete,     ///< target...
  Pass,
  Break,
  Continue,
  Return,          ///< value?
  Raise,           ///< exception?, cause?
  Assert,          ///< test, message?
  Global,          ///< name...
  Nonlocal,        ///< name...
  Import,          ///< Alias...
  ImportFrom,      ///< integer: the leading dots, name?: the dotted module, Alias...: none at all for `*`
  Alias,           ///< name: dotted in an Import, name?: after `as`
  TypeAlias,       ///< name, TypeParameters. Its value is read and dropped.
  If,              ///< (test, Block)..., Block?: the `if` and each `elif`, then the `else`
  While,           ///< test, Block, Block?
  For,             ///< target, iterable, Block, Block?
  Try,             ///< Block, Block?: the `else`, Block?: the `finally`, Except...
  Except,          ///< class?, name?, Block
  With,            ///< Block, Item...
  Item,            ///< manager, target?
  Def,             ///< name, Decorators, TypeParameters, Parameters, Block
  Class,           ///< name, Decorators, TypeParameters, Arguments, Block
  Decorators,      ///< value...
  TypeParameters,  ///< name.... Their bounds are read and dropped.
  Arguments,       ///< as in a Call
  Match,           ///< subject, Case...
  Case,            ///< pattern, guard?, Block

  // Patterns.
  MatchValue,      ///< value: a literal or a dotted name, compared with `==`
  MatchSingleton,  ///< None, True or False
  MatchAs,         ///< pattern?, name?: with neither, it is `_`
  MatchOr,         ///< pattern...
  MatchSequence,   ///< (pattern | MatchStar)...
  MatchStar,       ///< name?
  MatchMapping,    ///< name?: after `**`, Pair...: of a value and a pattern
  MatchClass,      ///< class, (pattern | Keyword)...
};

/// The first six are in the order of their bc::Operator.
enum class Comparison : std::uint8_t { Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual, Is, IsNot, In, NotIn };

enum class ParameterKind : std::uint8_t { PositionalOnly, Positional, Rest, KeywordOnly, Keywords };

inline Form form_of(const Syntax& tree) { return tree.is_list() ? static_cast<Form>(tree[0].integer()) : Form::Atom; }
inline bool is(const Syntax& tree, Form form) { return form_of(tree) == form; }
inline bool is_given(const Syntax& tree) { return !is(tree, Form::Omitted); }
/// Of a statement.
inline bool is_expression(const Syntax& tree) { return form_of(tree) < Form::Block; }

/// The items of a list from that one on. Its Form is item 0.
inline std::span<const Syntax> parts(const Syntax& tree, std::size_t first = 1) { return tree.items().subspan(first); }

/// Gives the statements, or for an empty file one Pass. Fails with `syntax`, `unsupported` or `too-large`.
/// The rules that need no table of names are checked too, such as that a `break` is in a loop.
std::vector<Syntax> read_module(Cursor cursor, SyntaxStore& store);

/// For text that `read_module` has passed, to show it whole. A Parameter and a Def end with their annotation?, and a
/// TypeAlias with its value. Each of TypeParameters is a Parameter, whose annotation is its bound.
std::vector<Syntax> read_annotated(Cursor cursor, SyntaxStore& store);

}  // namespace lockstep::python
