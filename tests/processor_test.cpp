// The checked machine against GNU as and this host's processor. It is built only on x86-64 Linux.
#include "x86/processor.hpp"

#include <cstring>
#include <set>

#include "generate/random.hpp"
#include "support/catch.hpp"
#include "support/running.hpp"
#include "support/text.hpp"
#include "x86/assembler.hpp"
#include "x86/machine.hpp"

namespace lockstep::test {
namespace {

using generator::Random;
using x86::Register;
using x86::Width;

constexpr std::array conditions{"o",   "no", "b",  "ae",  "e",  "ne", "be",  "a",  "s",  "ns",
                                "p",   "np", "l",  "ge",  "le", "g",  "c",   "nc", "z",  "nz",
                                "nae", "nb", "na", "nbe", "pe", "po", "nge", "nl", "ng", "nle"};
constexpr std::array free_registers{0, 1, 2, 3, 5, 6, 7, 8, 9, 10, 11, 12, 13};  ///< %r14 and %r15 make addresses.

std::string register_name(int number, Width width = Width::Quad) {
  return name_of(static_cast<Register>(number), width);
}

std::int64_t edge_value(Random& random) {
  const std::uint64_t power = std::uint64_t{1} << random.one_of({0, 3, 5, 6, 7, 8, 15, 16, 31, 32, 63});
  const std::uint64_t near = power + random.below(3) - 1;
  return static_cast<std::int64_t>(
      random.one_of<std::uint64_t>({near, -near, random.below(70), random.below(SIZE_MAX)}));
}

/// Mostly well formed, but with any operand in any place.
class Instructions {
 public:
  Instructions(Random& random, std::size_t slip_percent) : random_(random), slip_percent_(slip_percent) {}

  std::string next() {
    const std::size_t size = random_.one_of<std::size_t>({0, 1, 2, 2, 3, 3, 3});
    width_ = widths[size];
    const std::string suffix = random_.percent(85) ? std::string(1, "bwlq"[size]) : "";
    const auto sized = [&](std::initializer_list<const char*> names) { return random_.one_of(names) + suffix; };
    switch (random_.below(14)) {
      case 0:
        return line({sized({"neg", "not", "inc", "dec", "mul", "imul", "div", "idiv", "sal", "sar", "shr"}), place()});
      case 1:
      case 2:
        return line(
            {sized({"sal", "shl", "shr", "sar", "rol", "ror"}), random_.percent(40) ? "%cl" : immediate(), place()});
      case 3: return line({concat("set", random_.element_of(conditions)), place(Width::Byte)});
      case 4: return line({concat("cmov", random_.element_of(conditions), suffix), place(), any_register()});
      case 5: return line({sized({"imul"}), random_.percent(50) ? immediate() : "", place(), any_register()});
      case 6: {
        const std::size_t from = random_.below(3);
        return line(
            {concat(random_.one_of({"movz", "movs"}), "bwl"[from], "bwlq"[size]), place(widths[from]), any_register()});
      }
      case 7: return line({sized({"lea"}), computed_address(), any_register()});
      case 8: return random_.one_of({"cqto", "cltq", "cltd", "cwtl", "cwtd", "cbtw", "cqo", "cdq", "cdqe", "nop"});
      case 9:
        return slip_percent_ > 0
                   ? control()
                   : line({sized({"push"}), source()}).append("; ").append(line({"pop" + suffix, place()}));
      default:
        return line({sized({"mov", "mov", "add", "adc", "sub", "sbb", "cmp", "and", "or", "xor", "test", "xchg"}),
                     source(), place()});
    }
  }

 private:
  static constexpr std::array widths{Width::Byte, Width::Short, Width::Long, Width::Quad};

  std::string line(std::initializer_list<std::string> words) {
    std::string text;
    for (const std::string& word : words) {
      if (word.empty()) continue;
      const bool is_operand = !text.empty();
      text += !is_operand ? "" : contains(text, " ") ? ", " : " ";
      text += is_operand && random_.percent(slip_percent_) ? slip() : word;
    }
    return text;
  }

  std::string slip() {
    width_ = random_.element_of(widths);
    if (random_.percent(60)) return source();
    return random_.one_of({"%rsp", "%spl", "%rip", "%foo", "(%rax,%rsp)", "(%rax,%rbx,3)", "(%eax)", "(%rax,%ebx)",
                           "(%ax)", "*%rax", "2147483648(%rbp)", "-2147483648(%rbp)", "main(%rip)", "(,%rax,8)", "$",
                           "$1.5", "$0x7fffffff", "%rax, %rbx"});
  }

