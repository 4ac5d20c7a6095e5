// A libFuzzer target for loading, verifying, linking and running. The checksum is repaired so that mutations get
// past it, and half of the mutations are made to the module rather than its bytes, so that they get past the verifier.
#include <algorithm>
#include <cstdlib>
#include <iostream>

#include "bytecode/codec.hpp"
#include "bytecode/disassemble.hpp"
#include "link/linked_program.hpp"
#include "lsa/assembler.hpp"
#include "lsa/writer.hpp"
#include "modules/linkings.hpp"
#include "modules/mutator.hpp"
#include "modules/object_module.hpp"
#include "support/failure.hpp"
#include "tier.hpp"
#include "verify/depth_listing.hpp"

namespace {

using namespace lockstep;

std::optional<bc::Module> verified_module(const std::uint8_t* data, std::size_t size) {
  std::string bytes(reinterpret_cast<const char*>(data), size);
  if (size >= bc::header_size) bc::seal(bytes);
  Result<bc::Module> module = attempt([&] { return bc::decode(bytes); });
  if (!module) return std::nullopt;
  if (test::verifies(*module)) return *std::move(module);
  vm::list_with_depths(*module, "");  // That must be safe on anything.
  return std::nullopt;
}

}  // namespace

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t max_size);

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t max_size,
                                               unsigned seed) {
  generator::Random random(seed);
  std::optional<bc::Module> module = random.percent(50) ? verified_module(data, size) : std::nullopt;
  if (!module) return LLVMFuzzerMutate(data, size, max_size);
  // A compiled python program is far too long to be an input, so these bring in the instructions on objects.
  if (random.percent(2)) module = test::object_module(random);
  test::mutate(*module, random);
  const std::string bytes = bc::encode(*module);
  if (bytes.size() > max_size) return LLVMFuzzerMutate(data, size, max_size);
  std::ranges::copy(bytes, data);
  return bytes.size();
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::optional<bc::Module> module = verified_module(data, size);
  if (!module) return 0;
  disassemble(*module, "");
  lsa::assemble(lsa::write_text(*module), "");
  static_cast<void>(attempt([&] { return disassemble(*vm::link(*module, vm::LinkMode::Fused), ""); }));
  static_cast<void>(attempt([&] { return vm::native::disassemble(*vm::link(*module, vm::LinkMode::Fused), ""); }));
  const test::LinkingCheck check = test::check_linkings(*module);
  if (check.verdict != difftest::Verdict::Differ) return 0;
  std::cerr << check.difference;
  std::abort();
}
