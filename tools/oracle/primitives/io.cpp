#include "engine/traps.hpp"
#include "oracle/primitives/integers.hpp"

namespace lockstep::oracle {

void Primitives::print(std::span<const Datum> values) {
  std::vector<Handle> handles;
  for (const Datum& value : values) handles.push_back(handle(value));
  environment_.print(line(handles, meter_, environment_.limits), meter_);
}

void Primitives::print_atoms(std::span<const Datum> values) {
  for (const Datum& value : values) {
    if (!value.is(Datum::Kind::Integer) && !value.is(Datum::Kind::Boolean) && !value.is(Datum::Kind::Void))
      fail(trap::expected_atom(describe(value)));
  }
  print(values);
}

Datum Primitives::call_host(const HostSignature& signature, std::span<const Datum> operands) {
  meter_.charge();
  std::vector<std::int64_t> arguments;
  for (const Datum& operand : operands) {
    const HostType type = signature.parameters[arguments.size()];
    if (type == HostType::Boolean && !operand.is(Datum::Kind::Boolean))
      fail(trap::expected_boolean(notation(), describe(operand)));
    if (type == HostType::Void && !operand.is(Datum::Kind::Void))
      fail(trap::expected_void(notation(), describe(operand)));
    arguments.push_back(type == HostType::Integer ? integer(operand) : operand.integer());
  }
  const std::int64_t result = environment_.call(signature, arguments);
  if (signature.result == HostType::Void) return {};
  return signature.result == HostType::Integer ? input(result) : Datum::of_boolean(result != 0);
}

Datum Primitives::input_output(const ast::Operation& operation, std::span<const Datum> operands) {
  switch (static_cast<ast::IoPrimitive>(operation.primitive)) {
    case ast::IoPrimitive::Read: return input(environment_.read());
    case ast::IoPrimitive::Print: print(operands); return operands[0];
    case ast::IoPrimitive::PrintAll: print(operands); return {};
    case ast::IoPrimitive::PrintAtoms: print_atoms(operands); return {};
    case ast::IoPrimitive::CallHost: return call_host(declarations_.imports[operation.index], operands);
  }
  return {};
}

}  // namespace lockstep::oracle
