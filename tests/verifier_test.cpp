// Hand-built modules: faults that the text form cannot hold, and valid ones that no compiler would write.
// rules_test.cpp has the faults that it can.
#include <functional>

#include "bytecode/code.hpp"
#include "bytecode/codec.hpp"
#include "runtime/machine.hpp"
#include "support/catch.hpp"
#include "support/running.hpp"

namespace lockstep::test {

using enum bc::Opcode;
using Instructions = std::vector<bc::Instruction>;

namespace {

bc::Instruction op(bc::Opcode opcode, std::int64_t operand = 0, std::uint32_t field = 0) {
  return {opcode, field, operand};
}

/// The code as the program, beside one of everything that an operand can name.
bc::Module module_with(const Instructions& code) {
  bc::Module module;
  module.constants = {std::string("name"), 1.5};
  module.structs = {{"pair", 2}};
  module.casts = {{bc::Cast::Kind::Integer, 0, {}}};
  module.imports = {{"host", {}, HostType::Void}};
  module.globals = {{"global", std::nullopt}};
  module.functions.resize(3);
  module.functions[1].capture_count = 1;
  bc::Code{code, {}}.pack_into(module.functions[0]);
  bc::Code{{op(GetCapture), op(Return)}, {}}.pack_into(module.functions[1]);
  bc::Code{{op(PushTrue), op(Return)}, {}}.pack_into(module.functions[2]);
  return module;
}

/// The value of running those bytes, or the message of the error.
std::string load_and_run(const std::string& bytes) {
  const Result<Value> result = attempt([&] {
    vm::Machine machine(vm::link(bc::decode(bytes), vm::LinkMode::Fused));
    return value_or_throw(machine.run({}));
  });
  return result ? value_text(*result, bc::Notation::Racket)
                : concat(to_string(result.error().kind), ": ", result.error().message);
}

void check_refused(const std::string& bytes, std::string_view rule) {
  const std::string outcome = load_and_run(bytes);
  CAPTURE(outcome, rule);
  CHECK((outcome.starts_with("bytecode: ") && contains(outcome, rule)));
}

Instructions trivial() { return {op(PushInteger, 1), op(Return)}; }

}  // namespace

TEST_CASE("faults that only a .bc file can have", "[verifier]") {
  REQUIRE(load_and_run(encode(module_with(trivial()))) == "1");
  check_refused(encode(module_with({op(PushInteger, fixnum_max + 1), op(Return)})), "every operand is in range");
  const auto with_signature = [](const bc::Signature& signature) {
    return [=](bc::Module& m) { m.functions[2].signature = std::make_shared<bc::Signature>(signature); };
  };
  const auto with_fallback = [](bc::Fallback fallback) { return [=](bc::Module& m) { m.fallbacks = {fallback}; }; };
  const std::vector<std::pair<std::function<void(bc::Module&)>, const char*>> cases{
      {[](bc::Module& m) { m.notation = static_cast<bc::Notation>(3); }, "unknown notation"},
      {[](bc::Module& m) { m.casts[0].struct_type = 1; }, "it is of another kind, but names structure 1"},
      {[](bc::Module& m) { m.functions[0].code.resize(1); }, "cut short"},
      {[](bc::Module& m) { m.functions[0].code = std::string(1, '\0') + std::string(10, '\xFF'); },
       "more than 64 bits"},
      {[](bc::Module& m) { m.functions[0].code = "\x08\xFF\xFF\xFF\xFF\x7F"; }, "more than 32 bits"},
      {[](bc::Module& m) { m.functions[0].positions = "\2\2\2"; }, "in its positions, the data is cut short"},
      {[](bc::Module& m) { m.functions[0].positions = std::string(7, '\2'); }, "more positions than instructions"},
      {with_fallback({static_cast<bc::Opcode>(63), 0, 2}), "it is for the unknown opcode 63"},
      {with_fallback({Length, 1, 2}), "it has an operator, but length has none"},
      {with_signature({.positional = 1}), "names 0 parameters, but takes 1 by position"},
      {with_signature({.positional_only = 1}), "takes 0 by position, and 1 only by position"},
  };
  for (const auto& [damage, rule] : cases) {
    bc::Module module = module_with(trivial());
    damage(module);
    check_refused(encode(module), rule);
  }
}

TEST_CASE("a small file cannot ask the linker for a great deal of code", "[verifier]") {
  bc::Module module = module_with(trivial());
  module.functions[2].parameter_count = 200'000;
  bc::Code{{op(PushVoid), op(TailCallDirect, 2)}, {}}.pack_into(module.functions[2]);
  CHECK(load_and_run(encode(module)).starts_with("too-large"));
}

TEST_CASE("damage to a file is always noticed", "[verifier]") {
  const std::string whole = encode(module_with(trivial()));
  for (std::size_t at = 0; at < whole.size(); ++at) {
    std::string changed = whole;
    changed[at] = static_cast<char>(changed[at] ^ 0x10);
    check_refused(changed, "");
    std::string cut = whole.substr(0, at);
    check_refused(cut, "");
    if (at < bc::header_size) continue;
    bc::seal(cut);
    check_refused(cut, "");
  }
  std::string longer = whole + '\0';
  bc::seal(longer);
  check_refused(longer, "bytes after the end");
  std::string newer = whole;
  newer[bc::magic.size()] = 9;
  check_refused(newer, "format version 9, but this Lockstep reads versions 1 to 3");
}

TEST_CASE("any value in any place gives a result or a trap", "[verifier]") {
  const std::vector<Instructions> values{
      {op(PushInteger, 1)},
      {op(PushInteger, fixnum_min)},
      {op(PushTrue)},
      {op(PushUnbound)},
      {op(PushConstant, 0)},
      {op(PushConstant, 1)},
      {op(PushVoid), op(MakeBox)},
      {op(PushVoid), op(MakeClosure, 1)},
      {op(PushVoid), op(PushVoid), op(Vector, 2)},
      {op(PushVoid), op(PushVoid), op(MakeStruct)},
  };
  std::vector<bc::Instruction> users{op(GetBox), op(SetBox), op(Call, 1), op(CallLast, 0)};
  for (std::size_t number = 0; number < bc::opcode_table.size(); ++number) {
    const auto opcode = static_cast<bc::Opcode>(number);
    // Those on objects need more kinds of value, which modules/object_module.cpp gives them.
    if (is_primitive(opcode) && !is_on_objects(opcode) && !info(opcode).mnemonic.empty()) {
      users.push_back(op(opcode, info(opcode).operand == bc::OperandKind::Count ? 2 : 0));
    }
  }
  std::size_t traps = 0;
  for (const bc::Instruction user : users) {
    for (const Instructions& first : values) {
      for (const Instructions& second : values) {
        Instructions code;
        for (const Instructions& part : {first, first, second, {user, op(Return)}}) {
          code.insert(code.end(), part.begin(), part.end());
        }
        const std::string outcome = load_and_run(encode(module_with(code)));
        if (outcome.starts_with("bytecode")) FAIL(outcome);
        if (outcome.starts_with("type")) ++traps;
      }
    }
  }
  CHECK(traps > 1000);
}

}  // namespace lockstep::test
