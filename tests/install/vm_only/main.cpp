// A host that has no compiler: it runs the `.bc` file on its standard input.
#include <iostream>
#include <iterator>
#include <lockstep/vm.hpp>
#include <vector>

int main() {
  const std::vector<std::uint8_t> bytes{std::istreambuf_iterator<char>(std::cin), {}};
  const auto program = lockstep::Program::load(bytes);
  const auto value = program ? lockstep::Vm(*program).run() : program.error();
  std::cout << (value ? std::to_string(value->integer) : to_string(value.error())) << '\n';
}
