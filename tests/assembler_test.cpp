// The machine's assembler and linker: what they take, what they refuse, and what they only note.
#include "support/assembly.hpp"

namespace lockstep::test {
namespace {

/// The body starts on line 1.
std::string in_mac_main(const std::string& body, const std::string& functions = "") {
  return concat(".globl _main; _main: pushq %rbp; ", body, "\npopq %rbp; retq\n", functions);
}

/// Each as "LINE:COLUMN: MESSAGE", on a line of its own.
std::string cautions_of(const std::string& text) {
  std::string all;
  for (const Note& note : x86::assemble(text).cautions)
    all += concat(note.position.line, ':', note.position.column, ": ", note.message, '\n');
  return all;
}

/// The program must also run, and give 7.
void check_caution(const std::string& text, std::string_view place, std::string_view part) {
  const std::string cautions = cautions_of(text);
  CAPTURE(text, cautions);
  CHECK(split_lines(cautions).size() == 1);
  CHECK(cautions.starts_with(concat(place, ':')));
  CHECK(contains(cautions, part));
  CHECK(outcome_of_file(text) == " = 7");
}

void check_plain_seven(const std::string& text) {
  CAPTURE(text);
  REQUIRE(outcome_of_file(text) == " = 7");
  CHECK(cautions_of(text).empty());
}

/// A `main` that gives 7. The rest starts on line 3.
std::string seven_and(const std::string& rest) { return in_main("movq $7, %rax", rest); }

}  // namespace

TEST_CASE("it reads what assemblers take", "[x86]") {
  CHECK(outcome_of_file(
            "\t.section __TEXT,__text\n.globl _main\n_main: subq $8, %rsp; callq _read_int; addq $8, %rsp; ret") ==
        " = 5");
  CHECK(outcome_of_file(in_main("MOVQ $0x10+010+0b1*(1<<1)-'a'+N, %RAX /* a\nb */ # c; d", "N = 97")) == " = 26");
  CHECK(outcome_of_file(in_main(
            "movq table+8(%rip), %rax; callq *%rax; addb text+1(%rip), %al",
            "größe: movq $1, %rax; ret; .data; .byte 1; .align 8; table: .quad 0, größe; text: .asciz \"#\\n;\"")) ==
        " = 11");
  CHECK(outcome_of_file(in_main("xorl %eax, %eax; 1: incq %rax; cmpq $3, %rax; jl 1b; jmp 1f; incq %rax; 1:")) ==
        " = 3");
  CHECK(outcome_of_file(in_main("callq read_int@PLT; .cfi_def_cfa 7, 8\n.p2align 4,,10; .size main, .-main")) ==
        " = 5");
  CHECK(outcome_of_file("\xEF\xBB\xBF.globl main\r\nmain:\r\n movl $7, %eax\r\n ret") == " = 7");
}

TEST_CASE("what an assembler or linker would refuse gets the rule", "[x86]") {
  check_fault(in_main("\nmovq -8(%rbp), free_ptr(%rip)"), "assembly at 2", "at most one operand may be in memory");
  check_fault(in_main("movq $2147483648, -8(%rbp)"), "assembly at 1", "go through %rax");
  check_fault(in_main("movzbq %al, -8(%rbp)"), "assembly at 1", "must have a register as its destination");
  check_fault(in_main("setl %rax"), "assembly at 1", "is %al");
  check_fault(in_main("mvoq $1, %rax"), "assembly at 1", "did you mean `movq`");
  check_fault(in_main("movq x.1, %rax"), "assembly at 1", "there is no label `x.1`");
  check_fault(in_main("callq add-one", "add-one: ret"), "assembly at 3", "`add-one` cannot be a label");
  check_fault(in_main("a: nop\na: nop"), "assembly at 2", "| 1: a label may be defined once");
  check_fault(in_main("movq $#t, %rax"), "assembly at 1", "expected a number or a label");
  check_fault(in_main("fun_ref f, %rax"), "assembly at 1", "pseudo-instructions");
  check_fault(in_main("", ".globl collect; collect: ret"), "assembly at 3", "the runtime defines `collect` too");
  check_fault("main: ret", "assembly at 1", ".globl main");
  check_fault("", "assembly at 0", "there is no label `main`");
}

TEST_CASE("real x86 that it does not know is not blamed on the program", "[x86]") {
  for (const char* line : {"cpuid", "rep stosq", "addsd %xmm0, %xmm1", "movq %xmm0, %rax", "movq %fs:40, %rax",
                           "btq $1, %rax", "fldz", "movsq", "callq printf", "callq _toupper", "movq $7%4, %rax",
                           ".intel_syntax noprefix", ".macro m", "movq $main-main, %rax", ".extern f; callq f"}) {
    check_fault(in_main(line), "unsupported at 1", "no fault in the program");
  }
  CHECK(attempt([] { return x86::assemble(in_main("callq mine"), "void mine(int x) {}"); }).error().kind ==
        ErrorKind::Unsupported);
}

TEST_CASE("a variable with no home is a fault, whatever the C library calls its own", "[x86]") {
  for (const char* name : {"y1", "j1", "exp", "index", "time", "printf", "free", "_time"}) {
    for (const std::string& line : {concat("movq $1, ", name), concat("addq ", name, ", %rax"), concat("callq *", name),
                                    concat("movq ", name, "(%rip), %rax")}) {
      check_fault(in_main(line), "assembly at 1", concat("there is no label `", name, '`'));
    }
  }
  check_fault(in_main("negq y1"), "assembly at 1", "each variable needs a place");
  check_fault(in_main("callq y1"), "assembly at 1", "there is no label `y1`");
  check_fault(in_main("leaq exp(%rip), %rax"), "assembly at 1", "there is no label `exp`");
  for (const char* line : {"callq exp", "jmp malloc", "callq puts@PLT", "leaq puts(%rip), %rax",
                           "movq stdout(%rip), %rdi", ".weak f; callq f"}) {
    check_fault(in_main(line), "unsupported at 1", "no fault in the program");
  }
}

TEST_CASE("only what a student's own runtime exports excuses a name", "[x86]") {
  const auto kind_of = [](const char* line) {
    constexpr std::string_view runtime = R"(#define limit (1 << 3)
/* int noted; */ // int remarked;
static long hidden;
static void helper(void) { puts("}"); long local = '}'; }
long counter = 0, table[4];
long *mine (long parameter, long last) { long i = 0; return 0; })";
    return attempt([&] { return x86::assemble(in_main(line), runtime); }).error().kind;
  };
  for (const char* line : {"callq mine", "leaq mine(%rip), %rax", "incq counter(%rip)", "leaq table(%rip), %rax"}) {
    CAPTURE(line);
    CHECK(kind_of(line) == ErrorKind::Unsupported);
  }
  for (const char* line : {"incq i", "incq local", "incq parameter", "incq hidden", "incq noted", "incq remarked",
                           "incq mine", "callq helper", "callq limit", "callq counter"}) {
    CAPTURE(line);
    CHECK(kind_of(line) == ErrorKind::Assembly);
  }
}

