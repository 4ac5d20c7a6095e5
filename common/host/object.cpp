#include "lockstep/object.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

#include "engine/python_text.hpp"
#include "support/text.hpp"

namespace lockstep {
namespace {

using Kind = Object::Kind;

/// Appends until done, or until `out` is longer than `longest`.
void write(std::string& out, const Object& object, std::size_t longest) {
  const auto write_items = [&](std::string_view open, std::string_view close) {
    out += open;
    const std::span<const Object> items = object.items();
    for (std::size_t i = 0; i < items.size() && out.size() <= longest; ++i) {
      out += i == 0 ? "" : object.kind() == Kind::Dictionary && i % 2 == 1 ? ": " : ", ";
      write(out, items[i], longest);
    }
    out += close;
  };
  switch (object.kind()) {
    case Kind::None: out += "None"; break;
    case Kind::Boolean: out += object.boolean() ? "True" : "False"; break;
    case Kind::Integer: out += std::to_string(object.integer()); break;
    case Kind::Double: out += python_double(object.real()); break;
    case Kind::String: out += python_string(object.text().substr(0, longest)); break;
    case Kind::List: return write_items("[", "]");
    case Kind::Tuple: return write_items("(", object.items().size() == 1 ? ",)" : ")");
    case Kind::Dictionary: return write_items("{", "}");
    case Kind::Set: return object.items().empty() ? write_items("set(", ")") : write_items("{", "}");
    case Kind::FrozenSet:
      return object.items().empty() ? write_items("frozenset(", ")") : write_items("frozenset({", "})");
    case Kind::Handle: out += object.referent().name; break;
    case Kind::Opaque: out += concat('<', object.referent().name, " object>"); break;
    case Kind::Function: out += concat("<host function ", object.referent().name, '>'); break;
  }
}

}  // namespace

void Object::share(std::size_t bytes, std::size_t depth) {
  payload_.shared = new (::operator new(sizeof(Shared) + bytes)) Shared{1, 0, depth};
  tag_.is_shared = true;
}

void Object::share_text(std::string_view text) {
  share(text.size() + 1, 0);
  payload_.shared->size = text.size();
  *std::copy(text.begin(), text.end(), payload_.shared->contents<char>()) = '\0';
}

Object::Object(Kind kind, std::size_t count) : tag_{kind} {
  if (!is_container() || (kind == Kind::Dictionary && count % 2 != 0))
    throw std::logic_error(concat("a ", to_string(kind), " cannot be made of ", counted(count, "item")));
  if (count > SIZE_MAX / 2 / sizeof(Object)) throw std::bad_alloc();
  share(count * sizeof(Object), 1);
}

Object::Object(Kind kind, Referent referent) : tag_{kind} {
  if (kind < Kind::Handle) throw std::logic_error(concat("a ", to_string(kind), " has no referent"));
  share(sizeof(Referent), 0);
  new (payload_.shared->contents<Referent>()) Referent(std::move(referent));
}

void Object::release() const noexcept {
  Shared* shared = payload_.shared;
  // The only owner has no one to race with, and a locked instruction is slow.
  if (shared->uses.load(std::memory_order_acquire) != 1 && shared->uses.fetch_sub(1, std::memory_order_acq_rel) != 1)
    return;
  if (is_container()) std::destroy_n(shared->contents<Object>(), shared->size);
  if (kind() >= Kind::Handle) std::destroy_at(shared->contents<Referent>());
  ::operator delete(shared);
}

const Object* Object::find(const Object& key) const {
  require(Kind::Dictionary);
  // Of two equal keys, a script would keep the later's value.
  for (std::span<const Object> rest = items(); !rest.empty(); rest = rest.first(rest.size() - 2)) {
    if (rest[rest.size() - 2] == key) return &rest.back();
  }
  return nullptr;
}

bool operator==(const Object& left, const Object& right) {
  if (left.kind() != right.kind()) return false;
  switch (left.kind()) {
    case Kind::None: return true;
    case Kind::Boolean:
    case Kind::Integer: return left.payload_.integer == right.payload_.integer;
    case Kind::Double: return left.real() == right.real();
    case Kind::String: return left.text() == right.text();
    case Kind::Handle:
    case Kind::Opaque:
    case Kind::Function: {
      const Object::Referent& first = left.referent();
      const Object::Referent& second = right.referent();
      return first.owner == second.owner && first.identity == second.identity && *first.type == *second.type;
    }
    default: return std::ranges::equal(left.items(), right.items());
  }
}

void Object::refuse_kind(Kind wanted) const { refuse_kind(to_string(wanted)); }
void Object::refuse_kind(std::string_view wanted) const {
  throw std::logic_error(unexpected_object(wanted, *this).message);
}
void Object::refuse_large_integer() {
  throw std::out_of_range("an Object's integer must fit in 64 bits with its sign");
}
void Object::refuse_depth() { throw std::length_error(concat("a value nests more than ", max_depth, " levels deep")); }

std::string_view to_string(Object::Kind kind) noexcept {
  constexpr auto names =
      std::to_array<std::string_view>({"None", "bool", "int", "float", "str", "list", "tuple", "dict", "set",
                                       "frozenset", "handle", "opaque object", "host function"});
  return static_cast<std::size_t>(kind) < names.size() ? names[static_cast<std::size_t>(kind)] : "unknown";
}

std::string to_string(const Object& object) {
  std::string out;
  write(out, object, SIZE_MAX);
  return out;
}

Error unexpected_object(std::string_view wanted, const Object& found) {
  constexpr std::size_t longest = 60;
  std::string shown;
  write(shown, found, longest + 4);
  std::size_t end = 0;
  while (end < std::min(shown.size(), longest)) end += first_character(std::string_view(shown).substr(end)).bytes;
  Error error(ErrorKind::Type,
              concat("expected ", wanted, ", found ", shown.substr(0, end), end < shown.size() ? "..." : ""));
  error.exception = {"TypeError", error.message};
  return error;
}

}  // namespace lockstep
