// The values that pass between a host and a script.
#pragma once

#include <atomic>
#include <concepts>
#include <cstdint>
#include <cstring>
#include <initializer_list>
#include <memory>
#include <new>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <typeinfo>
#include <utility>
#include <vector>

#include "lockstep/error.hpp"

namespace lockstep {

/// How a C++ type becomes an `Object` and comes back. `lockstep/conversions.hpp` has those of the standard types.
/// Specialise it for your own, with `static Object to_object(const T&)`, `static Result<T> from_object(const Object&)`,
/// or both.
template <typename T>
struct ObjectConversion {};

class Object;

template <>
struct ObjectConversion<Object> {
  static Result<Object> from_object(const Object& object);
};

/// A parameter that takes a list in braces, or any contiguous container. It owns nothing.
template <typename T>
struct SpanOf : std::span<const T> {
  SpanOf() = default;
  SpanOf(std::initializer_list<T> items) : std::span<const T>(items.begin(), items.size()) {}
  template <std::convertible_to<std::span<const T>> Container>
  SpanOf(const Container& items) : std::span<const T>(items) {}
};

/// A value that lives outside any VM. It never changes, so a copy is cheap and threads may share one. Making one throws
/// `std::length_error` if it would nest more than `max_depth` deep.
class Object {
 public:
  /// Later releases may add kinds at the end.
  enum class Kind : std::uint8_t {
    None,
    Boolean,
    Integer,
    Double,
    String,  ///< In UTF-8.
    List,
    Tuple,
    Dictionary,
    Set,
    FrozenSet,
    Handle,    ///< Any other value of a script's, which stays in its VM.
    Opaque,    ///< An object of the host's, which a script can hold but not look into.
    Function,  ///< One of the host's, which a script can call.
  };

  /// What an object of the last three kinds stands for.
  struct Referent {
    std::shared_ptr<void> target;
    const std::type_info* type;
    std::string name;
    /// Two that agree in these stand for the same thing.
    std::uint64_t owner;
    std::int64_t identity;
  };

  static constexpr std::uint32_t max_depth = 200;

  Object() = default;
  Object(std::nullptr_t /*none*/) {}
  Object(std::nullopt_t /*none*/) {}
  Object(std::monostate /*none*/) {}
  template <std::same_as<bool> T>
  Object(T truth) : payload_{.integer = truth ? 1 : 0}, tag_{Kind::Boolean} {}
  /// Throws `std::out_of_range` for one that no `std::int64_t` holds.
  template <std::integral T>
  requires(!std::same_as<T, bool> && !std::same_as<T, char>) Object(T integer)
      : payload_{.integer = static_cast<std::int64_t>(integer)}, tag_{Kind::Integer} {
    if (!std::in_range<std::int64_t>(integer)) refuse_large_integer();
  }
  template <std::floating_point T>
  requires(sizeof(T) <= sizeof(double)) Object(T real) : payload_{.real = real}, tag_{Kind::Double} {}
  Object(std::string_view text) : payload_{.characters = {}}, tag_{Kind::String} {
    if (text.size() < sizeof payload_.characters) {
      if (!text.empty()) std::memcpy(payload_.characters, text.data(), text.size());
      tag_.short_size = static_cast<std::uint8_t>(text.size());
    } else {
      share_text(text);
    }
  }
  /// A null one is None.
  Object(const char* text) : Object(text != nullptr ? Object(std::string_view(text)) : Object()) {}
  Object(const std::string& text) : Object(std::string_view(text)) {}
  template <typename T>
  requires(std::is_class_v<T> || std::is_enum_v<T>) &&
      (!std::is_convertible_v<const T&, std::string_view>)&&requires(const T& value) {
    ObjectConversion<T>::to_object(value);
  }
  Object(const T& value) : Object(ObjectConversion<T>::to_object(value)) {}
  Object(Kind kind, Referent referent);

  static Object list(SpanOf<Object> items = {}) { return copy_of(Kind::List, items); }
  static Object tuple(SpanOf<Object> items = {}) { return copy_of(Kind::Tuple, items); }
  static Object set(SpanOf<Object> items = {}) { return copy_of(Kind::Set, items); }
  static Object frozen_set(SpanOf<Object> items = {}) { return copy_of(Kind::FrozenSet, items); }
  static Object dictionary(SpanOf<std::pair<Object, Object>> entries = {}) {
    return generate(Kind::Dictionary, 2 * entries.size(),
                    [&](std::size_t at) { return at % 2 == 0 ? entries[at / 2].first : entries[at / 2].second; });
  }
  /// A container of `item(0)`, `item(1)` and so on, called in that order. A dictionary's are keys and values in turn.
  template <typename Item>
  static Object generate(Kind kind, std::size_t count, Item&& item) {
    Object made(kind, count);
    Shared& shared = *made.payload_.shared;
    for (; shared.size < count; ++shared.size) {
      const Object* added = new (shared.contents<Object>() + shared.size) Object(item(shared.size));
      if (added->tag_.is_shared && added->payload_.shared->depth >= shared.depth)
        shared.depth = added->payload_.shared->depth + 1;
    }
    if (shared.depth > max_depth) refuse_depth();
    return made;
  }
  /// The VM keeps its share for as long as the script can reach the object. The script sees only the name.
  template <typename T>
  static Object opaque(std::shared_ptr<T> target, std::string name = "host") {
    const auto address = reinterpret_cast<std::uintptr_t>(target.get());
    return {
        Kind::Opaque,
        {std::const_pointer_cast<std::remove_const_t<T>>(std::move(target)), &typeid(T*), std::move(name), address, 0}};
  }
  /// The same, for one that the host will keep alive itself.
  template <typename T>
  static Object lend(T& target, std::string name = "host") {
    return opaque(std::shared_ptr<T>(std::shared_ptr<T>(), &target), std::move(name));
  }