TEST_CASE("what no platform would link is refused", "[x86]") {
  for (const char* twice : {"f:\n.align 16\nf: ret", ".data; f:\n.p2align 3\nf:", ".data; f:\n.section .rodata\nf:",
                            ".data\nf: .quad 0\n.comm f, 8", ".comm f, 0\n.data\nf:", "f:\n\nf = 1"}) {
    check_fault(seven_and(twice), "assembly at 5", "`f` is defined twice");
  }
  check_fault(seven_and(".data; .globl free_ptr; free_ptr: .quad 0"), "assembly at 3", "defines `free_ptr` too");
  check_fault(seven_and(".globl free_ptr; .lcomm free_ptr, 8"), "assembly at 3", "defines `free_ptr` too");
  check_fault(in_mac_main("", ".data; .globl _free_ptr; _free_ptr:"), "assembly at 3", "defines `_free_ptr` too");
  check_fault(in_main("movw $main, %ax"), "assembly at 1", "`main` does not fit in 16 bits");
  check_fault(in_main("salq $main, %rax"), "assembly at 1", "`main` does not fit in 8 bits");
  check_fault(seven_and(".data; .byte main"), "assembly at 3", "`main` does not fit in 8 bits");
  check_fault(in_main("addq $N, %rax", "N = 1<<32"), "assembly at 1", "`N` does not fit in 32 bits");
}

