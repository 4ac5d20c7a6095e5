// The prompt, from a pipe and on a terminal.
#include "prompt/prompt.hpp"
#include "support/catch.hpp"
#include "support/running.hpp"
#include "support/terminal.hpp"

namespace lockstep::test {

namespace {

/// Error lines are cut down to their kind.
std::string session(std::string_view typed, std::string_view flags = "") {
  const Sandbox box;
  box.write("library.rkt", "(define (triple [n : Integer]) : Integer (* 3 (one) n))\n(define (one) 1)\n(triple 1)");
  return box.exiting(
      0, concat("lockstep repl ", flags, " 2>&1 | grep -v '^  .* | \\|^  in ' | sed 's/.*\\(error.[a-z-]*.\\).*/\\1/'"),
      typed);
}

}  // namespace

TEST_CASE("definitions last, can be replaced, and survive errors", "[repl]") {
  CHECK(session("(define (f n)\n  ; a comment\n  (+ n 1))\n(define (g) (f 1))\n(g)\n(oops)\n(/ 1 0)\n)\n(define (f n) "
                "(* n 50))\n(g)\n") == "2\nerror[unbound-variable]\nerror[division-by-zero]\nerror[syntax]\n50\n");
}

TEST_CASE("state lasts, and effects happen once", "[repl]") {
  CHECK(session("(struct box ([n : Integer]) #:mutable)\n(define b (box (print (read))))\n5\n(define get box-n)\n"
                "(define next (let ([n 0]) (lambda () (set! n (+ n 1)) n)))\n(next)\n(set-box-n! b (+ (get b) "
                "(next)))\n(get b)\n") == "5\n1\n7\n");
  CHECK(session(":lang tll\n[\"def\", \"f\", [],\n [\"set\", \"s\", [\"add\", [\"get\", \"s\"], \"b\"]]]\n[\"set\", "
                "\"s\", \"a\"]\n[\"call\", \"f\"]\n[\"get\", \"s\"]\n") == "=> a\n=> ab\n=> ab\n");
  CHECK(session(":lang infix\nk = 3\nf(a) = a *\n k\nf(5) + 1\n") == "16\n");
}

TEST_CASE("a value outlives the entry that made it, though that entry declared nothing", "[repl]") {
  CHECK(session(R"((define v (vector (lambda () 1) (inject 0 Integer)))
(+ 1 2)
(vector-set! v 0 (lambda () 2))
(vector-set! v 1 (lambda: ([n : Integer]) : Integer n))
(vector-length v)
((lambda (b) (not b)) #t)
((vector-ref v 0))
((vector-ref v 1) 5)
((vector-ref v 1) #t)
)") == "3\n2\n#f\n2\n5\nerror[type]\n");
  CHECK(session(R"(:lang tll
["set", "x", 1]
["set", "x", "text"]
["add", 1.5, 1]
["set", "y", 2]
["mul", ["get", "x"], ["get", "y"]]
)") == "=> 1\n=> text\n=> 2.5\n=> 2\n=> texttext\n");
}

TEST_CASE("an earlier function sees each new definition, and traps if its use no longer fits", "[repl]") {
  CHECK(session(R"((define (f x) 1)
(define (g) (f 5))
(define (f [x : Integer]) x)
(define (f [x : Integer]) (* 2 x))
(g)
(define (f) 0)
(g)
:steps (g)
(define (f [x : Boolean]) : Integer (if x 1 2))
(g)
(define f (lambda: ([x : Integer]) : Integer (* 3 x)))
(g)
)") == "10\nerror[type]\nerror[type]\nerror[type]\n15\n");
  CHECK(session(R"((define n #f)
(define (get) : Integer (if n 1 2))
(define (put!) : Void (set! n #t))
(define n 5)
(get)
(put!)
n
(define n #f)
(put!)
(get)
)") == "error[type]\nerror[type]\n5\n1\n");
}

TEST_CASE("no value at the prompt is taken for a type that it does not have", "[repl]") {
  CHECK(session(R"((define (f [n : Integer]) : Boolean (if (eq? n 0) #f (f (- n 1))))
(define old f)
(define (f [n : Integer]) : Integer 0)
(if (old 0) 1 2)
(if (old 1) 1 2)
)") == "2\nerror[type]\n");
  CHECK(session("(define x 1)\n(define x (eq? 0 (/ 1 0)))\nx\n(if x 1 2)\n") ==
        "error[division-by-zero]\n1\nerror[type]\n");
}

TEST_CASE("a wrapper blames the entry that made it", "[repl]") {
  const std::string text = Sandbox().exiting(0, "lockstep repl", R"((define (loosen v) v)
(define box (vector (loosen (make-vector 1 0))))
(vector-set! box 0 (loosen (make-vector 1 7)))
(define innocent 1)
(vector-set! (vector-ref box 0) 0 #t)
)");
  CHECK(text.starts_with("<repl>:3:28: error[type]"));
}

TEST_CASE("an awaited name may be a structure's, or be assigned", "[repl]") {
  CHECK(session("(define (make) (cell 7))\n(struct cell ([x : Integer]))\n(cell-x (make))\n") ==
        "note: `cell` is not defined yet\n7\n");
  CHECK(session(R"((define (g) (h 1))
(define (h [x : Integer]) : Integer 2)
(begin (set! h (lambda: ([x : Integer]) : Integer 100)))
(g)
:steps (g)
)") == "note: `h` is not defined yet\n100\nerror[level]\n");
}

TEST_CASE("functions that call each other can be typed one at a time", "[repl]") {
  const std::string typed = R"((define (even [n : Integer]) : Boolean (if (= n 0) #t (other (- n 1))))
(even 1)
:steps (+ 1 2)
(define (other [n : Integer]) : Boolean (if (= n 0) #f (even (- n 1))))
(even 7)
(define (even [n : Integer]) : Boolean (slip n))
(even 8)
)";
  for (const char* start : {"", ":lang dyn\n", "(: other (Integer -> Boolean))\n"}) {
    CHECK(session(start + typed) ==
          "note: `other` is not defined yet\nerror[unbound-variable]\n(+ 1 2)\n3\n#f\nerror[unbound-variable]\n#t\n");
  }
}

TEST_CASE("an entry that is refused, or only asked about, changes nothing", "[repl]") {
  CHECK(session(R"((define (f [n : Integer]) : Integer n)
(struct p ([x : Integer])) (define (f) (lambda () (oops)))
(define f #t) (if 0 1 2)
:type (define (f) 0)
:disasm (define g 1)
:type f
(f 1)
g
(p 1)
)")
            .ends_with("\n(Integer -> Integer)\n1\nerror[unbound-variable]\nerror[unbound-variable]\n"));
}

TEST_CASE("a function may be typed before one that hides a built-in word", "[repl]") {
  for (const std::string start : {"", ":lang dyn\n"}) {
    CHECK(session(start +
                  "(define (f n) (odd? n))\n(define g f)\n(f 1)\n(odd? 2)\n(define (odd? n) 7)\n(f 1)\n(g 1)\n") ==
          "#t\n#f\n7\n7\n");
    CHECK(session(start + "(define (even? n) (if (= n 0) 1 (odd? (- n 1))))\n(define (odd? n) (if (= n 0) 0 (even? (- "
                          "n 1))))\n(even? 3)\n") == "0\n");
    CHECK(session(start + "(define (f) (min #t (max 1 2)))\n(f)\n(struct min (a b))\n(min-b (f))\n") ==
          "error[type]\n2\n");
    const std::string note =
        start.empty() ? "note: `abs` takes 1 argument, but was given 2; its signature is (abs integer)\n" : "";
    CHECK(session(start + "(define (f) (abs 1 2))\n(abs -1)\n(define (abs a b) b)\n(f)\n") == note + "1\n2\n");
  }
}

TEST_CASE("hiding a form that earlier functions use gives a note", "[repl]") {
  const std::string user = "(define (f x) (when x 1))\n";
  const std::string own = "(define (when a b) 42)\n";
  CHECK(Sandbox().transcript("lockstep repl 2>&1", user + own + own + user + "(f #t)\n") ==
        "note: earlier functions keep the built-in `when`; enter them again to use yours\n42\n");
  CHECK(Sandbox().transcript("lockstep repl 2>&1", "(when #t 1)\n" + own + user + "(f #t)\n") == "1\n42\n");
}

TEST_CASE("a function that uses many globals survives the retyping of them all", "[repl]") {
  std::string typed;
  std::string uses;
  std::string retyped;
  for (int i = 0; i < 30; ++i) {
    typed += concat("(define v", i, " 1)\n");
    uses += concat(" v", i);
    retyped += concat("(define v", i, " (inject 2 Integer))\n");
  }
  CHECK(session(concat(typed, "(define (f) (set! v29 v28) (abs (+", uses, ")))\n(f)\n", retyped,
                       "(f)\n(define v20 #t)\n(f)\n")) == "30\n60\nerror[type]\n");
}

TEST_CASE("a trap at the prompt ends its calls' dynamic variables", "[repl]") {
  CHECK(session(R"(["set", "n", 1]
["def", "f", ["n"], ["throw", 0, 0]]
["call", "f", 2]
["get", "n"]
)",
                "--lang tll --scope dynamic") == "=> 1\nerror[throw]\n=> 1\n");
}

TEST_CASE("a datum comment waits for its datum, and a long form for its end", "[repl]") {
  CHECK(session("#;\n\n(oops \"a\n)\")\n1\n") == "1\n");
  const std::string filler = repeated(" 1 ; (\n#| ( |# #;\"(\" #;#\\(\n", 300);
  CHECK(session(concat("(+\n", filler, ")\n7\n#|\n", filler, "|# 8\n9\n")) == "300\n7\n8\n9\n");
  CHECK(session(concat(":lang tll\n[\"seq\",\n", repeated("\"[\\\"\",\n", 300), "1]\n2\n")) == "=> 1\n=> 2\n");
  CHECK(session(concat("(+ 1\n", repeated("1 ", 300), "\n\"oops)\n100\n")) == "error[syntax]\n100\n");
  CHECK(session(concat(":lang infix\n", repeated("1 + # (\n", 300), "1\n2\n")) == "301\n2\n");
  CHECK(session(concat(":lang intex\n(+ 1 {\n", repeated("( { } ;\n", 300), "} 1)\n3\n")) == "2\n3\n");
}

TEST_CASE("an entry compiles to the same amount however many came before it", "[repl]") {
  Prompt prompt({});
  std::vector<std::size_t> sizes;
  for (int i = 0; i < 100; ++i) {
    const std::string text = concat("(define x ", i % 2 == 0 ? "1" : "#t", ")\n");
    const bc::Extension retyped = prompt.compile(text, 1, Prompt::Keep::Yes).code;
    const bc::Extension user = prompt.compile(concat("(define (f", i, ") x)\n"), 1, Prompt::Keep::Yes).code;
    sizes.push_back(retyped.functions.size() + user.functions.size() + user.globals.size());
  }
  CHECK(sizes[9] > 0);
  CHECK(sizes[99] == sizes[9]);
}

TEST_CASE("many entries fit in little memory, and early values survive them", "[repl][large]") {
  std::string typed = "(struct p ([x : Integer]))\n(define (get a) (p-x a))\n(define first (p 42))\n";
  for (int i = 0; i < 10'000; ++i) typed += concat("(define (f", i, " [n : Integer]) : Integer (+ n ", i, "))\n");
  CHECK(Sandbox().transcript("ulimit -v 200000; lockstep repl", typed + "(f9999 (get first))\n") == "10041\n");
}

#ifdef LOCKSTEP_LINE_EDITING
TEST_CASE("special keys type nothing, and prompts share their history", "[repl]") {
  const Sandbox box;
  Terminal first(box, "lockstep repl");
  Terminal second(box, "lockstep repl");
  first.wait_for("eoc> ");
  second.wait_for("eoc> ");
  first.type("(+ 100 2)\x1B[1;5D3\x1B[15~\x1B[5~\x1B[1;2P\r");
  first.wait_for("132");
  second.type("(* 11 11)\r");
  second.wait_for("121");
  first.wait_for("132\r\neoc> ");
  first.type("(- 900 1)\r");
  first.wait_for("899");
  CHECK(box.transcript(R"(tail -n +2 .lockstep_history | sed 's/\\040/ /g')") == "(+ 100 32)\n(* 11 11)\n(- 900 1)\n");
}
#endif

TEST_CASE("progress needs a terminal that takes escapes", "[repl]") {
  const Sandbox box;
  box.write("a.rkt", "42");
  CHECK(contains(Terminal(box, "lockstep test a.rkt").wait_for("1 passed"), "\x1B[K"));
  CHECK(Terminal(box, "env TERM=dumb lockstep test a.rkt").wait_for("\n") == "1 passed, 0 failed\r\n");
}

TEST_CASE("the prompt suggests a language, and obeys #lang", "[repl]") {
  const Sandbox box;
  CHECK(contains(box.exiting(0, "lockstep repl", "(if 0 1 2)\n"), "use :lang dyn"));
  for (const char* typed : {"(+ 1 #t)\n", "(define (f [n : Integer]) n)\n(f #t)\n"}) {
    const std::string text = box.exiting(0, "lockstep repl", typed);
    CHECK(contains(text, "error[type]"));
    CHECK_FALSE(contains(text, ":lang"));
  }
  CHECK(contains(box.exiting(0, "lockstep repl", "(define n 1)\n2*(3+4)\n"), "use :lang infix"));
  CHECK(session("#lang dyn\n(if 0 1 2)\n#lang tll\n[\"neg\", 1]\n") == "1\n=> -1\n");
}

TEST_CASE("errors name the line of the input, or of the loaded file", "[repl]") {
  const Sandbox box;
  box.write("a.rkt", "\n(define (f n) (/ 1 n))");
  const std::string text = box.exiting(0, "lockstep repl", "1\n\nx\n:load a.rkt\n(f 0)\n");
  CHECK(contains(text, "<repl>:3:1: error[unbound-variable]"));
  CHECK(
      contains(text, "a.rkt:2:15: error[division-by-zero]: cannot divide 1 by zero\n    2 | (define (f n) (/ 1 n))\n"));
  CHECK(contains(text, "in f, called at <repl>:5:1"));
}

TEST_CASE("the prompt's commands", "[repl]") {
  CHECK(session(":load library.rkt\n:type triple\n:type (vector (print 1))\n:steps (one)\n:load "
                "missing\n:lang\n:tpye\n:quit\n1\n") ==
        "3\n(Integer -> Integer)\n(Vector Integer)\n(one)\n1\nerror[io]\neoc\nerror[usage]\n");
  CHECK(contains(session("(define (f n) (* n n))\n:disasm f\n"), "multiply"));
  CHECK(session(R"(:lang tll
["seq", ["def", "f", [], 1], ["def", "g", [], 2]]
:steps ["call", "f"]
["set", "f", ["get", "g"]]
:steps ["call", "f"]
)") == "[\"call\", \"f\"]\n1\n=> <function>\nerror[level]\n");
  CHECK(session("(struct a (x)) (struct b ([y : a])) (struct c (z))\n(define (f [v : b]) 1)\n:steps (if #f f f)\n") ==
        "(if #f f f)\n#<procedure>\n");
  CHECK(contains(session(":help\n"), ":steps"));
  CHECK(session("(+ 1\n") == "error[syntax]\n");
  CHECK(session(std::string("\xFF\xFE"
                            "1\0\n\0"
                            "2\0\n\0",
                            10)) == "1\n2\n");
}

TEST_CASE("a line that a syntax error names is numbered as the user sees it", "[repl]") {
  const Sandbox box;
  box.write("open.py", "\n[1,\n2)\n");
  CHECK(contains(box.exiting(0, "lockstep repl", "\n:lang\n(+ 1\n2]\n"), "the `(` at 3:1"));
  const std::string python = "lockstep repl --lang python";
  CHECK(contains(box.exiting(0, python, "x = input()\nhello\nif x:\nx\n\n"), "the `if` on line 3"));
  CHECK(contains(box.exiting(0, python, "1\n2\n:load open.py\n"), "the `[` at 2:1"));
}

TEST_CASE("help, exit and quit point to the prompt's own commands", "[repl]") {
  const Sandbox box;
  for (const char* language : {"eoc", "infix", "tll", "py"}) {
    const std::string repl = concat("lockstep repl --lang ", language);
    CHECK(contains(box.exiting(0, repl, "help\n"), "type :help"));
    for (const char* typed : {"exit\n", "quit()\n", "(exit)\n", "exit(1)\n"})
      CHECK(contains(box.exiting(0, repl, typed), "type :quit"));
  }
  CHECK(session("(define (exit) 3)\n(exit)\n") == "3\n");
}

#ifdef LOCKSTEP_LINE_EDITING
TEST_CASE("Tab completes a name, and still indents", "[repl]") {
  const Sandbox box;
  Terminal terminal(box, "lockstep repl --lang py");
  terminal.wait_for("py> ");
  const auto after_typing = [&](std::string_view keys, std::string_view shown) {
    terminal.type(keys);
    return terminal.wait_for(shown);
  };
  box.write("names.py", "apples = 40\ntotal_cats = 1\ntotal_dogs = 2\nprint(77)\n");
  after_typing(":lo\t", "ad");
  after_typing(" names.py\n", "77\r\npy> ");
  after_typing("1+ap\t", "ples");
  after_typing("\n", "41\r\npy> ");
  after_typing("to\t", "tal_");
  after_typing("\t", "total_cats  total_dogs");
  after_typing("dogs\n", "2\r\npy> ");
  after_typing("if True:\n", "... ");
  CHECK_FALSE(contains(after_typing("\tprint(11*\t9)\n\n", "99\r\npy> "), "error"));
}
#endif

TEST_CASE("a loaded file's #lang line holds only for that file", "[repl]") {
  const Sandbox box;
  box.write("rounds.rkt", "(define (rounds x) (/ x 2))");
  box.write("exact.rkt", "#lang racket\n(define (exact x) (/ x 2))");
  const auto after_loading = [&](const char* entry) {
    return box.exiting(0, "lockstep repl", concat(":load rounds.rkt\n:load exact.rkt\n", entry, '\n'));
  };
  CHECK(after_loading("(/ 7 2)") == "3\n");
  CHECK(after_loading(":steps (rounds 7)") == "(rounds 7)\n(/ 7 2)\n3\n");
  for (const char* entry : {"(exact 7)", ":steps (exact 7)"}) CHECK(contains(after_loading(entry), "`quotient`"));
  CHECK(contains(after_loading(":steps (exact (rounds 7))"), "different `#lang` lines"));
}

}  // namespace lockstep::test
