// A host that has no compiler: it runs the `.bc` file on its standard input.
#include <iostream>
#include <iterator>
#include <lockstep/vm.hpp>
#include <vector>
#ifdef NATIVE
#include <lockstep/native.hpp>
#endif

static lockstep::Result<lockstep::Value> run(const lockstep::Program& program) {
  lockstep::Vm vm(program);
#ifdef NATIVE
  if (!lockstep::use_native(vm)) std::cout << lockstep::why_no_native() << '\n';
#endif
  return vm.run();
}

int main() {
  const std::vector<std::uint8_t> bytes{std::istreambuf_iterator<char>(std::cin), {}};
  const auto program = lockstep::Program::load(bytes);
  const auto value = program ? run(*program) : program.error();
  std::cout << (value ? std::to_string(value->integer) : to_string(value.error())) << '\n';
}