  std::string control() {
    return line(
        {random_.one_of({"jmp", "jmpq", "call", "callq", "je", "pushq", "popq", "push", "pushl", "movabsq", "leave"}),
         random_.one_of<std::string>({"main", "*%rax", "*8(%rax)", "*main(%rip)", "$main", "*%eax", "", source()})});
  }

  std::string any_register(Width width = Width::Unknown) {
    if (width == Width::Unknown) width = width_;
    if (width == Width::Byte && random_.percent(15)) return random_.one_of({"%ah", "%bh", "%ch", "%dh"});
    return register_name(free_registers[random_.below(random_.percent(50) ? 3 : free_registers.size())], width);
  }

  std::string computed_address() {
    const Width width = random_.percent(80) ? Width::Quad : Width::Long;
    return generator::bracketed('(', {any_register(width), any_register(width), random_.one_of({"1", "2", "4", "8"})},
                                ",", ')')
        .insert(0, std::to_string(static_cast<std::int32_t>(edge_value(random_))));
  }

  std::string immediate() { return concat('$', edge_value(random_)); }
  std::string source() { return random_.percent(30) ? immediate() : place(); }
  std::string place(Width width = Width::Unknown) {
    if (random_.percent(75)) return any_register(width);
    const std::size_t offset = random_.percent(50) ? 8 * random_.below(3) : random_.below(17);
    return concat(offset, random_.one_of({"(%r15)", "(%r15,%r14,8)", "(%r15,%r14)", "+memory(%rip)"}));
  }