TEST_CASE("what no platform would assemble is refused", "[x86]") {
  const std::initializer_list<std::pair<const char*, const char*>> lines{
      {".L1", "there is no directive `.L1`"},
      {".alig 8", "did you mean `.align`"},
      {".align 16 nop", "found `nop`"},
      {".align $8", "`$8` is not a number"},
      {".align -8", "cannot align to -8 bytes"},
      {".text main", "`main` is not a number"},
      {".section", "the name of a section"},
      {".section .rodata x", "found `x`"},
      {".section .rodata, a", "a section's flags"},
      {R"(.section .x, "q")", "a section's flags"},
      {R"(.section .x, "a", progbits)", "a section's type"},
      {".bss; .quad 1", "only zeros"},
      {R"(.bss; .ascii "a")", "only zeros"},
      {".type main, @fun", "expected a type"},
      {".size main", "expected `,`"},
      {".size main, .-mian", "there is no label `mian`"},
      {".file a.c", "expected `\"`"},
      {".comm a, 8, 8, 8", "the end of the line"},
      {"retq %rax", "takes 0 operands"},
      {"callq read_int@plot", "no relocation `@plot`"},
      {"jmp 1F; 1:", "`1F` is not a number"},
      {R"("nop")", "expected an instruction"},
      {R"(pushq %"rax")", "not a register"},
      {"{ nop", "expected an instruction"},
      {"fib", "there is no instruction `fib`"},
      {"even?: ret", "`even?` cannot be a label"}};
  for (const auto& [line, part] : lines) check_fault(seven_and(line), "assembly at 3", part);
}

TEST_CASE("what gcc takes is not called a fault of assembly", "[x86]") {
  for (const char* rest :
       {".globl a,", ".extern", ".extern a b", ".comm a 8; .comm a, 8, 8", ".globl free_ptr; .comm free_ptr, 8",
        ".data; .zero; .space 1,", R"(.data; .ascii "a",)", ".bss; .quad 0", ".align 8,,4", ".text 1", "01: jmp 1b",
        "// a; b", "a: // b", "callq _exit", "nop; // a", ".globl _collect; _collect: ret", "collect: ret",
        ".data; .quad main",
        R"(.file 1 "a.c"; .type main, %function; .size main, (. - main); .section .note.GNU-stack,"",@progbits)"}) {
    check_plain_seven(seven_and(rest));
  }
  check_plain_seven(in_main("movq $[1+2]*2UL+1L, %rax"));
  check_plain_seven(in_main("movq $N, %rax; sarq $32, %rax", "N = 7<<32"));
  for (const char* line : {"callq .text", "a = 1; a:", ".att_syntax noprefix", ".weak collect; collect:", ".dc.b 1",
                           ".cstring", "fildll (%rsp)", "{disp32} jmp main", "retq $8"}) {
    check_fault(in_main(line), "unsupported at 1", "no fault in the program");
  }
  check_fault(".globl main; .data; main: .quad 0", "address at 1", "put `.text` before it");
}

TEST_CASE("what only some platforms take runs, with one note of each kind", "[x86]") {
  check_caution(in_main("\nmovq $7, %rax // a\nnop // b"), "2:15", "write `#`");
  check_caution(in_main("\nmovq free_ptr, %rax\nmovq free_ptr, %rax; movq $7, %rax"), "2:6", "gcc -no-pie");
  for (const char* rest : {"pushq $main", "callq *main", "leaq main(%rbx), %rax", "movabsq $main, %rax",
                           "leaq exit(%rip), %rax", ".data; .long main"}) {
    check_caution(seven_and(rest), "3", "absolute address");
  }
  check_caution(seven_and("a:\n.align 1\na:"), "5:1", "defined twice at one address");
  check_caution(seven_and("pushq%rax"), "3:1", "needs a space after `pushq`");
  check_caution(seven_and("sarq %rcx, %rax"), "3:1", "write %cl");
  check_caution(seven_and(".subsections_via_symbols"), "3:1", "GNU as refuses it");
  check_caution(seven_and(".section __DATA,__data"), "3:1", "GNU as refuses it");
  check_caution(seven_and(".data; .quad 1,"), "3:16", "a number is missing");
  check_caution(in_main("\nmovq $7+, %rax"), "2:9", "a number is missing");
  check_caution(seven_and("incq free_ptr+(%rip)"), "3:15", "a number is missing");
  check_caution(seven_and("callq _read_int"), "3:7", "would not find `_read_int`");
  check_caution(in_mac_main("movq $7, %rax", "callq read_int"), "3:7", "would not find `read_int`");
  check_caution(seven_and(".globl _start\n_start:"), "4:1", "start-up code defines `_start`");
  check_caution(seven_and(".globl process_vector\nprocess_vector:"), "4:1", "some versions of runtime.c");
  check_caution(in_main("movq free_ptr(%rip), %rax", ".data\nfree_ptr: .quad 7"), "4:1", "hides the runtime's");
  check_caution("\xEF\xBB\xBF" + seven_and(""), "1:1", "byte-order mark");
  check_caution(".globl main\rmain: movq $7, %rax\rret\r", "1:1", "line ends");
  CHECK(split_lines(cautions_of(seven_and("pushq main // a\npushq main // b"))).size() == 2);
}

