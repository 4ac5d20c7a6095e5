// The C interface, through its header and its shared library.
#include <cstring>
#include <memory>
#include <string>

#include "lockstep/lockstep.h"
#include "support/catch.hpp"

namespace {

template <typename T, void (*release)(T*)>
struct Free {
  void operator()(T* pointer) const { release(pointer); }
};
using CValue = std::unique_ptr<lockstep_value, Free<lockstep_value, lockstep_value_free>>;
using CError = std::unique_ptr<lockstep_error, Free<lockstep_error, lockstep_error_free>>;
using COptions = std::unique_ptr<lockstep_options, Free<lockstep_options, lockstep_options_free>>;
using CProgram = std::unique_ptr<lockstep_program, Free<lockstep_program, lockstep_program_free>>;
using CVm = std::unique_ptr<lockstep_vm, Free<lockstep_vm, lockstep_vm_free>>;

lockstep_value* container(lockstep_kind kind, std::initializer_list<lockstep_value*> items) {
  return lockstep_container(kind, items.begin(), items.size());
}

std::string shown_by_c(const lockstep_value* value) {
  return lockstep_as_string(CValue(lockstep_value_show(value)).get(), nullptr);
}

/// Of a call that gives a value or an error.
template <typename Call>
std::string outcome_of(const Call& call) {
  lockstep_error* raw = nullptr;
  const CValue value(call(&raw));
  const CError error(raw);
  REQUIRE((value == nullptr) == (error != nullptr));
  return value ? shown_by_c(value.get()) : std::string(lockstep_error_kind(raw)) + ": " + lockstep_error_message(raw);
}

CVm vm_for(const char* source, const char* language = "python") {
  const COptions options(lockstep_options_new(language, "rules.py", nullptr));
  const CProgram program(lockstep_program_compile(source, std::strlen(source), options.get(), nullptr));
  REQUIRE(program);
  return CVm(lockstep_vm_new(program.get()));
}

std::string run_in(const CVm& vm) {
  return outcome_of([&](lockstep_error** error) { return lockstep_vm_run(vm.get(), nullptr, error); });
}

}  // namespace

TEST_CASE("C makes and reads values", "[embedding]") {
  const CValue all(container(
      LOCKSTEP_DICTIONARY,
      {lockstep_string("a"), container(LOCKSTEP_LIST, {lockstep_none(), lockstep_boolean(true)}),
       lockstep_string_of_size("bc", 1), lockstep_integer(3), lockstep_double(0.5), container(LOCKSTEP_SET, {})}));
  CHECK(shown_by_c(all.get()) == "{'a': [None, True], 'b': 3, 0.5: set()}");
  std::int64_t integer = 0;
  double real = 0;
  CHECK((lockstep_as_integer(lockstep_lookup(all.get(), "b"), &integer) && integer == 3));
  CHECK((lockstep_as_double(lockstep_lookup(all.get(), "b"), &real) && real == 3));
  CHECK_FALSE(lockstep_as_integer(lockstep_item(all.get(), 4), &integer));
  CHECK_FALSE(lockstep_as_integer(lockstep_lookup(all.get(), "z"), &integer));
  CHECK(lockstep_item(all.get(), 6) == nullptr);
  CHECK(container(LOCKSTEP_DICTIONARY, {lockstep_none()}) == nullptr);
  CHECK(container(LOCKSTEP_LIST, {lockstep_none(), nullptr}) == nullptr);
  CHECK(container(LOCKSTEP_STRING, {}) == nullptr);

  int releases = 0;
  CValue lent(lockstep_opaque("Count", &releases, [](void* count) { ++*static_cast<int*>(count); }));
  CValue copy(lockstep_value_copy(lent.get()));
  void* pointer = nullptr;
  CHECK_FALSE(lockstep_as_opaque(lent.get(), "Other", &pointer));
  CHECK((lockstep_as_opaque(copy.get(), "Count", &pointer) && pointer == &releases));
  lent.reset();
  CHECK(releases == 0);
  copy.reset();
  CHECK(releases == 1);
}

TEST_CASE("a C function returns, raises, calls back and pauses", "[embedding]") {
  const CVm vm = vm_for(
      "def twice(n): return 2 * n\ntry: act(0)\nexcept LookupError as e: caught = repr(e)\n"
      "[caught, act(1, k=2), act(2, twice), act(3)]");
  const auto act = [](void* context, const lockstep_value* arguments, const lockstep_value* keywords,
                      lockstep_error** error) -> lockstep_value* {
    std::int64_t which = 0;
    lockstep_as_integer(lockstep_item(arguments, 0), &which);
    if (which == 1) return lockstep_value_copy(keywords);
    if (which == 2) {
      const CValue given(container(LOCKSTEP_TUPLE, {lockstep_integer(21)}));
      return lockstep_vm_call_handle(static_cast<lockstep_vm*>(context), lockstep_item(arguments, 1), given.get(),
                                     nullptr, error);
    }
    *error = which == 0 ? lockstep_error_raise("Missing", "IndexError", "gone") : lockstep_error_pause();
    return nullptr;
  };
  REQUIRE(lockstep_vm_define(vm.get(), "act", lockstep_function("act", act, vm.get(), nullptr), nullptr));
  CHECK_THAT(run_in(vm), Catch::StartsWith("paused: "));
  CHECK_FALSE(lockstep_vm_set_limit(vm.get(), LOCKSTEP_FUEL, 1));
  CHECK(outcome_of([&](lockstep_error** error) {
          return lockstep_vm_resume(vm.get(), lockstep_string("late"), nullptr, error);
        }) == R"py(["Missing('gone')", {'k': 2}, 42, 'late'])py");
}

