#include <algorithm>
#include <span>

#include "wrappers.hpp"

using namespace lockstep;
using namespace lockstep::c;

namespace {

using Kind = Object::Kind;

static_assert(LOCKSTEP_DICTIONARY == static_cast<int>(Kind::Dictionary) &&
              LOCKSTEP_FUNCTION == static_cast<int>(Kind::Function));

/// The type of every pointer that C has lent. Their names tell them apart.
struct LentByC {};

std::shared_ptr<void> releasing(void* pointer, lockstep_release release) {
  return {pointer, [release](void* done) {
            if (release != nullptr) release(done);
          }};
}

template <typename T>
lockstep_value* made_from(T value) noexcept {
  return guarded(nullptr, [&] { return owned(value); });
}

template <typename T>
bool read_as(const lockstep_value* value, T* out) noexcept {
  return guarded(nullptr, [&] {
    const Result<T> converted = object_of(&required(value, "the value"))->as<T>();
    if (converted) required(out, "the place for it") = *converted;
    return static_cast<bool>(converted);
  });
}

Result<Object> call_back(lockstep_callback callback, void* context, const HostCall& call) {
  static const Object no_keywords = Object::dictionary();
  const Object arguments = Object::tuple(call.arguments);
  const auto keyword_part = [&](std::size_t at) {
    return at % 2 == 0 ? Object(call.keywords[at / 2].name) : call.keywords[at / 2].value;
  };
  const Object keywords =
      call.keywords.empty() ? Object() : Object::generate(Kind::Dictionary, 2 * call.keywords.size(), keyword_part);
  lockstep_error* failure = nullptr;
  const OwnedValue result =
      take(callback(context, borrowed(&arguments), borrowed(keywords.is_none() ? &no_keywords : &keywords), &failure));
  const OwnedError error = take(failure);
  if (result) return *object_of(result.get());
  if (error) return error->error;
  throw std::runtime_error("it gave neither a value nor an error");
}

}  // namespace

lockstep_value* lockstep_none() { return made_from(nullptr); }
lockstep_value* lockstep_boolean(bool truth) { return made_from(truth); }
lockstep_value* lockstep_integer(int64_t integer) { return made_from(integer); }
lockstep_value* lockstep_double(double real) { return made_from(real); }
lockstep_value* lockstep_string(const char* text) { return text != nullptr ? made_from(text) : nullptr; }

lockstep_value* lockstep_string_of_size(const char* text, size_t size) {
  return guarded(nullptr, [&] { return owned(text_of(text, size, "the text")); });
}

lockstep_value* lockstep_container(lockstep_kind kind, lockstep_value* const* items, size_t count) {
  if (items == nullptr && count != 0) return nullptr;
  lockstep_value* made = guarded(nullptr, [&] {
    const auto item = [&](std::size_t at) { return *object_of(&required(items[at], "an item")); };
    return owned(Object::generate(static_cast<Kind>(kind), count, item));
  });
  std::ranges::for_each(std::span(items, count), lockstep_value_free);
  return made;
}

lockstep_value* lockstep_opaque(const char* name, void* pointer, lockstep_release release) {
  return guarded(nullptr, [&] {
    std::shared_ptr<void> target = releasing(pointer, release);
    const std::string_view type = text_of(name, "the name");
    const auto identity = static_cast<std::int64_t>(std::hash<std::string_view>()(type));
    return owned({Kind::Opaque,
                  {std::move(target), &typeid(LentByC), std::string(type), reinterpret_cast<std::uintptr_t>(pointer),
                   identity}});
  });
}

lockstep_value* lockstep_function(const char* name, lockstep_callback callback, void* context,
                                  lockstep_release release) {
  return guarded(nullptr, [&] {
    const auto function = [kept = releasing(context, release), callback](const HostCall& call) {
      return call_back(callback, kept.get(), call);
    };
    return callback != nullptr ? owned(host_function(std::string(text_of(name, "the name")), function)) : nullptr;
  });
}

lockstep_value* lockstep_value_copy(const lockstep_value* value) {
  return value != nullptr ? made_from(*object_of(value)) : nullptr;
}
void lockstep_value_free(lockstep_value* value) { delete object_of(value); }

lockstep_kind lockstep_value_kind(const lockstep_value* value) {
  return value != nullptr ? static_cast<lockstep_kind>(object_of(value)->kind()) : LOCKSTEP_NONE;
}

bool lockstep_as_boolean(const lockstep_value* value, bool* truth) { return read_as(value, truth); }
bool lockstep_as_integer(const lockstep_value* value, int64_t* integer) { return read_as(value, integer); }
bool lockstep_as_double(const lockstep_value* value, double* real) { return read_as(value, real); }

const char* lockstep_as_string(const lockstep_value* value, size_t* size) {
  if (lockstep_value_kind(value) != LOCKSTEP_STRING) return nullptr;
  const std::string_view text = object_of(value)->text();
  if (size != nullptr) *size = text.size();
  return text.data();
}

bool lockstep_as_opaque(const lockstep_value* value, const char* name, void** pointer) {
  if (lockstep_value_kind(value) != LOCKSTEP_OPAQUE || name == nullptr || pointer == nullptr) return false;
  const Object::Referent& referent = object_of(value)->referent();
  if (referent.name == name) *pointer = referent.target.get();
  return referent.name == name;
}

size_t lockstep_item_count(const lockstep_value* value) {
  return value != nullptr && object_of(value)->is_container() ? object_of(value)->items().size() : 0;
}

const lockstep_value* lockstep_item(const lockstep_value* value, size_t index) {
  return index < lockstep_item_count(value) ? borrowed(&object_of(value)->items()[index]) : nullptr;
}

const lockstep_value* lockstep_lookup(const lockstep_value* value, const char* key) {
  if (lockstep_value_kind(value) != LOCKSTEP_DICTIONARY || key == nullptr) return nullptr;
  return guarded(nullptr, [&] { return borrowed(object_of(value)->find(key)); });
}

bool lockstep_value_equal(const lockstep_value* left, const lockstep_value* right) {
  return left != nullptr && right != nullptr && *object_of(left) == *object_of(right);
}

lockstep_value* lockstep_value_show(const lockstep_value* value) {
  return guarded(nullptr, [&] { return owned(to_string(*object_of(&required(value, "the value")))); });
}
