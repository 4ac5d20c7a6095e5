// The shape of the code that the compiler and linker make.
#include "bytecode/disassemble.hpp"
#include "link/linked_program.hpp"
#include "support/catch.hpp"
#include "support/running.hpp"

namespace lockstep::test {

namespace {

bc::Module module_of(const std::string& source, Language language = Language::Eoc) {
  Analysis analysis = analyse(source, {{language}});
  bc::Module module = generate(analysis, true);
  strip(module);
  return module;
}

std::string stack_code(const std::string& source, Language language = Language::Eoc) {
  return disassemble(module_of(source, language), "");
}
std::string linked_code(const std::string& source) {
  return disassemble(*vm::link(module_of(source), vm::LinkMode::Fused), "");
}

}  // namespace

TEST_CASE("constants fold, but not past an effect or a trap", "[codegen]") {
  CHECK(stack_code("(let ([a (* 6 7)]) (if (< 1 a) a 0))") ==
        "function 0 main: 0 parameters\n     0  push_integer 42\n     1  return\n");
  CHECK(contains(stack_code("(* 0 (read))"), "read"));
  CHECK(contains(stack_code("(begin (/ 1 0) 5)"), "quotient"));
}

TEST_CASE("typed code has no casts, and generics add none", "[codegen]") {
  CHECK(module_of("(: twice (All (T) ((T -> T) T -> T))) (define (twice f x) (f (f x)))"
                  "(define (next [v : (Vector Integer)]) : (Vector Integer) (vector (+ 1 (vector-ref v 0))))"
                  "(twice next (vector 1))")
            .casts.empty());
  CHECK_FALSE(module_of("(define (next n) (+ n 1))").casts.empty());
}

TEST_CASE("only a variable that is both captured and assigned is boxed", "[codegen]") {
  CHECK_FALSE(contains(stack_code("(let ([a (read)] [b (read)]) (set! a 1) (lambda () b))"), "box"));
  CHECK(contains(stack_code("(let ([a (read)]) (set! a 1) (lambda () a))"), "make_box"));
}

TEST_CASE("a TLL variable that must be bound is not checked", "[codegen]") {
  CHECK_FALSE(contains(stack_code(R"(["seq", ["set", "a", 1], ["get", "a"]])", Language::Tll), "check_bound"));
  CHECK(contains(stack_code(R"(["seq", ["repeat", 1, ["set", "a", 1]], ["get", "a"]])", Language::Tll), "check_bound"));
}

TEST_CASE("a counting loop is one dispatch for each pass", "[codegen]") {
  CHECK(linked_code("(let ([n (read)] [sum 0] [i 0]) (while (< i n) (set! sum (+ sum i)) (set! i (+ i 1))) sum)") ==
        "function 0 main: 0 parameters\n"
        "     0    s0 = slow  [read]\n"
        "     1    s1 = load 0\n"
        "     2  + s2 = load 0\n"
        "     3    jump_le s0 s2 -> 7\n"
        "     4    s1 = add s1 s2\n"
        "     5  + s2 = add_k s2 1\n"
        "     6  + jump_lt s2 s0 -> 4\n"
        "     7    s0 = move s1\n"
        "     8  + return_value s0\n");
}

TEST_CASE("self tail calls become loops, and small functions are inlined", "[codegen]") {
  const std::string looping = linked_code("(define (f [n : Integer]) : Integer (if (= n 0) 0 (f (- n 1))))");
  CHECK(contains(looping, "s0 = add_k s0 -1"));
  CHECK_FALSE(contains(looping, "call"));
  CHECK(contains(linked_code("(let loop : Integer ([i : Integer 9]) (if (= i 0) 0 (loop (- i 1))))"), "s0 = move"));
  CHECK_FALSE(contains(linked_code("(define (square [n : Integer]) : Integer (* n n)) (square (read))"), "call"));
}

}  // namespace lockstep::test
