// Each command's flags and help.
#include "cli/commands.hpp"

#include "cli/flags.hpp"

namespace lockstep::cli {
namespace {

void run_flags(Flags& flags) {
  Options& options = flags.options;
  flags.program_and_arguments();
  flags.choice("--engine", {"vm", "oracle", "native"},
               "The oracle walks the tree; native adds machine code (default vm)", options.engine);
  flags.optimisation();
  flags.level();
  flags.limits();
  flags.toggle("--trace", "Show each call with its arguments and result", options.traces_calls);
  flags.toggle("--trace-vm", "Show each instruction with the stack after it", options.traces_instructions);
  flags.toggle("--profile", "Count calls, instructions and, in a second run, exits from the fast loop",
               options.profiles);
  flags.toggle("--gc-stress", "Collect at every allocation", options.stresses_collector);
  flags.toggle("--exit-value", "Also exit with the low byte of the result", options.uses_exit_value);
}

void compile_flags(Flags& flags) {
  flags.program();
  flags.text("-o,--output", "OUT.bc", "Where to write, or - (default: FILE with the extension .bc)",
             flags.options.output);
  flags.toggle("--strip", "Leave out source positions", flags.options.strips);
  flags.optimisation();
  flags.level();
}

void check_flags(Flags& flags) {
  flags.program();
  flags.optimisation();
  flags.level();
}

void disasm_flags(Flags& flags) {
  flags.program();
  flags.toggle("--linked", "Show the fused form that runs", flags.options.shows_linked);
  flags.toggle("--native", "Show the machine code for that form", flags.options.shows_native);
  flags.optimisation();
}

void ast_flags(Flags& flags) {
  Options& options = flags.options;
  flags.program();
  flags.choice("--format", {"sexp", "json", "dot", "tree"}, "How to show it (default sexp)", options.format);
  flags.toggle("--desugar", "Rewrite subtraction, cond and let* in simpler forms", options.desugars);
  flags.toggle("--size", "Print the number of nodes instead", options.counts_nodes);
  flags.repeated("--subst", "NAME=EXPR", "Replace a free variable; repeat it to replace several at once",
                 options.substitutions);
}

void steps_flags(Flags& flags) {
  flags.program_and_arguments();
  flags.limits();
}

void diff_flags(Flags& flags) {
  flags.program_and_arguments();
  flags.optimisation();
  flags.limits();
}

void fuzz_flags(Flags& flags) {
  Options& options = flags.options;
  flags.amount("--seed", "N", "The same seed gives the same programs (default: random)", options.seed);
  flags.amount("--count", "N", "How many programs (default 10000; 300 with --compiler, 100 with --emit or --against)",
               options.count);
  flags.seconds("--seconds", "Stop after this long (with --compiler and no --count, default 20)", options.seconds);
  flags.amount("--first", "N", "The number of the first program (default 0)", options.first);
  flags.text("--emit", "DIR", "Write the programs as a course test folder", options.emit);
  flags.text("-o,--output", "DIR", "Where to save shrunk failures (default .)", options.output);
  flags.one_of("--with", {"arrays"}, "With --level, also use this optional challenge",
               [&](std::size_t) { options.with_arrays = true; });
  flags.many_programs();
  flags.toggle("--native", "Leave out the runs that do not bear on machine code", flags.options.fuzzes_only_native);
}

void test_flags(Flags& flags) {
  Options& options = flags.options;
  flags.words("PATH", "Test programs, or folders to search");
  flags.toggle("--update", "Write .res files from the oracle", options.updates);
  flags.text("--junit", "FILE", "Also write the results as JUnit XML; - is standard output", options.junit);
  flags.text("-o,--output", "DIR", "With --compiler, save the assembly of each failure there", options.output);
  flags.toggle("--gc-stress", "Also run each test collecting at every allocation", options.stresses_collector);
  flags.optimisation();
  flags.many_programs();
}

void bench_flags(Flags& flags) {
  flags.programs_and_arguments();
  flags.toggle("--json", "Print the figures as JSON, on a line for each program", flags.options.prints_json);
  flags.optimisation();
  flags.limits();
}

void x86_flags(Flags& flags) {
  Options& options = flags.options;
  flags.words("FILE", "Assembly in AT&T syntax, or - for standard input");
  flags.toggle("--lenient", "Make only the checks that a processor would", options.is_lenient);
  flags.toggle("--trace", "Show each instruction with what it changed", options.traces_instructions);
  flags.toggle("--gc-stress", "Make the heap look full, so that it collects at every chance",
               options.stresses_collector);
  flags.amount("--fuel", "N", "Stop after this many instructions and units of bulk work", options.fuel);
  flags.amount("--max-heap", "SIZE", "The most live data, such as 64M (default 256M)", options.max_heap);
}

void repl_flags(Flags& flags) {
  flags.language_and_meaning();
  flags.optimisation();
  flags.limits();
}

constexpr auto table = std::to_array<CommandInfo>({
    {"run", run_command, run_flags, "Run a program", R"(
  lockstep run sum.rkt
  lockstep run -e '(+ 10 32)'
  lockstep run --lang py -e 'print(40 + 2)'
  lockstep run average.itx 3 -8
  lockstep run --fuel 1000000 --max-heap 64M rules.bc)"},

    {"compile", compile_command, compile_flags, "Write a program's bytecode", R"(
  lockstep compile fib.rkt
  lockstep compile --strip rules.tll -o rules.bc)"},

    {"check", check_command, check_flags, "Parse and type-check source, or verify bytecode", R"(
  lockstep check fib.rkt
  lockstep check --level lvar homework.rkt)"},

    {"disasm", disasm_command, disasm_flags, "List bytecode beside its source lines", R"(
  lockstep disasm fib.rkt
  lockstep disasm --linked fib.bc)"},

    {"ast", ast_command, ast_flags, "Show a program's tree", R"(
  lockstep ast --format tree average.itx
  lockstep ast --format dot average.itx | dot -Tpng -o tree.png
  lockstep ast --lang intex --subst 'a=(+ b 1)' -e '(* a a)')"},

    {"steps", steps_command, steps_flags, "Show evaluation by substitution, one rewrite a line", R"(
  lockstep steps average.itx 3 8
  lockstep steps -e '(let ([x (+ 1 2)]) (* x x))')"},

    {"diff", diff_command, diff_flags, "Check that the oracle, the VM and machine code agree on a program", R"(
  echo 20 | lockstep diff fib.rkt)"},

    {"fuzz", fuzz_command, fuzz_flags, "Compare the engines, or your compiler, on generated programs", R"(
  lockstep fuzz --compiler my-compiler --level lfun
  lockstep fuzz --seconds 60
  lockstep fuzz --level lif --count 50 --emit tests
  lockstep fuzz --lang py --level lif --count 50 --emit tests/fuzz
  lockstep fuzz --level lwhile --against './compile-and-run {}' --exit-value)"},

    {"test", test_command, test_flags, "Run folders of course tests, or files with `; expect:` lines", R"(
  lockstep test tests
  lockstep test --compiler my-compiler
  lockstep test --junit report.xml tests
  lockstep test --against './compile-and-run {}' --exit-value tests)"},

    {"x86", x86_command, x86_flags, "Run a compiler's assembly on a machine that stops at the faulty instruction", R"(
  echo 10 | lockstep x86 add.s; echo $?
  lockstep x86 --trace --gc-stress tuples.s)"},

    {"bench", bench_command, bench_flags, "Time the oracle, the VM and machine code on one program or several", R"(
  echo 25 | lockstep bench fib.rkt
  lockstep bench sort.rkt sort.py
  lockstep bench --json average.itx 3 8)"},

    {"repl", repl_command, repl_flags, "An interactive prompt; :help there lists its commands", R"(
  lockstep repl
  lockstep repl --lang tll)"},
});

}  // namespace

std::span<const CommandInfo> commands() { return table; }

}  // namespace lockstep::cli
