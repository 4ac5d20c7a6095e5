#include "dice.hpp"

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string>

namespace lockstep::fuzzing {
namespace {

constexpr int token_mark = 0x70CE;

lockstep_value* new_token() {
  ++open_loans;
  return lockstep_opaque("Token", new int(token_mark), [](void* token) {
    delete static_cast<int*>(token);
    --open_loans;
  });
}

void inspect_up_to(const lockstep_value* value, int& left) {
  std::size_t size = 0;
  void* token = nullptr;
  if (const char* text = lockstep_as_string(value, &size)) require(text[size] == '\0', "a string ends with a zero");
  if (lockstep_as_opaque(value, "Token", &token)) require(*static_cast<int*>(token) == token_mark, "a loan is alive");
  lockstep_lookup(value, "a");
  for (std::size_t i = 0; i < lockstep_item_count(value) && --left > 0; ++i)
    inspect_up_to(lockstep_item(value, i), left);
}

}  // namespace

std::atomic<std::int64_t> open_loans = 0;

void require(bool holds, const char* rule) {
  if (holds) return;
  std::fprintf(stderr, "broken: %s\n", rule);
  std::exit(1);  // NOLINT(concurrency-mt-unsafe): this lets a sanitizer list the leaks
}

lockstep_value* Dice::plain_value(int depth) {
  switch (below(depth < 3 ? 10 : 6)) {
    case 0: return one_in(2) ? lockstep_none() : lockstep_boolean(one_in(2));
    case 1: return lockstep_integer(static_cast<std::int64_t>(engine_()) >> (1 + below(63)));
    case 2: return lockstep_double(pick({0.0, -1.5, 1e300, 1e-300}));
    case 3:
      return lockstep_string(pick({"", "a", "é", "\xF0\x9F\x98\x80", "a string that is too long to lie in place"}));
    case 4: return lockstep_string(std::string(one_in(20) ? 40'000 : below(40), 'x').c_str());
    case 5: return new_token();
    case 6:
    case 7: {
      std::vector<lockstep_value*> items(depth == 0 && one_in(20) ? 500 : below(4));
      for (lockstep_value*& item : items) item = plain_value(depth + 1);
      return lockstep_container(pick({LOCKSTEP_LIST, LOCKSTEP_TUPLE}), items.data(), items.size());
    }
    default: {
      std::vector<lockstep_value*> items;
      for (std::uint64_t count = below(one_in(5) ? 12 : 3); count > 0; --count)
        items.insert(items.end(), {lockstep_string(std::to_string(count).c_str()), plain_value(depth + 1)});
      return lockstep_container(LOCKSTEP_DICTIONARY, items.data(), items.size());
    }
  }
}

lockstep_value* Dice::any_value(const std::vector<lockstep_value*>& kept, int depth) {
  if (!kept.empty() && one_in(3)) return lockstep_value_copy(kept[below(kept.size())]);
  if (one_in(30)) return one_in(3) ? nullptr : one_in(2) ? lockstep_integer(INT64_MIN) : lockstep_string("\xC0");
  if (depth > 2 || !one_in(4))
    return one_in(2) ? lockstep_integer(static_cast<std::int64_t>(below(50))) : plain_value(1);
  std::vector<lockstep_value*> items(below(5));
  for (lockstep_value*& item : items) item = any_value(kept, depth + 1);
  return lockstep_container(static_cast<lockstep_kind>(LOCKSTEP_STRING + below(7)), items.data(), items.size());
}

lockstep_error* Dice::any_error() {
  if (one_in(5)) return lockstep_error_stop(pick<const char*>({"no", "\xFF", nullptr}));
  const std::initializer_list<const char*> classes{
      "ValueError",    "KeyError",        "Own",    "New", "StopIteration", "SystemExit", "UnicodeDecodeError",
      "GeneratorExit", "PermissionError", "object", "",    "a b:\xFF",      nullptr};
  return lockstep_error_raise(pick(classes), pick(classes), pick<const char*>({"why", "", "\xFF", nullptr}));
}

void inspect(const lockstep_value* value) {
  int left = 200;
  inspect_up_to(value, left);
  if (left > 0) lockstep_value_free(lockstep_value_show(value));
}

void inspect(const lockstep_error* error) {
  require(std::strlen(lockstep_error_kind(error)) > 0, "an error has a kind");
  require((lockstep_error_class(error) == nullptr) == (lockstep_error_text(error) == nullptr),
          "an exception has both parts");
  lockstep_place place = lockstep_error_place(error);
  for (std::size_t i = 0; lockstep_error_call(error, i, &place) != nullptr; ++i)
    require(place.file != nullptr, "a call has a file");
  lockstep_value_free(lockstep_error_show(error, "x\ny", 3));
}

}  // namespace lockstep::fuzzing
