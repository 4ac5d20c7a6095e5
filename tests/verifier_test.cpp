// Hand-built modules: one that breaks each rule, and valid ones that no compiler would write.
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

TEST_CASE("each rule about code", "[verifier]") {
  REQUIRE(load_and_run(encode(module_with(trivial()))) == "1");
  const bc::Instruction push = op(PushVoid);
  const bc::Instruction end = op(Return);
  const std::vector<std::pair<Instructions, const char*>> cases{
      {{}, "no code"},
      {{push}, "runs off its end"},
      {{push, end, end}, "cannot be reached"},
      {{end}, "pops more"},
      {{push, op(Vector, 2), end}, "pops more"},
      {{push, op(MakeStruct), end}, "pops more"},
      {{op(MakeClosure, 1), end}, "pops more"},
      {{push, op(Slide, 1), end}, "pops more"},
      {{push, op(JumpIfTrue, 1), push, push, end}, "different stack depths"},
      {{push, op(Loop, 1)}, "different stack depths"},
      {{push, op(JumpIfTrue, 1), op(Try, 2), push, end, end}, "different tries"},
      {{push, op(Try, 2), op(Not), end, end}, "from before its try"},
      {{op(EndTry), push, end}, "no try is open"},
      {{op(Try, 1), op(TailCallDirect, 2), end}, "inside a try"},
      {{op(Try, 2), push, op(TailCall, 0), end}, "inside a try"},
      {{op(Try, 3), op(DeferRestore), push, end, end}, "inside a try"},
      {{op(Try, 3), op(DeferCast), push, end, end}, "inside a try"},
      {{op(CallDirect, 1), end}, "has captures"},
      {{push, op(GetField, 0, 2), end}, "field is out of range"},
      {{push, op(CheckBound, 1), end}, "not a string"},
      {{op(static_cast<bc::Opcode>(63)), end}, "unknown opcode 63"},
  };
  for (const auto& [code, rule] : cases) check_refused(encode(module_with(code)), rule);
  for (const bc::Instruction wrong :
       {op(PushInteger, fixnum_max + 1), op(PushConstant, 2), op(GetLocal, 1), op(SetLocal, 0), op(GetCapture, 0),
        op(GetGlobal, 1), op(SetGlobal, 1), op(MakeClosure, 3), op(CallDirect, 3), op(Jump, 1), op(Try, 1), op(Loop, 2),
        op(Cast, 1), op(MakeStruct, 1), op(GetField, 1), op(CallHost, 1), op(Vector, UINT32_MAX)}) {
    check_refused(encode(module_with({push, wrong, end})), "operand is out of range");
  }
}

