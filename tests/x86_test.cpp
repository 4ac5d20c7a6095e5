// The checked machine: what it runs, what it stops, and where it points.
#include "support/assembly.hpp"

namespace lockstep::test {
namespace {

const std::string start = "movq $256, %rdi; movq $64, %rsi; callq initialize; movq rootstack_begin(%rip), %r15; ";
const std::string collect = "movq %r15, %rdi; movq $16, %rsi; callq collect; ";
const std::string keep = "movq %r11, (%r15); addq $8, %r15; ";

/// Leaves it in %r11.
std::string tuple(std::uint64_t header, std::initializer_list<const char*> fields) {
  std::string text = concat("movq free_ptr(%rip), %r11; addq $", 8 * (fields.size() + 1), ", free_ptr(%rip); movq $",
                            header, ", %rax; movq %rax, (%r11); ");
  std::size_t offset = 0;
  for (const char* field : fields) text += concat("movq ", field, ", %rax; movq %rax, ", offset += 8, "(%r11); ");
  return text;
}

}  // namespace

TEST_CASE("garbage may be moved and computed with, so long as it decides nothing", "[x86]") {
  for (const char* body :
       {"pushq %rcx; popq %rdx; addq %rdx, %rsi; movq $1, %rax", "andq $0, %rax; incq %rax",
        "cmpq %rcx, %rcx; sete %al; andq $1, %rax", "salq $3, %rax; orq $1, %rax; andq $7, %rax",
        "movb $1, -8(%rbp); movzbq -8(%rbp), %rax", "imulq $0, %rcx, %rax; incq %rax",
        "movb $1, %cl; movq $1, %rax; testq %rcx, %rcx; jne 1f; 1:", "movq $1, %rcx; callq f; movq %rcx, %rax"}) {
    CAPTURE(body);
    CHECK(outcome_of_file(in_main(body, "f: ret")) == " = 1");
  }
  CHECK(outcome_of_file(in_main("movq $1, %rdi; callq print_bool")).starts_with("#t = "));
}

TEST_CASE("garbage that matters is traced to where it was made", "[x86]") {
  check_fault(in_main("movq $1, %rcx\ncallq read_int\nmovq (%rcx), %rax"),
              "undefined at 3: garbage decides this address", "| 2: %rcx was lost");
  check_fault(in_main("cmpq $0, %rbp\ncallq read_int\nje main"), "undefined at 3", "| 2: the flags were lost");
  check_fault(in_main("movq $1, -8(%rbp)\ncallq read_int\nmovq -8(%rbp), %rax"), "undefined at 4",
              "| 2: it was lost in this call, as it lay below %rsp");
  check_fault(in_main("movq -8(%rbp), %rcx\nmovq $1, %rax; cqto; idivq %rcx"), "undefined at 2",
              "| 1: it comes from memory");
  check_fault(in_main("movq $4, %rax; movq $2, %rcx\nidivq %rcx"), "undefined at 3", "| 2: it comes from %rdx");
  check_fault(in_main("movq %r12, %rdi\ncallq print_int"), "undefined at 2", "| 1: it comes from %r12");
  check_fault(in_main("imulq $3, %rbp, %rax\nje main"), "undefined at 2",
              "| 1: this instruction leaves that flag undefined");
  check_fault(in_main(start + "addq $8, %r15\n" + collect), "undefined at 2", "slot 0 of the root stack holds garbage");
}

TEST_CASE("a broken convention is traced to the instruction that broke it", "[x86]") {
  check_fault(in_main("\nsubq $8, %rsp\ncallq f", "f: pushq %rbp\ncallq read_int"), "convention at 6",
              "| 2: this left it so");
  check_fault(in_main("\nsubq $8, %rsp\npushq %rcx; popq %rcx; callq read_int"), "convention at 3",
              "| 2: this left it so");
  check_fault(in_main("\nmovq $1, %rbx\ncallq f", "f: pushq %rbx; popq %rbx; ret"), "convention at 4",
              "| 2: %rbx was last changed");
  check_fault(in_main("callq f", "f: pushq %rbx; pushq %r12\npopq %rbx; popq %r12; ret"), "convention at 4",
              "%rbx changed");
  check_fault(in_main("callq f", "f: pushq %rbx\nmovq $0, (%rsp)\npopq %rbx; ret"), "convention at 5",
              "| 4: its value comes from here");
  check_fault(in_main("callq f", "f: pushq %rbp\nret"), "convention at 4", "8 bytes below where it found it | 3:");
  check_fault(in_main("callq f", "f: movq $0, (%rsp)\nret"), "convention at 4", "has been overwritten | 3:");
  check_fault(in_main(start + "callq f", "f: addq $8, %r15; ret"), "convention at 3", "%r15 changed");
  CHECK(outcome_of_file(in_main(start + "popq %rbp; jmp f", "f: movq $3, %rax; ret")) == " = 3");
}

TEST_CASE("odd but correct programs are not accused", "[x86]") {
  const std::string void_value = "salq $3, %r11; orq $5, %r11; ";
  CHECK(outcome_of_file(in_main(start + void_value + keep + collect + "movq -8(%r15), %rdi; callq print_any"))
            .starts_with("#<void> = "));
  CHECK(outcome_of_file(in_main("orb $0x7b, %al; andb $0xfb, %al; addl %eax, %eax; sarb $1, %al; movsbq %al, %rax")) ==
        " = 251");
  CHECK(outcome_of_file(in_main("call 1f; 1: popq %rcx; movq $1, %rax")) == " = 1");
  CHECK(outcome_of_file(in_main(start + tuple(3, {}) + "addq $8, free_ptr(%rip); movq $7, 8(%r11);" + keep + collect +
                                "movq -8(%r15), %r11; movq 8(%r11), %rax")) == " = 7");
  CHECK(outcome_of_file(".section __TEXT, __text\n/ a comment\n.globl _main; .align 3\n_main: movq $1, %rax; ret") ==
        " = 1");
  // The heap's addresses come round again after this many.
  CHECK(outcome_of_file(in_main(start + "pushq %rbx; pushq %rbx;" + tuple(1, {}) + tuple(1, {}) +
                                    "movq %r11, %rbx; callq f; popq %rbx; popq %rbx; movq $1, %rax",
                                "f: movq %rbx, %r11;" + keep + "pushq $16384; 1:" + collect +
                                    "decq (%rsp); jne 1b; popq %rax; subq $8, %r15; movq (%r15), %rbx; ret")) ==
        " = 1");
}

TEST_CASE("a bad address says what it is near", "[x86]") {
  check_fault(in_main(start + "\nmovq $0, -8(%r15)"), "address at 2", "below the start of the root stack | 1:");
  check_fault(in_main(start + "\nmovq free_ptr(%rip), %r11\nmovq $0, 64(%r11)"), "address at 3",
              "past the end of the heap | 2:");
  check_fault(in_main("movq free_ptr(%rip), %r11; movq $0, (%r11)"), "address at 1",
              "`initialize` has not been called");
  check_fault(in_main("f: callq f"), "address at 1", "overflowed");
  check_fault(in_main("movq $7, %rax; callq *%rax"), "address at 1", "where there is no instruction");
  check_fault(".globl main; main: nop", "address at 1", "past its last instruction");
  check_fault(in_main("movq $0, %rcx; movq $1, %rax; cqto; idivq %rcx"), "division-by-zero", "");
  check_fault(in_main("movq $-1, %rcx; movq $1<<63, %rax; cqto; idivq %rcx"), "overflow", "");
}

TEST_CASE("the collector keeps sharing, tags, arrays and closures of many arguments", "[x86]") {
  const std::string inner = start + tuple(3, {"$7"}) + "movq %r11, %rcx; ";
  const std::string again = keep + collect + collect + "movq -8(%r15), %r11; ";
  CHECK(outcome_of_file(in_main(inner + tuple(389, {"%rcx", "%rcx"}) + again +
                                "movq 8(%r11), %rax; addq $1, 8(%rax); movq 16(%r11), %rax; movq 8(%rax), %rax")) ==
        " = 8");
  CHECK(outcome_of_file(in_main(inner + tuple((std::uint64_t{1} << 62) + 11, {"%rcx", "%rcx"}) + again +
                                "movq 16(%r11), %rax; movq 8(%rax), %rax")) == " = 7");
  CHECK(outcome_of_file(in_main(start + tuple((std::uint64_t{17} << 58) + 5, {"$1", "$9"}) + again +
                                "movq 16(%r11), %rax")) == " = 9");
  for (const char* tag : {"2", "3", "6"}) {
    CHECK(outcome_of_file(in_main(concat(inner, "orq $", tag, ", %r11; ", again, "movq 8-", tag, "(%r11), %rax"))) ==
          " = 7");
  }
  // A number is no pointer, however like one it looks.
  CHECK(outcome_of_file(in_main(start + tuple(3, {"$0x200000100000"}) + again + "movq $0, %rax")) == " = 0");
}

TEST_CASE("the collector points at a wrong header or root", "[x86]") {
  const std::string inner = start + tuple(3, {"$7"}) + "movq %r11, %rcx\n";
  const auto collected = [&](const std::string& made) { return in_main(concat(inner, made, '\n', keep, collect)); };
  check_fault(collected(tuple(3, {"%rcx"})), "address at 3",
              "field 0 of a tuple holds a pointer, but the header does not mark it | 2:");
  check_fault(collected(tuple(131, {"$8"})), "address at 3", "marked as a pointer, holds 8");
  check_fault(collected(tuple(2, {"$8"})), "address at 3", "bit 0 clear");
  check_fault(collected(tuple(7, {"$8"})), "address at 3", "gives it 3 fields, but it was allocated with 1 | 2:");
  check_fault(collected(tuple(3, {"$8", "$8"})), "address at 3", "gives it 1 field, but it was allocated with 2");
  check_fault(collected("leaq main(%rip), %r11"), "address at 3", "holds a function's address");
  check_fault(collected("movq free_ptr(%rip), %r11"), "address at 3", "beyond `free_ptr`");
  const std::string stale =
      in_main(inner + "movq %rcx, 8(%r15)\n" + collect + "\nmovq 8(%r15), %r11; movq 8(%r11), %rax");
  check_fault(stale, "address at 4", "from before a collection | 3: this collection left it behind");
  CHECK(outcome_of_file(stale, {.is_lenient = true}) == " = 7");
}

TEST_CASE("the runtime prints, and reads and writes through proxies", "[x86]") {
  CHECK(outcome_of_file(in_main(start + tuple(5, {"$-7", "$12"}) +
                                "leaq 2(%r11), %rdi; callq print_any; callq print_space; callq print_void;"
                                "movq $300, %rdi; callq exit")) == "#(-1#t) #<void> exit 44");
  // Each cast doubles, and collects.
  const std::string proxy =
      "subq $16, %rsp; movq $256, %rdi; movq $256, %rsi; callq initialize; movq rootstack_begin(%rip), %r15; leaq "
      "cast(%rip), %rcx;" +
      tuple(3, {"%rcx"}) + "movq %r11, %rcx;" + tuple(131, {"%rcx"}) + "movq %r11, %rcx;" + tuple(3, {"$5"}) +
      "movq %r11, %rdx;" + tuple((std::uint64_t{1} << 63) + 903, {"%rdx", "%rcx", "%rcx"}) + keep;
  const std::string cast = "cast: pushq %rsi;" + collect + "popq %rax; addq %rax, %rax; ret";
  const auto call = [](const char* name) {
    return concat("movq -8(%r15), %rdi; movq $0, %rsi; movq $3, %rdx; callq ", name, ';');
  };
  const auto outcome = [&](const std::string& calls) {
    return outcome_of_file(in_main(proxy + calls + "addq $16, %rsp", cast));
  };
  CHECK(outcome(call("proxy_vector_ref")) == " = 10");
  CHECK(outcome(call("proxy_vec_set") + call("proxy_vec_ref")) == " = 12");
  CHECK(outcome(call("proxy_vector_length")) == " = 1");
  CHECK(outcome(call("is_vector_proxy")) == " = 1");
}

TEST_CASE("huge input meets a limit", "[x86][large]") {
  check_fault(in_main(repeated("nop\n", x86::most_items)), "too-large", "1000000");
  CHECK(outcome_of_file(in_main(repeated("nop;", x86::most_items - 9) + "movq $1, %rax")) == " = 1");
  check_fault(repeated(" ", x86::most_text_bytes + 1), "too-large", "32 MiB");
  check_fault(".data; .zero 1<<40", "too-large", "16 MiB");
  check_fault("movq $" + repeated("(", 1'000'000), "too-large", "nest");
  check_fault(in_main(start + "movq %r15, %rdi; movq $-8, %rsi; callq collect"), "memory", "");
  check_fault(in_main(start + tuple(131, {"$0"}) + "movq %r11, 8(%r11); movq %r11, %rdi; callq print_vector"), "depth",
              "cycle");
  check_fault(in_main(start + "leaq 1f(%rip), %rcx;" + tuple(3, {"%rcx"}) +
                      "movq %r11, %rdi; 1: movq %rbp, %rsp; callq apply_closure"),
              "depth", "");
  const std::string grows = in_main(start + "movq $0, %r11;" + keep + "1:" + collect + tuple(131, {"-8(%r15)"}) +
                                    "movq %r11, -8(%r15); jmp 1b");
  CHECK(outcome_of_file(grows, {.max_heap = 4096}).starts_with("memory"));
  CHECK(outcome_of_file(grows, {.fuel = 100'000}).starts_with("fuel"));
}

TEST_CASE("the command's output, exit codes, trace and JSON", "[x86]") {
  const Sandbox box;
  box.write("a.s", in_main("callq read_int; movq %rax, %rdi\ncallq print_int; movq $259, %rax"));
  CHECK(box.transcript("lockstep x86 a.s", "-9223372036854775808") == "-9223372036854775808exit 3");
  CHECK(contains(box.exiting(255, "lockstep x86 a.s", ""), "error[input]"));
  CHECK(contains(box.exiting(3, "lockstep x86 --trace a.s >/dev/null", "8"),
                 "    1  movq %rax, %rdi                  %rdi=8\n"));
  // The program's own result also makes the code 3.
  CHECK(contains(box.exiting(3, "lockstep x86 --fuel 3 a.s", "8"), "error[fuel]"));
  CHECK(contains(box.exiting(2, "lockstep x86 -", "cpuid"), "error[unsupported]"));
  CHECK(contains(box.exiting(1, "lockstep x86 -", "\xFF\xFE\x01"), "this UTF-16 file is cut short"));
  box.write("b.s", in_main("\ncallq f", "f: movq $1, %r12\nret"));
  CHECK(
      box.transcript("lockstep x86 --error-format json b.s") ==
      R"({"kind":"convention","message":"`f` returns with %r12 changed, but that register is callee-saved","file":"b.s",)"
      R"("line":5,"column":1,"width":3,"stack":[{"function":"f","line":2,"column":1,"count":1}],"omitted_calls":0,)"
      R"("notes":[{"message":"%r12 was last changed here","line":4,"column":4}]})"
      "\nexit 255");
}

}  // namespace lockstep::test