  Object(const Object& other) noexcept : payload_(other.payload_), tag_(other.tag_) {
    if (tag_.is_shared) payload_.shared->uses.fetch_add(1, std::memory_order_relaxed);
  }
  Object(Object&& other) noexcept : payload_(other.payload_), tag_(std::exchange(other.tag_, {})) {}
  Object& operator=(const Object& other) noexcept { return *this = Object(other); }
  Object& operator=(Object&& other) noexcept {
    Object taken(std::move(other));
    std::swap(payload_, taken.payload_);
    std::swap(tag_, taken.tag_);
    return *this;
  }
  ~Object() {
    if (tag_.is_shared) release();
  }

  Kind kind() const noexcept { return tag_.kind; }
  bool is_none() const noexcept { return kind() == Kind::None; }
  bool is_container() const noexcept { return kind() >= Kind::List && kind() <= Kind::FrozenSet; }

  /// A `type` error unless it is of that type and in its range. An integer is also a double, if one holds it exactly.
  /// A `std::string_view` lasts as long as this very Object.
  template <typename T>
  Result<T> as() const {
    return ObjectConversion<T>::from_object(*this);
  }

  // Each of these throws `std::logic_error` if the object is of another kind.
  bool boolean() const { return require(Kind::Boolean).integer != 0; }
  std::int64_t integer() const { return require(Kind::Integer).integer; }
  double real() const { return require(Kind::Double).real; }
  /// A zero byte follows it.
  std::string_view text() const {
    const Payload& payload = require(Kind::String);
    return tag_.is_shared ? std::string_view(payload.shared->contents<char>(), payload.shared->size)
                          : std::string_view(payload.characters, tag_.short_size);
  }
  /// Of a container. A dictionary's are its keys and values in turn.
  std::span<const Object> items() const {
    if (!is_container()) refuse_kind("a container");
    return {payload_.shared->contents<Object>(), payload_.shared->size};
  }
  /// Of a dictionary: the value under that key, or null. It looks at each key in turn.
  const Object* find(const Object& key) const;
  const Referent& referent() const {
    if (kind() < Kind::Handle) refuse_kind("a handle, an opaque object or a function");
    return *payload_.shared->contents<Referent>();
  }

  /// Equal objects are of the same kind, and have their items in the same order.
  friend bool operator==(const Object& left, const Object& right);

 private:
  /// The characters, the items or the Referent come straight after it.
  struct Shared {
    template <typename T>
    T* contents() {
      return reinterpret_cast<T*>(this + 1);
    }

    std::atomic<std::size_t> uses;
    std::size_t size;
    std::size_t depth;
  };

  union Payload {
    std::int64_t integer;
    double real;
    char characters[16];  ///< Of a short string.
    Shared* shared;
  };

  struct alignas(8) Tag {
    Kind kind = Kind::None;
    bool is_shared = false;
    std::uint8_t short_size = 0;
  };

  /// A container with room for that many items.
  Object(Kind kind, std::size_t count);
  static Object copy_of(Kind kind, std::span<const Object> items) {
    return generate(kind, items.size(), [&](std::size_t at) { return items[at]; });
  }
  void share(std::size_t bytes, std::size_t depth);
  void share_text(std::string_view text);
  void release() const noexcept;

  const Payload& require(Kind wanted) const {
    if (kind() != wanted) refuse_kind(wanted);
    return payload_;
  }
  [[noreturn]] void refuse_kind(Kind wanted) const;
  [[noreturn]] void refuse_kind(std::string_view wanted) const;
  [[noreturn]] static void refuse_large_integer();
  [[noreturn]] static void refuse_depth();

  Payload payload_{};
  Tag tag_;
};

inline Result<Object> ObjectConversion<Object>::from_object(const Object& object) { return object; }

/// Python's name for it, such as "dict".
std::string_view to_string(Object::Kind kind) noexcept;

/// As Python's `repr` would show it.
std::string to_string(const Object& object);

/// The `type` error for an object that is not what was wanted. A script that meets it sees a `TypeError`.
Error unexpected_object(std::string_view wanted, const Object& found);

}  // namespace lockstep
