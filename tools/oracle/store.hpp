// The oracle's own values. Objects are reference-counted, so the interpreter can hold them in ordinary
// C++ variables and no collector needs to know about its stack.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>
#include <utility>

#include "ast/ast.hpp"
#include "engine/heap_use.hpp"

namespace lockstep::oracle {

struct Object;
class Store;

class Datum {
 public:
  enum class Kind : std::uint8_t {
    Void,
    Unbound,
    Integer,
    Boolean,
    Double,
    Declined,  ///< No value, but what an instruction on objects gives for operands that are its fallback's business.
    // The rest are objects.
    String,
    Vector,    ///< Index: 1 for a tuple.
    Struct,    ///< Index: its type.
    Closure,   ///< Items: its environment.
    Wrapper,   ///< Index: its cast. Items: the value it wraps, and the one at the very centre.
    Bindings,  ///< An environment. Index: the variables' group. Items: the enclosing one, then their values.
    Text,      ///< See objects/texts.hpp.
    List,      ///< Index: its length. Items: a vector that starts with its elements, or void.
    Table,     ///< Index: its bc::ValueKind. See objects/table.hpp.
    Class,     ///< Index: how many slots a new instance gets. See objects/fields.hpp, also for the next two.
    Instance,
    Method,
  };

  Datum() = default;
  explicit Datum(Kind kind, std::int64_t bits = 0) : kind_(kind), bits_(bits) {}
  explicit Datum(Object* object);
  static Datum of_integer(std::int64_t value) { return Datum(Kind::Integer, value); }
  static Datum of_boolean(bool value) { return Datum(Kind::Boolean, value ? 1 : 0); }
  static Datum of_double(double value) { return Datum(Kind::Double, std::bit_cast<std::int64_t>(value)); }

  Datum(const Datum& other);
  Datum(Datum&& other) noexcept : kind_(std::exchange(other.kind_, Kind::Void)), bits_(other.bits_) {}
  Datum& operator=(Datum other) noexcept {
    std::swap(kind_, other.kind_);
    std::swap(bits_, other.bits_);
    return *this;
  }
  ~Datum();

  Kind kind() const { return kind_; }
  bool is(Kind kind) const { return kind_ == kind; }
  bool is_object() const { return kind_ >= Kind::String; }
  bool is_false() const { return kind_ == Kind::Boolean && bits_ == 0; }
  bool is_tuple() const;
  bool is_identical_to(const Datum& other) const { return kind_ == other.kind_ && bits_ == other.bits_; }

  std::int64_t integer() const { return bits_; }
  double real() const { return std::bit_cast<double>(bits_); }
  Object& object() const { return *std::bit_cast<Object*>(static_cast<std::intptr_t>(bits_)); }
  std::span<Datum> items() const;
  std::string_view text() const;
  /// The vector or function behind any casts.
  const Datum& unwrapped() const { return is(Kind::Wrapper) ? items()[1] : *this; }

 private:
  Kind kind_ = Kind::Void;
  std::int64_t bits_ = 0;
};

/// Its items, or a string's bytes, follow it in memory.
struct alignas(Datum) Object {
  Store* store;
  Object* previous;
  Object* next;
  std::size_t references = 0;
  std::size_t outside_references = 0;  ///< Used while collecting cycles.
  union {
    const ast::Function* function = nullptr;  ///< Of a closure.
    Object* shortcut;                         ///< From bindings that have a depth, to some that enclose them.
  };
  std::int64_t number = 0;  ///< A text's hash, or another object's identity. It is 0 until it is asked for.
  Position blame = {};
  std::uint32_t size;
  std::uint32_t index = 0;
  Datum::Kind kind : 8 = Datum::Kind::Void;
  std::uint32_t depth : 24 = 0;  ///< Of bindings in their chain, from 1. It is 0 until a long search passes them.

  std::span<Datum> items() { return {reinterpret_cast<Datum*>(this + 1), kind == Datum::Kind::String ? 0 : size}; }
  char* bytes() { return reinterpret_cast<char*>(this + 1); }
};

/// Makes and frees objects, within a limit.
class Store {
 public:
  explicit Store(std::uint64_t max_bytes) : max_bytes_(max_bytes) {}
  Store(const Store&) = delete;
  Store& operator=(const Store&) = delete;
  ~Store();

  /// Its items start as void. Fails with `memory`.
  Datum make(Datum::Kind kind, std::uint64_t size, std::uint32_t index = 0);
  Datum make_string(std::string_view text);

  /// Frees an object that has lost its last reference, and all that only it held, without recursion.
  void release(Object* object);

  HeapUse use() const { return use_; }

  /// Bytes allowed on top of the limit, for what the VM would keep on its stack.
  std::uint64_t allowance = 0;

 private:
  /// Freed objects of one size. Most are environments, which are wanted again at once.
  struct Spares {
    Object* first = nullptr;
    std::size_t count = 0;
  };

  void make_room(std::uint64_t size, std::uint64_t needed);
  void collect_cycles();
  void recycle(Object* dead);

  std::uint64_t max_bytes_;
  std::uint64_t bytes_ = 0;
  std::uint64_t next_collection_ = 0;
  HeapUse use_;
  Object* newest_ = nullptr;
  Object* dying_ = nullptr;
  bool releasing_ = false;
  std::array<Spares, 12> spares_{};  ///< By number of items.
};

inline Datum::Datum(Object* object) : kind_(object->kind), bits_(reinterpret_cast<std::intptr_t>(object)) {
  ++object->references;
}

inline Datum::Datum(const Datum& other) : kind_(other.kind_), bits_(other.bits_) {
  if (is_object()) ++object().references;
}

inline Datum::~Datum() {
  if (is_object() && --object().references == 0) object().store->release(&object());
}

inline bool Datum::is_tuple() const { return is(Kind::Vector) && object().index == 1; }
inline std::span<Datum> Datum::items() const { return object().items(); }
inline std::string_view Datum::text() const { return {object().bytes(), object().size}; }

}  // namespace lockstep::oracle