TEST_CASE("a file for macOS is read as macOS reads it", "[x86]") {
  check_plain_seven(
      in_mac_main("callq _odd? // a comment",
                  "_odd?: movq $7, %rax; ret\n.section __DATA,__data\n.align 3\n.subsections_via_symbols"));
}

TEST_CASE("the command shows cautions, and keeps its exit code", "[x86]") {
  const Sandbox box;
  box.write("a.s", in_main("\nmovq $7, %rax // seven"));
  CHECK(box.transcript("lockstep x86 a.s 2>/dev/null") == "exit 7");
  CHECK(box.exiting(7, "lockstep x86 a.s") ==
        "a.s:2:15: note: macOS takes `//` here for a comment, but GNU as refuses it; write `#`\n"
        "    2 | movq $7, %rax // seven\n"
        "      |               ^~\n");
  const std::string json = box.exiting(3, "lockstep x86 --fuel 1 --error-format json a.s");
  CHECK(split_lines(json).size() == 1);
  CHECK(contains(json, R"(write `#`","line":2,"column":15})"));
}

TEST_CASE("a character that only looks plain is named", "[x86]") {
  for (const char* line : {"movq\u00A0$1, %rax", "movq $1,\u00A0%rax", "\u00A0nop", "retq \u00A0", "a:\u00A0",
                           ".globl\u00A0a", ".align 8\u00A0", "callq\u00A0printf"}) {
    check_fault(seven_and(line), "assembly at 3", "a no-break space, U+00A0");
  }
  check_fault(seven_and("pushq %rax\u200B"), "assembly at 3", "zero-width space, U+200B");
  check_fault(in_main("jmp a", "\u200Ba:"), "assembly at 3", "U+200B");
  check_fault(".globl main\n\u200Bmain: ret", "assembly at 2", "U+200B");
  check_fault(".globl main\u00A0\nmain: ret", "assembly at 1", "U+00A0");
  check_fault(seven_and("movq $\u22121, %rax"), "assembly at 3", "minus sign, U+2212");
  check_fault(seven_and("movq \u22128(%rbp), %rax"), "assembly at 3", "type `-`");
  CHECK(attempt([] { return x86::assemble("é: movq $1,\u00A0%rax"); }).error().position.column == 12);

  // GNU as takes them in labels, comments and strings, so there they are not to blame.
  check_plain_seven(in_main("jmp a\u2212b # \u00A0", "a\u2212b: movq $7, %rax; popq %rbp; ret"));
  check_fault(in_main("movq a\u2212b(%rip), (%rax) # \u00A0", "a\u2212b:"), "assembly at 1", "two memory operands");
}

TEST_CASE("Intel syntax is named", "[x86]") {
  for (const char* line : {"mov rax, 42", "push rbp", "a: MOV RBP, RSP", "mov qword ptr [rbp-8], 1", "add rax, [rbp-8]",
                           "movsx eax, al", "call rax", "section .text", "global main"}) {
    check_fault(seven_and(line), "assembly at 3", "this is Intel syntax");
  }
  check_fault(seven_and(".intel_syntax noprefix"), "unsupported at 3", "Intel syntax");
  check_fault(seven_and("pushq rbp"), "assembly at 3", "did you mean `%rbp`");
  check_fault(seven_and("mov rax, %rbx"), "assembly at 3", "did you mean `%rax`");
}

TEST_CASE("a hyphen in a label is named", "[x86]") {
  for (const char* line :
       {"add-one: ret", ".globl add-one", "callq add-one", "leaq add-one(%rip), %rax", "movq $add-one, %rax"}) {
    check_fault(seven_and(line), "assembly at 3", "`add-one` cannot be a label, as it has a hyphen");
  }
  check_fault(seven_and("block-1:"), "assembly at 3", "`block-1` cannot be a label, as it has a hyphen");
  check_fault(seven_and("leaq table-8(%rip), %rax"), "assembly at 3", "there is no label `table`");
}

}  // namespace lockstep::test
