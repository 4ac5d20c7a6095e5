#include "link/linked_cast.hpp"

#include <algorithm>

namespace lockstep::vm {
namespace {

using Kind = bc::Cast::Kind;

ShapeTest object_test(Word mask, Word header) { return {{tag_mask, tag_for(header_kind(header))}, {mask, header}}; }

ShapeTest shape_of(const bc::Declarations& declarations, const bc::Cast& cast) {
  constexpr Word whole = ~Word{0};
  constexpr Word mark = make_header(ObjectKind::Vector, 0, tuple_mark);
  const Word sized = make_header(ObjectKind::Vector, cast.parts.size() / 2);
  switch (cast.kind) {
    case Kind::Keep: break;
    case Kind::Integer: return {{1, 0}};
    case Kind::Boolean: return {{~truth_bit, false_word}};
    case Kind::Void: return {{whole, void_word}};
    case Kind::Struct:
      return object_test(
          whole, make_header(ObjectKind::Struct, declarations.structs[cast.struct_type].field_count, cast.struct_type));
    case Kind::Tuple: return object_test(~mark, sized);
    case Kind::MarkedTuple: return object_test(whole, sized | mark);
    case Kind::Array: return object_test(kind_mask, make_header(ObjectKind::Vector, 0));
    case Kind::List: return object_test(kind_mask | mark, make_header(ObjectKind::Vector, 0));
    case Kind::Function: {
      ShapeTest test = object_test(kind_mask, make_header(ObjectKind::Closure, 0));
      test.arity = static_cast<std::uint32_t>(cast.parts.size() - 1);
      return test;
    }
  }
  return {};
}

}  // namespace

ShapeTest both(const ShapeTest& a, const ShapeTest& b) {
  const ShapeTest joined{both(a.word, b.word), both(a.header, b.header), std::min(a.arity, b.arity)};
  const bool arities_differ = a.arity != b.arity && std::max(a.arity, b.arity) != ShapeTest::any_arity;
  return joined.word.is_possible() && joined.header.is_possible() && !arities_differ ? joined
                                                                                     : ShapeTest{BitTest::never()};
}

LinkedCast::LinkedCast(const bc::Declarations& declarations, const bc::Cast& cast)
    : wraps(declarations.wraps(cast)), shape(shape_of(declarations, cast)) {}

}  // namespace lockstep::vm
