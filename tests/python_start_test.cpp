// What makes a Python program start quickly must change nothing else: the image of the base, and lazy linking.
#include "bytecode/codec.hpp"
#include "driver/pipeline.hpp"
#include "frontend/python/ordinary/base.hpp"
#include "runtime/machine.hpp"
#include "support/catch.hpp"
#include "support/running.hpp"

namespace lockstep::test {
namespace {

Result<bc::Module> python_module(std::string_view source, bool needs_tree) {
  return attempt([&] {
    Analysis analysis = analyse(source, {.compile = {.language = Language::Python}, .needs_tree = needs_tree});
    return generate(analysis, true);
  });
}

}  // namespace

TEST_CASE("the image of the base is what the library's text compiles to", "[python_start]") {
  const std::optional<python::BaseImage> image = python::built_base_image();
  if (!image) {
    WARN("this build has no image");
    return;
  }
  const bool is_same = image->bytecode == python::compile_base().bytecode;
  CHECK(is_same);
}

TEST_CASE("a program has the same bytecode with the image as without", "[python_start][large]") {
  std::size_t compared = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(checkout() / "tests/python")) {
    if (entry.path().extension() != ".py") continue;
    CAPTURE(entry.path());
    const std::string source = read_file(entry.path());
    const Result<bc::Module> with = python_module(source, false);
    const Result<bc::Module> without = python_module(source, true);
    const auto bytes = [](const Result<bc::Module>& module) {
      return module ? bc::encode(*module) : module.error().message;
    };
    const bool is_same = bytes(with) == bytes(without);
    REQUIRE(is_same);
    compared += with ? 1U : 0U;
  }
  CHECK(compared > 100);
}

TEST_CASE("a lazy program links what it calls, and its code may move under a waiting call", "[python_start]") {
  const bc::Module module = *python_module(
      "import json, re\n"
      "def down(n):\n"
      "    return down(n - 1) + 1 if n else len(re.findall('[0-9]+', json.dumps({'%5.2f' % 1.5: [1, 2]})))\n"
      "raise SystemExit(down(20))\n",
      false);
  const std::shared_ptr<const vm::LinkedProgram> lazy = vm::link(module, vm::LinkMode::Lazy);
  const std::size_t first_capacity = lazy->code.capacity();
  vm::Machine machine(lazy);
  vm::Machine eager(vm::link(module, vm::LinkMode::Fused));
  CHECK(machine.run({})->integer == 24);
  CHECK(eager.run({})->integer == 24);
  CHECK(machine.fuel_used() == eager.fuel_used());
  CHECK(lazy->code.capacity() > first_capacity);
  CHECK(lazy->code.size() < eager.program().code.size() / 2);
}

TEST_CASE("a lazy program is refused for a function that it would never call", "[python_start]") {
  bc::Module module = *python_module("pass", false);
  const auto unused = std::ranges::find(module.functions, "percent_format", &bc::Function::name);
  REQUIRE(unused != module.functions.end());
  unused->code.pop_back();
  CHECK(attempt([&] { return vm::link(module, vm::LinkMode::Lazy); }).error().kind == ErrorKind::Bytecode);
}

}  // namespace lockstep::test
