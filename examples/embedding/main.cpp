// Runs a pricing rule that came from a user who is not trusted.
#include <algorithm>
#include <iostream>
#include <lockstep/compiler.hpp>
#include <lockstep/vm.hpp>

int main() {
  using namespace lockstep;
  const char* rule = "price(count, each) = at_most(count * each * 80 / 100, 1000)";
  const HostSignature at_most{"at_most", {HostType::Integer, HostType::Integer}, HostType::Integer};

  const auto bytecode = compile(rule, {.language = Language::Infix, .file_name = "rule", .host_functions = {at_most}});
  const auto program = bytecode ? Program::load(*bytecode) : bytecode.error();
  if (!program) {
    std::cerr << to_string(program.error(), rule) << '\n';
    return 1;
  }

  Vm vm(*program, {.fuel = 10'000});
  vm.define(at_most, [](std::span<const std::int64_t> given) { return std::min(given[0], given[1]); });
  for (const std::int64_t count : {3LL, 50LL, 1LL << 60}) {
    const Result<Value> price = vm.run({count, 100});
    std::cout << (price ? std::to_string(price->integer) : to_string(price.error(), rule)) << '\n';
  }
}
