// Changes to what a module declares, apart from its code.
#include "modules/mutator.hpp"
#include "modules/object_module.hpp"

namespace lockstep::test {
namespace {

/// Adds a cast made of earlier ones, of a shape that no pair of types need have.
void add_cast(bc::Module& module, generator::Random& random) {
  using Kind = bc::Cast::Kind;
  bc::Cast cast{random.one_of({Kind::Keep, Kind::Integer, Kind::Boolean}), 0, {}};
  if (!module.casts.empty() && random.percent(70)) {
    cast.kind = random.one_of({Kind::Tuple, Kind::Array, Kind::Function, Kind::MarkedTuple, Kind::List});
    const std::size_t size = random.below(3);
    cast.parts.resize(cast.has_fixed_length() ? 2 * size : cast.has_any_length() ? 2 : size + 1);
    for (std::uint32_t& part : cast.parts) part = static_cast<std::uint32_t>(random.below(module.casts.size()));
  }
  module.casts.push_back(cast);
}

/// Makes the function the fallback of an instruction that has as many operands, if it soon finds one.
void add_fallback(bc::Module& module, std::uint32_t function, generator::Random& random) {
  for (int tries = 0; tries < 100; ++tries) {
    const auto opcode = static_cast<bc::Opcode>(random.below(bc::opcode_table.size()));
    if (info(opcode).mnemonic.empty() || !has_fallback(opcode)) continue;
    if (bc::Fallback::parameter_count(opcode) != module.functions[function].parameter_count) continue;
    const std::int64_t operand = info(opcode).operand == bc::OperandKind::Operator ? any_operator(opcode, random) : 0;
    module.fallbacks.push_back({opcode, static_cast<std::uint8_t>(operand), function});
    return;
  }
}

/// Any that fits its number of parameters. Their names may repeat.
void give_signature(bc::Function& function, generator::Random& random) {
  constexpr std::uint32_t most_parameters = 16;
  if (function.parameter_count > most_parameters) return;
  bc::Signature signature;
  signature.takes_rest = function.parameter_count > 0 && random.percent(30);
  signature.takes_keywords = function.parameter_count > signature.parameter_count() && random.percent(30);
  while (signature.parameter_count() < function.parameter_count)
    signature.named.push_back({random.one_of({"w", "x", "y"}), random.percent(40)});
  signature.positional = static_cast<std::uint32_t>(random.below(signature.named.size() + 1));
  signature.positional_only = static_cast<std::uint32_t>(random.below(signature.positional + 1));
  function.has_rest = false;
  function.signature = std::make_shared<bc::Signature>(std::move(signature));
}

}  // namespace

void mutate_tables(bc::Module& module, generator::Random& random) {
  const auto index = static_cast<std::uint32_t>(random.below(module.functions.size()));
  bc::Function& function = module.functions[index];
  switch (random.below(10)) {
    case 0: function.has_rest = !function.has_rest; break;
    case 1: module.globals.push_back({"added", index}); break;
    case 2: module.constants.push_back(random.one_of<bc::Constant>({0.5, std::string("text")})); break;
    case 3: module.constants.emplace_back(bc::Text{random.one_of({"", "x", "é😀"})}); break;
    case 4: module.structs.push_back({"added", static_cast<std::uint32_t>(random.below(3))}); break;
    case 5: function.is_library = !function.is_library; break;
    case 6: give_signature(function, random); break;
    case 7: add_fallback(module, index, random); break;
    default: add_cast(module, random); break;
  }
}

}  // namespace lockstep::test