  Random& random_;
  std::size_t slip_percent_;
  Width width_ = Width::Quad;
};

constexpr std::size_t words_dumped = 4 + free_registers.size() + 2;
const std::string data = concat(".data\nmemory: .zero ", 8 * words_dumped, "\n.text\n.globl main\nmain:\n");

std::optional<ErrorKind> refusal_of(const std::string& line) {
  const Result<x86::Program> program = attempt([&] { return x86::assemble(data + line); });
  return program ? std::nullopt : std::optional(program.error().kind);
}

/// Versions of GNU as differ on these.
bool shifts_by_wide_register(std::string_view line) {
  const bool is_shift = contains("sal shl shr sar rol ror", line.substr(0, 3)) && !line.starts_with("or");
  return is_shift && (contains(line, " %rcx,") || contains(line, " %ecx,"));
}

/// Links it with a `_start` and with `dump`, which writes %rdx bytes from %rsi. Gives the words written.
std::vector<std::uint64_t> run_for_real(const std::string& text) {
  const Sandbox box;
  box.write("a.s", text + R"(
dump: movl $1, %eax; movl $1, %edi; syscall; ret
print_int: pushq %rdi; movq %rsp, %rsi; movl $8, %edx; call dump; popq %rdi; ret
.globl _start
_start: call main; movl $60, %eax; xorl %edi, %edi; syscall
)");
  const ProcessResult result = box.run("as -W a.s -o a.o && ld a.o -o a && ./a");
  INFO(result.errors.substr(0, 1000));
  REQUIRE(result.code == 0);
  std::vector<std::uint64_t> words(result.output.size() / 8);
  std::memcpy(words.data(), result.output.data(), 8 * words.size());
  return words;
}

struct Sequence {
  std::string hidden;  ///< Sets the registers that the machine is to take for garbage.
  std::string body;
  std::vector<x86::Word> expected;
};

Sequence random_sequence(Random& random) {
  Sequence sequence;
  std::string& body = sequence.body = "leaq memory(%rip), %r15; movq $1, %r14\n";
  for (int i = 0; i < 4; ++i) body += concat("movq $", edge_value(random), ", %rax; movq %rax, ", 8 * i, "(%r15)\n");
  const bool has_garbage = random.percent(30);
  for (const int number : free_registers) {
    const std::string line = concat("movq $", edge_value(random), ", ", register_name(number), '\n');
    (has_garbage && number != 0 && random.percent(30) ? sequence.hidden : body) += line;
  }
  body += "cmpq %rax, (%r15)\n";
  Instructions instructions(random, 0);
  for (std::size_t count = 0, wanted = 1 + random.below(5); count < wanted;) {
    const std::string line = instructions.next();
    // Garbage in a dividend may trap on the processor. A push and a pop may differ in size.
    const bool is_risky = (contains(line, "div") && (count > 0 || has_garbage)) || line.starts_with("push ");
    if (is_risky || refusal_of(line)) continue;
    body += line + '\n';
    ++count;
  }
  std::size_t offset = 32;
  for (const int number : free_registers)
    body += concat("movq ", register_name(number), ", ", std::exchange(offset, offset + 8), "(%r15)\n");
  for (std::size_t i = 0; i < 16; ++i) body += concat("set", conditions[i], ' ', offset + i, "(%r15)\n");
  return sequence;
}

/// False if it divides by zero or overflows.
bool run_on_machine(Sequence& sequence) {
  const x86::Program program = x86::assemble(data + sequence.body);
  const x86::Settings settings;
  x86::State state(program, settings);
  x86::Heap heap(state);
  state.set(Register::Rsp, {x86::Memory::stack.end()});
  const Result<bool> ran = attempt([&] {
    for (std::size_t i = 0; i + 1 < program.code.size(); ++i) x86::Processor(state, heap).execute(program.code[i]);
    return true;
  });
  REQUIRE((ran || ran.error().kind == ErrorKind::Overflow || ran.error().kind == ErrorKind::DivisionByZero));
  for (std::size_t i = 0; i < words_dumped; ++i)
    sequence.expected.push_back(state.memory.cell(state.get(Register::R15).bits + 8 * i));
  return static_cast<bool>(ran);
}

}  // namespace

TEST_CASE("it refuses what GNU as refuses, and nothing else", "[processor]") {
  Random random(1);
  Instructions instructions(random, 20);
  std::vector<std::string> lines(20'000);
  std::string text;
  for (std::string& line : lines) text += (line = instructions.next()) + '\n';
  const Sandbox box;
  box.write("a.s", text + "main:\n");
  std::set<std::size_t> refused;
  const std::string numbers =
      box.exiting(1, "LC_ALL=C as -W a.s -o a.o 2>&1 | sed -n 's/^a.s:\\([0-9]*\\): Error.*/\\1/p'");
  for (const std::string_view number : split_lines(numbers)) refused.insert(std::stoul(std::string(number)) - 1);

  std::string differences;
  std::size_t unsupported = 0;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const std::optional<ErrorKind> refusal = refusal_of(lines[i]);
    if (refusal == ErrorKind::Unsupported || shifts_by_wide_register(lines[i])) {
      ++unsupported;
    } else if (refusal.has_value() != refused.contains(i)) {
      differences += concat(refusal ? "only we refuse " : "only as refuses ", lines[i], '\n');
    }
  }
  INFO(differences.substr(0, 3000));
  CHECK(differences.empty());
  CHECK(unsupported < 1000);
  CHECK((refused.size() > 4000 && refused.size() < 14'000));
}

TEST_CASE("every bit that it calls defined is the processor's", "[processor]") {
  Random random(2);
  std::vector<Sequence> sequences;
  std::string text = data;
  while (sequences.size() < 10'000) {
    Sequence sequence = random_sequence(random);
    if (!run_on_machine(sequence)) continue;
    text += concat(sequence.hidden, sequence.body, "movq %r15, %rsi; movq $", 8 * words_dumped, ", %rdx; call dump\n");
    sequences.push_back(std::move(sequence));
  }
  const std::vector<std::uint64_t> real = run_for_real(text + "ret");
  REQUIRE(real.size() == sequences.size() * words_dumped);
  std::size_t with_no_garbage = 0;
  for (std::size_t i = 0; i < sequences.size(); ++i) {
    std::uint64_t garbage = 0;
    for (std::size_t word = 0; word < words_dumped; ++word) {
      const x86::Word& ours = sequences[i].expected[word];
      garbage |= ours.garbage;
      if (((ours.bits ^ real[i * words_dumped + word]) & ~ours.garbage) == 0) continue;
      FAIL(sequences[i].body << "word " << word << " is " << ours.bits << ", not " << real[i * words_dumped + word]);
    }
    if (garbage == 0) ++with_no_garbage;
  }
  CHECK(with_no_garbage > sequences.size() * 45 / 100);
}

TEST_CASE("each conditional jump goes where the processor's does", "[processor]") {
  Random random(3);
  std::string text = data + "pushq %rbp; movq %rsp, %rbp\n";
  for (int i = 0; i < 300; ++i) {
    const std::int64_t left = edge_value(random);
    const std::int64_t right = random.percent(15) ? left : edge_value(random);
    text += concat("movq $", left, ", %rax; movq $", right, ", %rcx; leaq branches(%rip), %rdx; callq *%rdx\n");
  }
  text += "leave; ret\nbranches: xorl %edi, %edi; cmpq %rcx, %rax\n";
  for (const char* condition : conditions)
    text += concat("leaq (%rdi,%rdi), %rdi; j", condition, " 1f; leaq 1(%rdi), %rdi; 1:\n");
  text += "jmp print_int\n";

  std::vector<std::uint64_t> ours;
  x86::Settings settings;
  settings.on_output = [&](std::string_view number) { ours.push_back(std::stoull(std::string(number))); };
  CHECK_FALSE(x86::run(x86::assemble(text), settings).fault);
  CHECK(ours.size() == 300);
  CHECK(ours == run_for_real(text));
}

}  // namespace lockstep::test
