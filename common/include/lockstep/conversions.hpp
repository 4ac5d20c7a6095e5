// Between an `Object` and the standard library's types. Nothing is converted that would lose its value or its kind.
#pragma once

#include <array>
#include <concepts>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <tuple>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

#include "lockstep/object.hpp"

namespace lockstep {

template <>
struct ObjectConversion<bool> {
  static Result<bool> from_object(const Object& object) {
    if (object.kind() != Object::Kind::Boolean) return unexpected_object("bool", object);
    return object.boolean();
  }
};

template <std::integral T>
struct ObjectConversion<T> {
  static Result<T> from_object(const Object& object) {
    if (object.kind() != Object::Kind::Integer) return unexpected_object("int", object);
    if (std::in_range<T>(object.integer())) return static_cast<T>(object.integer());
    using Range = std::numeric_limits<T>;
    return unexpected_object("an int from " + std::to_string(Range::min()) + " to " + std::to_string(Range::max()),
                             object);
  }
};

template <>
struct ObjectConversion<double> {
  static Result<double> from_object(const Object& object) {
    if (object.kind() == Object::Kind::Double) return object.real();
    if (object.kind() == Object::Kind::Integer) {
      const auto real = static_cast<double>(object.integer());
      if (real < 0x1p63 && static_cast<std::int64_t>(real) == object.integer()) return real;
    }
    return unexpected_object("float", object);
  }
};

template <typename T>
requires std::same_as<T, std::string> || std::same_as<T, std::string_view>
struct ObjectConversion<T> {
  static Result<T> from_object(const Object& object) {
    if (object.kind() != Object::Kind::String) return unexpected_object("str", object);
    return T(object.text());
  }
};

template <>
struct ObjectConversion<const char*> {
  static Result<const char*> from_object(const Object& object) {
    if (object.kind() != Object::Kind::String || object.text().find('\0') != std::string_view::npos)
      return unexpected_object("a str with no zero byte", object);
    return object.text().data();  // NOLINT(bugprone-suspicious-stringview-data-usage): a zero follows it
  }
};

template <typename T, std::size_t size>
struct ObjectConversion<std::array<T, size>> {
  static Object to_object(const std::array<T, size>& items) {
    return Object::generate(Object::Kind::List, size, [&](std::size_t at) { return Object(items[at]); });
  }
};

/// Nothing is None.
template <typename T>
struct ObjectConversion<std::optional<T>> {
  static Object to_object(const std::optional<T>& value) { return value ? Object(*value) : Object(); }

  static Result<std::optional<T>> from_object(const Object& object) {
    if (object.is_none()) return std::optional<T>();
    Result<T> value = object.as<T>();
    if (!value) return value.error();
    return std::optional<T>(*std::move(value));
  }
};

/// It is opaque, and comes back only as the type that it was lent as. A null one is None.
template <typename T>
struct ObjectConversion<std::shared_ptr<T>> {
  static Object to_object(const std::shared_ptr<T>& target) { return target ? Object::opaque(target) : Object(); }

  static Result<std::shared_ptr<T>> from_object(const Object& object) {
    const std::type_info* type = object.kind() == Object::Kind::Opaque ? object.referent().type : nullptr;
    if (type == nullptr || (*type != typeid(T*) && *type != typeid(std::remove_const_t<T>*)))
      return unexpected_object(type == nullptr ? "an object of the host's" : "another of the host's types", object);
    return std::static_pointer_cast<T>(object.referent().target);
  }
};

namespace detail {

/// `kind` is what it becomes. It comes back from that or from `other`, which differs only in whether it can change.
template <typename Container, Object::Kind kind, Object::Kind other>
struct CollectionConversion {
  using Item = typename Container::value_type;

  static Object to_object(const Container& items) {
    auto next = items.begin();
    return Object::generate(kind, items.size(), [&](std::size_t) { return Object(static_cast<const Item&>(*next++)); });
  }

  static Result<Container> from_object(const Object& object) {
    if (object.kind() != kind && object.kind() != other) return unexpected_object(to_string(kind), object);
    Container items;
    for (const Object& each : object.items()) {
      Result<Item> item = each.as<Item>();
      if (!item) return item.error();
      items.insert(items.end(), *std::move(item));
    }
    return items;
  }
};

template <typename Map>
struct MapConversion {
  static Object to_object(const Map& entries) {
    auto next = entries.begin();
    return Object::generate(Object::Kind::Dictionary, 2 * entries.size(), [&](std::size_t at) {
      return at % 2 == 0 ? Object(next->first) : Object((next++)->second);
    });
  }

  static Result<Map> from_object(const Object& object) {
    if (object.kind() != Object::Kind::Dictionary) return unexpected_object("dict", object);
    Map entries;
    for (std::span<const Object> rest = object.items(); !rest.empty(); rest = rest.subspan(2)) {
      auto key = rest[0].as<typename Map::key_type>();
      auto value = rest[1].as<typename Map::mapped_type>();
      if (!key || !value) return key ? value.error() : key.error();
      entries.insert_or_assign(*std::move(key), *std::move(value));
    }
    return entries;
  }
};

template <typename Tuple, typename... Parts>
struct TupleConversion {
  static Object to_object(const Tuple& parts) {
    return std::apply([](const auto&... each) { return Object::tuple({Object(each)...}); }, parts);
  }

  static Result<Tuple> from_object(const Object& object) {
    const bool is_sequence = object.kind() == Object::Kind::Tuple || object.kind() == Object::Kind::List;
    if (!is_sequence || object.items().size() != sizeof...(Parts))
      return unexpected_object("a tuple of " + std::to_string(sizeof...(Parts)), object);
    const auto finish = [](Result<Parts>&&... parts) -> Result<Tuple> {
      const Error* first = nullptr;
      ((first = first == nullptr && !parts ? &parts.error() : first), ...);
      if (first != nullptr) return *first;
      return Tuple(*std::move(parts)...);
    };
    return [&]<std::size_t... at>(std::index_sequence<at...>) {
      return finish(object.items()[at].template as<Parts>()...);
    }
    (std::index_sequence_for<Parts...>());
  }
};

}  // namespace detail

template <typename T, typename... Rest>
struct ObjectConversion<std::vector<T, Rest...>>
    : detail::CollectionConversion<std::vector<T, Rest...>, Object::Kind::List, Object::Kind::Tuple> {};
template <typename T, typename... Rest>
struct ObjectConversion<std::set<T, Rest...>>
    : detail::CollectionConversion<std::set<T, Rest...>, Object::Kind::Set, Object::Kind::FrozenSet> {};
template <typename T, typename... Rest>
struct ObjectConversion<std::unordered_set<T, Rest...>>
    : detail::CollectionConversion<std::unordered_set<T, Rest...>, Object::Kind::Set, Object::Kind::FrozenSet> {};
template <typename... Parameters>
struct ObjectConversion<std::map<Parameters...>> : detail::MapConversion<std::map<Parameters...>> {};
template <typename... Parameters>
struct ObjectConversion<std::unordered_map<Parameters...>> : detail::MapConversion<std::unordered_map<Parameters...>> {
};
template <typename First, typename Second>
struct ObjectConversion<std::pair<First, Second>> : detail::TupleConversion<std::pair<First, Second>, First, Second> {};
template <typename... Parts>
struct ObjectConversion<std::tuple<Parts...>> : detail::TupleConversion<std::tuple<Parts...>, Parts...> {};

}  // namespace lockstep