TEST_CASE("C reads an error", "[embedding]") {
  const char* source = "def f():\n  return {}['k']\nf()";
  lockstep_error* raw = nullptr;
  CHECK(lockstep_vm_run(vm_for(source).get(), nullptr, &raw) == nullptr);
  const CError error(raw);
  CHECK(std::string(lockstep_error_class(raw)) + lockstep_error_text(raw) == "KeyError'k'");
  CHECK((lockstep_error_is(raw, "LookupError") && !lockstep_error_is(raw, "ValueError")));
  CHECK(lockstep_error_place(raw).line == 2);
  lockstep_place place{};
  CHECK(std::string(lockstep_error_call(raw, 0, &place)) == "f");
  CHECK(place.file + std::to_string(place.line) == "rules.py3");
  CHECK(lockstep_error_call(raw, 1, nullptr) == nullptr);
  CHECK_THAT(lockstep_as_string(CValue(lockstep_error_show(raw, source, std::strlen(source))).get(), nullptr),
             Catch::Contains("2 |   return {}['k']"));

  CHECK(lockstep_options_new("cobol", nullptr, &raw) == nullptr);
  CHECK(std::string(lockstep_error_kind(CError(raw).get())) == "usage");
  const COptions options(lockstep_options_new("python", nullptr, nullptr));
  const CError first(lockstep_find_errors("1 1\n2 2", 7, options.get()));
  CHECK(lockstep_error_place(lockstep_error_next(first.get())).line == 2);
  CHECK(lockstep_find_errors("1", 1, options.get()) == nullptr);
}

TEST_CASE("C gives a program its modules, limits and surroundings", "[embedding]") {
  const std::string source =
      "import tax, time\ndef f(a): 'doc'\nprint(tax.rate, id, input(), time.time())\nwhile True: pass";
  const COptions options(lockstep_options_new("python", nullptr, nullptr));
  REQUIRE((lockstep_options_add_module(options.get(), "tax", "rate = 2", 8) &&
           lockstep_options_add_name(options.get(), "id")));
  std::size_t size = 0;
  std::uint8_t* bytecode = lockstep_bytecode_compile(source.data(), source.size(), options.get(), &size, nullptr);
  const CProgram program(lockstep_program_load(bytecode, size, nullptr));
  CHECK(lockstep_program_load(bytecode, size - 1, nullptr) == nullptr);
  lockstep_bytecode_free(bytecode);
  CHECK(shown_by_c(CValue(lockstep_program_needs(program.get())).get()) == "['id']");
  CHECK(shown_by_c(lockstep_item(CValue(lockstep_program_definitions(program.get())).get(), 0)) ==
        "{'name': 'f', 'is_function': True, 'parameters': ['a'], 'takes_more': False, 'documentation': 'doc'}");

  const CVm vm(lockstep_vm_new(program.get()));
  std::string output;
  const auto write = [](void* all, int /*stream*/, const char* text, std::size_t count) {
    return static_cast<std::string*>(all)->append(text, count), true;
  };
  REQUIRE(lockstep_vm_define(vm.get(), "id", lockstep_integer(7), nullptr));
  REQUIRE((lockstep_vm_on_write(vm.get(), write, &output) && lockstep_vm_set_input(vm.get(), "in", 2)));
  REQUIRE(lockstep_vm_on_clock(
      vm.get(), [](void*, int) { return std::int64_t{500'000'000}; }, nullptr));
  REQUIRE(lockstep_vm_set_limit(vm.get(), LOCKSTEP_FUEL, 50'000));
  CHECK(run_in(vm) == "fuel: the program used up its 50000 units of fuel");
  CHECK(output == "2 7 in 0.5\n");
  CHECK(lockstep_vm_usage(vm.get(), LOCKSTEP_OUTPUT_WRITTEN) == output.size());
  REQUIRE(lockstep_vm_set_limit(vm.get(), LOCKSTEP_FUEL, LOCKSTEP_UNLIMITED));
  REQUIRE(lockstep_vm_set_limit(vm.get(), LOCKSTEP_DEADLINE_NANOSECONDS, 1'000'000));
  CHECK_THAT(run_in(vm), Catch::StartsWith("deadline: "));
}
