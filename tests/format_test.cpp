// The second promise: version 1 of the format never changes.
#include <set>

#include "bytecode/code.hpp"
#include "bytecode/codec.hpp"
#include "runtime/observers.hpp"
#include "support/catch.hpp"
#include "support/running.hpp"

namespace lockstep::test {

TEST_CASE("opcode numbers are pinned", "[format]") {
  std::string numbering;
  for (std::size_t number = 0; number < bc::opcode_table.size(); ++number) {
    if (const bc::OpcodeInfo& row = bc::opcode_table[number]; !row.mnemonic.empty()) {
      numbering += concat(number, ' ', row.mnemonic, '\n');
    }
  }
  CHECK(numbering == read_file(checkout() / "tests/frozen/v1/opcodes.txt"));
}

TEST_CASE("docs/bytecode.md lists the opcode table", "[format]") {
  constexpr std::array kinds{"",        "integer",  "count",  "local",    "forward", "backward", "field",
                             "capture", "constant", "global", "function", "struct",  "cast",     "import"};
  std::string table;
  for (std::size_t number = 0; number < bc::opcode_table.size(); ++number) {
    const bc::OpcodeInfo& row = bc::opcode_table[number];
    if (row.mnemonic.empty()) continue;
    using enum bc::OperandKind;
    const bool counts =
        row.operand == Count || row.operand == Function || row.operand == Struct || row.operand == Import;
    const std::string pops = !counts ? concat(row.pops) : row.pops == 0 ? "n" : concat("n+", row.pops);
    table += concat("| ", number, " | `", row.mnemonic, "` | ", kinds[static_cast<std::size_t>(row.operand)], " | ",
                    pops, " | ", row.pushes, " | ", row.meaning, " |\n");
  }
  INFO("the page should hold:\n" << table);
  CHECK(contains(read_file(checkout() / "docs/bytecode.md"), table));
}

TEST_CASE("version-1 files still run, and between them run every opcode", "[format]") {
  struct Recorder final : vm::Observer {
    void step(const vm::Machine& /*machine*/, const vm::Site& site, std::span<const vm::Word> /*slots*/) override {
      seen.insert(site.source.opcode);
    }
    std::set<bc::Opcode> seen;
  } recorder;
  difftest::Subject host = subject_of("");
  add_sample_host(host);

  for (const auto& entry : std::filesystem::directory_iterator(checkout() / "tests/frozen/v1")) {
    if (entry.path().extension() != ".bc") continue;
    CAPTURE(entry.path());
    const bc::Module module = bc::decode(read_file(entry.path()));
    for (const vm::LinkMode mode : {vm::LinkMode::Fused, vm::LinkMode::OneForOne, vm::LinkMode::Observed}) {
      IntegerInput input("17 5");
      std::string output;
      vm::Machine machine(vm::link(module, mode));
      machine.observers.push_back(&recorder);
      machine.environment = environment_for(host, input);
      machine.environment.on_print = [&](std::string_view line) { output += concat(line, '\n'); };
      const Result<Value> result = machine.run(std::vector<std::int64_t>(module.functions[0].parameter_count, 9));
      output += result ? result_line(*result, module.notation) : to_string(result.error()) + '\n';
      CHECK(output == read_file(std::filesystem::path(entry.path()).replace_extension(".out")));
    }
  }
  for (std::size_t number = 0; number < bc::opcode_table.size(); ++number) {
    CAPTURE(number);
    CHECK(recorder.seen.contains(static_cast<bc::Opcode>(number)) == !bc::opcode_table[number].mnemonic.empty());
  }
}

TEST_CASE("the bytes of a small program", "[format]") {
  const Bytecode bytes = *compile("(+ (read) 32)", {.strip = true});
  const Bytecode body{0, 0, 0, 0, 0, 0, 0, 0, 1, 4, 'm', 'a', 'i', 'n', 0, 0, 0, 5, 96, 0, 64, 64, 27, 0};
  CHECK(Bytecode(bytes.begin(), bytes.begin() + 6) == Bytecode{0x89, 'L', 'B', 'C', 1, 0});
  CHECK(Bytecode(bytes.begin() + 10, bytes.end()) == body);
  CHECK(bc::checksum("") == 0x02CC5D05);  // XXH32's published value.
}

}  // namespace lockstep::test