TEST_CASE("each rule about tables", "[verifier]") {
  using Kind = bc::Cast::Kind;
  const std::vector<std::pair<std::function<void(bc::Module&)>, const char*>> cases{
      {[](bc::Module& m) {
         m.arithmetic = {Arithmetic::Mode::Modular, 0};
       },
       "arithmetic's parameter"},
      {[](bc::Module& m) {
         m.arithmetic = {Arithmetic::Mode::Wrapping, 64};
       },
       "arithmetic's parameter"},
      {[](bc::Module& m) { m.notation = static_cast<bc::Notation>(3); }, "unknown notation"},
      {[](bc::Module& m) { m.constants[0] = std::string("\xFF"); }, "not UTF-8"},
      {[](bc::Module& m) { m.structs[0].field_count = UINT32_MAX; }, "too many fields"},
      {[](bc::Module& m) {
         m.casts.push_back({Kind::Array, 0, {0, 1}});
       },
       "not an earlier cast"},
      {[](bc::Module& m) {
         m.casts.push_back({Kind::Struct, 1, {}});
       },
       "structure type is out of range"},
      {[](bc::Module& m) {
         m.casts.push_back({Kind::Tuple, 0, {0}});
       },
       "wrong number of parts"},
      {[](bc::Module& m) {
         m.casts.push_back({Kind::Array, 0, {}});
       },
       "wrong number of parts"},
      {[](bc::Module& m) {
         m.casts.push_back({Kind::Function, 0, {}});
       },
       "wrong number of parts"},
      {[](bc::Module& m) {
         m.casts.push_back({Kind::Integer, 0, {0}});
       },
       "wrong number of parts"},
      {[](bc::Module& m) { m.globals[0].function = 1; }, "a global's first value"},
      {[](bc::Module& m) { m.globals[0].function = 3; }, "a global's first value"},
      {[](bc::Module& m) { m.functions.clear(); }, "no functions"},
      {[](bc::Module& m) { m.functions[0].capture_count = 1; }, "first function has captures"},
      {[](bc::Module& m) { m.functions[2].parameter_count = UINT32_MAX; }, "too many parameters"},
      {[](bc::Module& m) { m.functions[2].parameter_count = bc::max_entries; }, "grows too deep"},
      {[](bc::Module& m) {
         m.functions[1].parameter_count = 1;
         bc::Code{{op(Not), op(GetCapture), op(Return)}, {}}.pack_into(m.functions[1]);
       },
       "pops a parameter"},
      {[](bc::Module& m) { m.functions[2].has_rest = true; }, "rest flag but no parameter"},
      {[](bc::Module& m) { m.functions[1].exported = true; }, "exported function has captures"},
      {[](bc::Module& m) { m.functions[0].code.resize(1); }, "cut short"},
      {[](bc::Module& m) { m.functions[0].code = std::string(1, '\0') + std::string(10, '\xFF'); },
       "more than 64 bits"},
      {[](bc::Module& m) { m.functions[0].code = "\x08\xFF\xFF\xFF\xFF\x7F"; }, "more than 32 bits"},
      {[](bc::Module& m) { m.functions[0].positions = "\2\2\2"; }, "cut short"},
      {[](bc::Module& m) { m.functions[0].positions = std::string(7, '\2'); }, "more positions than instructions"},
  };
  for (const auto& [damage, rule] : cases) {
    bc::Module module = module_with(trivial());
    damage(module);
    check_refused(encode(module), rule);
  }
}

TEST_CASE("each rule about objects", "[verifier]") {
  const bc::Instruction push = op(PushVoid);
  const bc::Instruction end = op(Return);
  constexpr auto less = static_cast<std::uint8_t>(bc::Operator::Less);
  const std::vector<std::pair<Instructions, const char*>> code_cases{
      {{push, op(GetAttribute, 0), end}, "not a text"},
      {{push, push, op(Binary, less), end}, "of another sort"},
      {{push, op(Unary, 0), end}, "of another sort"},
      {{push, push, op(Test, 0), end}, "of another sort"},
      {{push, push, op(Binary, bc::operator_symbols.size()), end}, "operand is out of range"},
      {{op(Routine, bc::routine_table.size()), end}, "operand is out of range"},
      {{push, op(Routine, static_cast<int>(bc::Routine::Write)), end}, "pops more"},
      {{op(Try, 4), op(Guard, 2), push, end, end, end}, "a try and a guard are nested"},
      {{op(Guard, 1), op(TailCallDirect, 2), end}, "inside a try"},
  };
  for (const auto& [code, rule] : code_cases) check_refused(encode(module_with(code)), rule);

  const auto with_signature = [](const bc::Signature& signature) {
    return [=](bc::Module& m) { m.functions[2].signature = std::make_shared<bc::Signature>(signature); };
  };
  const auto with_fallback = [](bc::Fallback fallback) { return [=](bc::Module& m) { m.fallbacks = {fallback}; }; };
  const std::vector<std::pair<std::function<void(bc::Module&)>, const char*>> table_cases{
      {with_fallback({Add, 0, 2}), "an instruction that has none"},
      {with_fallback({Binary, less, 2}), "operator is out of range"},
      {with_fallback({Length, 1, 2}), "operator is out of range"},
      {with_fallback({Length, 0, 3}), "function is out of range"},
      {with_fallback({Length, 0, 2}), "wrong number of parameters"},
      {with_signature({.takes_rest = true}), "does not fit its parameters"},
      {with_signature({.positional = 1}), "does not fit its parameters"},
      {with_signature({.positional_only = 1}), "does not fit its parameters"},
      {[](bc::Module& m) { m.arithmetic = Arithmetic::parse("mod:7"); }, "needs checked arithmetic"},
      {[](bc::Module& m) { m.version = 2; }, "later version"},
  };
  for (const auto& [damage, rule] : table_cases) {
    bc::Module module = module_with({push, op(Truth), end});
    REQUIRE(load_and_run(encode(module)) == "#f");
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
