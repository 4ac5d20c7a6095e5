// The second promise: a released version of the format never changes.
#include <set>

#include "bytecode/code.hpp"
#include "bytecode/codec.hpp"
#include "runtime/observers.hpp"
#include "support/catch.hpp"
#include "support/running.hpp"

namespace lockstep::test {

namespace {

std::filesystem::path frozen(std::uint16_t version) { return checkout() / "tests/frozen" / concat('v', version); }

}  // namespace

TEST_CASE("opcode numbers are pinned", "[format]") {
  for (std::uint16_t version = 1; version <= bc::format_version; ++version) {
    std::string added;
    for (std::size_t number = 0; number < bc::opcode_table.size(); ++number) {
      const bc::OpcodeInfo& row = bc::opcode_table[number];
      if (!row.mnemonic.empty() && version_of(static_cast<bc::Opcode>(number)) == version) {
        added += concat(number, ' ', row.mnemonic, '\n');
      }
    }
    CHECK(added == read_file(frozen(version) / "opcodes.txt"));
  }
}

TEST_CASE("a program gets the earliest version that will do, and a file only that version's opcodes", "[format]") {
  const auto version = [](const char* source, const CompileOptions& options) {
    return compile(source, options)->at(4);
  };
  CHECK(version("(when (zero? (read)) #(1))", {}) == 1);
  CHECK(version("(equal? (read) 1)", {}) == 2);
  CHECK(version("1", {.language = Language::Tll, .scoping = Scoping::Dynamic}) == 2);
  CHECK(version("1", {.language = Language::Infix, .division = Division::Floor}) == 2);
  CHECK(version("1", {.language = Language::Py, .division = Division::Truncate}) == 2);
  CHECK(version("1", {.division = Division::Floor, .scoping = Scoping::Dynamic}) == 1);

  bc::Module module = bc::decode(read_file(frozen(2) / "alike.bc"));
  module.version = 1;
  CHECK_THROWS_WITH(vm::link(bc::decode(bc::encode(module)), vm::LinkMode::Fused),
                    Catch::Contains("(alike): it came with version 2, but the file has version 1"));
  module = bc::decode(read_file(frozen(2) / "python.bc"));
  module.version = 1;
  CHECK_THROWS_WITH(bc::decode(bc::encode(module)), Catch::Contains("unknown notation"));
  module.notation = bc::Notation::Racket;
  CHECK_THROWS_WITH(bc::decode(bc::encode(module)), Catch::Contains("unknown kind of cast"));
}

TEST_CASE("so are those of routines and operators", "[format]") {
  std::string operands;
  for (const bc::RoutineInfo& row : bc::routine_table) operands += concat(row.name, '(', row.parameters, ")\n");
  for (const std::string_view symbol : bc::operator_symbols) operands += concat(symbol, '\n');
  CHECK(operands == read_file(frozen(3) / "operands.txt"));
}

TEST_CASE("the manual lists the opcodes and the routines", "[format]") {
  constexpr std::array kinds{"",      "integer", "count",    "local",    "forward",  "backward",
                             "field", "capture", "constant", "global",   "function", "struct",
                             "cast",  "import",  "text",     "operator", "routine"};
  const auto check_page = [](const char* page, const std::string& table) {
    INFO(page << " should hold:\n" << table);
    CHECK(contains(read_file(checkout() / "docs" / page), table));
  };
  std::string plain;
  std::string on_objects;
  for (std::size_t number = 0; number < bc::opcode_table.size(); ++number) {
    const bc::OpcodeInfo& row = bc::opcode_table[number];
    if (row.mnemonic.empty()) continue;
    using enum bc::OperandKind;
    const bool counts = row.operand == Count || row.operand == Function || row.operand == Struct ||
                        row.operand == Import || row.operand == Routine;
    const std::string pops = !counts ? concat(row.pops) : row.pops == 0 ? "n" : concat("n+", row.pops);
    (is_on_objects(static_cast<bc::Opcode>(number)) ? on_objects : plain) +=
        concat("| ", number, " | `", row.mnemonic, "` | ", kinds[static_cast<std::size_t>(row.operand)], " | ", pops,
               " | ", row.pushes, " | ", row.meaning, " |\n");
  }
  check_page("bytecode.md", plain);
  check_page("objects.md", on_objects);
  std::string routines;
  for (std::size_t number = 0; number < bc::routine_table.size(); ++number) {
    const bc::RoutineInfo& row = bc::routine_table[number];
    routines += concat("| ", number, " | `", row.name, "` | ", row.parameters, " | ", row.meaning, " |\n");
  }
  check_page("objects.md", routines);
}

TEST_CASE("frozen files still run, and between them run every opcode", "[format]") {
  struct Recorder final : vm::Observer {
    void step(const vm::Machine& /*machine*/, const vm::Site& site, std::span<const vm::Word> /*slots*/) override {
      seen.insert(site.source.opcode);
    }
    std::set<bc::Opcode> seen;
  } recorder;
  difftest::Subject host = subject_of("");
  add_sample_host(host);

  for (const auto& entry : std::filesystem::recursive_directory_iterator(checkout() / "tests/frozen")) {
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
