// What the compiler refuses, where it points, and what it says.
#include "support/catch.hpp"
#include "support/running.hpp"

namespace lockstep::test {
namespace {

/// For a test that an error lacks some advice, which a result, or an error of another kind, would lack too.
std::string error_of(ErrorKind kind, const std::string& source) {
  std::string outcome = outcome_of(source);
  CAPTURE(source, outcome);
  REQUIRE(outcome.starts_with(concat(to_string(kind), " at ")));
  return outcome;
}

}  // namespace

TEST_CASE("malformed s-expressions", "[refusal]") {
  CHECK(outcome_of("(let ([a 1)) a)") == "syntax at 1:11: expected `]` to close the `[` at 1:7, found `)`");
  CHECK(outcome_of("\n  (+ 1 (- 2)") == "syntax at 2:3: this `(` is never closed");
  CHECK(outcome_of("1 ]") == "syntax at 1:3: this `]` closes nothing");
  CHECK(outcome_of("#| #| |# 1") == "syntax at 1:1: this `#|` is never closed");
  CHECK(outcome_of("(+ 1 #;)") == "syntax at 1:6: `#;` has nothing after it to comment out");
  CHECK(outcome_of("(+ 1.5 2)") == "syntax at 1:4: `1.5` is not an integer");
  CHECK(outcome_of("\"hi\"") == "syntax at 1:1: this language has no strings");
  CHECK(outcome_of("(if #t 1)") == "syntax at 1:1: expected (if test then else)");
  CHECK(outcome_of("(let ([a 1] [a 2]) a)") == "syntax at 1:14: the variable `a` is repeated");
  CHECK(outcome_of("(define (f) 1) (define (f) 2)") == "syntax at 1:25: `f` is defined twice");
  CHECK(outcome_of("(begin (define (f) 1))")
            .starts_with("syntax at 1:8: `define` is allowed only at the top level, or directly in a body"));
  CHECK(outcome_of("#;#;1 2 {* 6 #|x|# 7}") == "42\n");
}

TEST_CASE("a datum comment skips any of Racket's data", "[refusal]") {
  for (const char* datum : {R"x("a \" ) b")x",
                            "'(1 . 2.5)",
                            "`(a ,b ,@(c))",
                            "#\\)",
                            "#\\space",
                            "(#\\\" #\\;)",
                            "|a ) b|",
                            "a\\)b",
                            "#hash((a . 1))",
                            "#rx\"[)]\"",
                            "#&1",
                            "#'x",
                            "#`(#,x #,@y)",
                            "#s(a 1)",
                            "#3(1)",
                            "#0=(a #0#)",
                            "#:key",
                            "#| c |# ; d\n(a #;b [c {d}])",
                            "'\nx",
                            "#<<END\n ) \"\nEND\n",
                            "99999999999999999999999",
                            "\u2212\xE9"}) {
    CAPTURE(datum);
    CHECK(outcome_of(concat("(+ 40 #;", datum, " 2)")) == "42\n");
  }
  CHECK(outcome_of("#;#t(+ 40 2)") == "42\n");
  CHECK(outcome_of("(program () (+ 40 #;\"a\" 2))", Language::Intex) == "42\n");
  CHECK(outcome_of("1 #;\"a", Language::Dyn) == "syntax at 1:5: this `\"` is never closed");
  CHECK(outcome_of("1 #;(a]", Language::Dyn) == "syntax at 1:7: expected `)` to close the `(` at 1:5, found `]`");
  CHECK(outcome_of("1 #;'", Language::Dyn) == "syntax at 1:3: `#;` has nothing after it to comment out");
}

TEST_CASE("indentation says where a missing bracket belongs", "[refusal]") {
  const std::string unclosed =
      "syntax at 1:1: this `(` is never closed; the indentation suggests a missing `)` before ";
  CHECK(outcome_of("(define (f x)\n  (if (= x 0\n      1\n      2))\n(f 1)") ==
        unclosed + "line 3, to close the `(` at 2:7");
  CHECK(outcome_of("(define (f x)\n  (+ x 1)\n\n(define (g) 1)\n(f 1)") == unclosed + "line 4");
  CHECK(outcome_of("(define (f) : Integer\n(let ([a 1])\n(let ([b 2])\n(+ a b)))\n(f)") == unclosed + "line 5");
  CHECK(outcome_of("(define (f x)\n  (+ x 1)\n\n\u200B(define (g) 1)\n(f 1)") == unclosed + "line 4");
  CHECK(contains(outcome_of("[\"seq\",\n  [\"neg\", 1,\n\u2060  2]", Language::Tll), "missing `]` before line 3"));
  CHECK(outcome_of("(+ 1\n2)\n(begin\n1\n2") == "syntax at 3:1: this `(` is never closed");
  CHECK(contains(outcome_of("[\"seq\",\n  [\"neg\", 1,\n  2]", Language::Tll),
                 "missing `]` before line 3, to close the `[` at 2:3"));
}

TEST_CASE("a wrong number of arguments shows the signature", "[refusal]") {
  const auto signature = [](const char* source, Language language) {
    const std::string text = outcome_of(source, language);
    return text.substr(std::min(text.find("; its signature is ") + 19, text.size()));
  };
  CHECK(signature("(vector-ref 1)", Language::Eoc) == "(vector-ref vector index)");
  CHECK(signature("(min)", Language::Eoc) == "(min integer ...)");
  CHECK(signature("((lambda (a) a))", Language::Eoc) == "(Any -> Any)");
  CHECK(signature("(struct p ([x : Integer])) (p)", Language::Eoc) == "(Integer -> p)");
  CHECK(signature("(zero?)", Language::Dyn) == "(zero? integer)");
  CHECK(outcome_of("(f (print 1)) (define (f a b) a)", Language::Dyn) ==
        "1\narity at 1:1: `f` takes 2 arguments, but was given 1; its signature is (f a b)");
  CHECK(outcome_of("(define (f a b) a) (define (g) (f 1)) (set! f (lambda (a) a)) (g)", Language::Dyn) == "1\n");
}

TEST_CASE("a Racket name that we lack is called that, and a cramped annotation is explained", "[refusal]") {
  const std::string lacks = "` is a Racket name that this language lacks";
  CHECK(outcome_of("(for ([i 3]) i)") == "unbound-variable at 1:2: `for" + lacks + "; use `while` or a named `let`");
  CHECK(outcome_of("(gcd 4 6)") == "unbound-variable at 1:2: `gcd" + lacks);
  CHECK(contains(outcome_of("(require \"utilities.rkt\") 1"), "`require" + lacks));
  CHECK_FALSE(contains(error_of(ErrorKind::UnboundVariable, "(module+ test 1)"), "modulo"));
  CHECK(outcome_of("(define (list a) a) (list 1)") == "1\n");
  CHECK(contains(outcome_of("#(1 a)"), "syntax at 1:5: `#(...)` does not evaluate its items"));
  for (const char* header :
       {"(f [x: Integer])", "(f [x :Integer])", "(f [x:Integer])", "(f x:Integer)", "(f x) :Integer"}) {
    CHECK(contains(outcome_of(concat("(define ", header, " x)")), "a space on each side"));
  }
}

TEST_CASE("Racket's syntax that we lack is called that", "[refusal]") {
  const auto [source, start] = GENERATE(table<std::string, std::string>({
      {"(define (f a [b 1]) a)", "1:14: an optional parameter"},
      {"(lambda ([b : Integer (+ 1 2)]) b)", "1:10: an optional parameter"},
      {"(define (f #:by [by 1]) by)", "1:12: a keyword parameter"},
      {"(define (f a . more) a)", "1:14: a rest parameter"},
      {"(define (f [a : Integer *]) a)", "1:12: a rest parameter"},
      {"(lambda all 1)", "1:9: a rest parameter"},
      {"(define ((f a) b) a)", "1:9: a curried `define`"},
      {"#\\a", "1:1: a character"},
      {"(f #\\()", "1:4: a character"},
      {"'a", "1:1: quoting with `'`"},
      {"`(1 ,a)", "1:1: quoting with a backquote"},
      {"(+ 1, 2)", "1:5: unquoting with `,`"},
      {"(+ ,@a)", "1:4: splicing with `,@`"},
      {"#'a", "1:1: a syntax quotation"},
      {"#rx\"a\"", "1:1: a regular expression"},
      {"#hash()", "1:1: a hash table"},
      {"#xFF", "1:1: `#xFF`"},
      {"(#%require racket/base)", "1:2: `#%require`"},
  }));
  for (const Language language : {Language::Eoc, Language::Dyn}) {
    const std::string outcome = outcome_of(source, language);
    CAPTURE(source, outcome);
    CHECK(outcome.starts_with("syntax at " + start + " is Racket syntax that this language lacks"));
  }
}

TEST_CASE("only what is Racket is called Racket", "[refusal]") {
  for (const char* name : {"string->list", "list->string", "char->integer", "string-upcase", "unquote", "flatten"}) {
    CHECK(outcome_of(concat('(', name, " 1)"))
              .starts_with(concat("unbound-variable at 1:2: `", name, "` is a Racket name")));
  }
  CHECK(outcome_of("(define (f #:by by) by) (f #:by 1)")
            .starts_with("unbound-variable at 1:28: `#:by` is a Racket keyword"));
  for (const char* type : {"Integer", "Int", "(Vector Integer)", "(Integer -> Integer)"}) {
    CHECK(outcome_of(concat("(lambda ([a ", type, "]) a)")) == "syntax at 1:10: expected a name, or [name : Type]");
  }
  CHECK(outcome_of("#define") == "syntax at 1:1: unknown syntax `#define`");
}

TEST_CASE("(program may start INTEX or eoc", "[refusal]") {
  const auto guessed = [](const char* source, const char* file_name = "") {
    difftest::Subject subject = subject_of(source);
    subject.options = {.file_name = file_name};
    return outcome_of(subject, "50");
  };
  CHECK(guessed("(program () (div 7 2))", "a.rkt") == "3\n");
  CHECK(guessed("(program () (+ (read) (- 8)))") == "42\n");
  CHECK(guessed("(program () (define (f) 1) (f))", "a.rkt") == "1\n");
  CHECK(guessed("(program () (* 2 {+ 1 2} 7))", "a.rkt") == "42\n");
  CHECK(guessed("(program () (* 2 {+ 1 2} 7))") == "14\n");
  CHECK(guessed("(program () (if #t 1))", "a.rkt") == "syntax at 1:13: expected (if test then else)");
  CHECK(contains(guessed("(program () (div 1))", "a.rkt"), "two operands for `div`; INTEX was only a guess"));
  CHECK(guessed("(program () (let ([a 1]) b))") == "unbound-variable at 1:26: `b` is not defined");
  CHECK(contains(guessed("(program (a) (if a 1 2))"), "`if` is not an operator; INTEX was only a guess"));
  const std::string unguessed = guessed("(program () (if 1 1 2))", "a.itx");
  CHECK(contains(unguessed, "`if` is not an operator"));
  CHECK_FALSE(contains(unguessed, "guess"));
}

TEST_CASE("--scope dynamic is suggested where a caller has the name", "[refusal]") {
  const auto suggests = [](const char* rest) {
    const std::string text =
        outcome_of(concat(R"(["seq", ["def", "peek", [], ["get", "n"]], )", rest, ']'), Language::Tll);
    REQUIRE(contains(text, "`n` has no value"));
    return contains(text, "--scope dynamic");
  };
  CHECK(suggests(R"(["def", "f", ["n"], ["call", "peek"]], ["call", "f", 1])"));
  CHECK(suggests(
      R"(["def", "g", [], ["call", "peek"]], ["set", "f", ["func", [], ["seq", ["set", "n", 1], ["call", "g"]]]], ["call", "f"])"));
  CHECK(suggests(R"(["def", "f", ["n", "g"], ["call", "g"]], ["call", "f", 1, ["get", "peek"]])"));
  CHECK_FALSE(suggests(R"(["def", "f", ["n"], 1], ["call", "f", 1], ["call", "peek"])"));
  CHECK_FALSE(suggests(R"(["def", "f", ["n"], 1], ["get", "n"])"));
}

TEST_CASE("columns count characters", "[refusal]") {
  CHECK(outcome_of("(let ([größe 1]) (+ größe gröse))") ==
        "unbound-variable at 1:27: `gröse` is not defined; did you mean `größe`?");
  CHECK(outcome_of(R"(["seq", "é€", ["prnit"]])", Language::Tll) ==
        "syntax at 1:16: `prnit` is not an operation; did you mean `print`?");
}

TEST_CASE("type errors give expected and found, at the operand", "[refusal]") {
  const auto in_function = [](const std::string& body) {
    return outcome_of("(define (f [v : (Vector Integer Boolean)]) : Integer\n" + body + ")");
  };
  CHECK(in_function("(* 2 v)") == "type at 2:6: expected Integer, found (Vector Integer Boolean)");
  CHECK(in_function("(vector-ref v 1)") == "type at 2:1: expected Integer, found Boolean");
  CHECK(in_function("(vector-ref v 2)") == "type at 2:15: index 2 is out of range for (Vector Integer Boolean)");
  CHECK(in_function("(if #t 1 f)") ==
        "type at 2:10: expected Integer like the other branch, found ((Vector Integer Boolean) -> Integer)");
  CHECK(in_function("(f (vector 1))") == "type at 2:4: expected (Vector Integer Boolean), found (Vector Integer)");
  CHECK(in_function("(f v v)") ==
        "type at 2:1: `f` takes 1 argument, but was given 2; its signature is (f [v : (Vector Integer Boolean)]) : "
        "Integer");
  CHECK(in_function("(v)") == "type at 2:2: expected a function, found (Vector Integer Boolean)");
  CHECK(in_function("(if (and #t 1) 1 2)") == "type at 2:13: expected Boolean, found Integer");
  CHECK(in_function("(cond [#t 1])") == "type at 2:11: expected Void, as this `cond` has no `else`, found Integer");
  CHECK(outcome_of("(define (f [x : Intger]) 1)") == "type at 1:17: `Intger` is not a type; did you mean `Integer`?");
  CHECK(outcome_of("(: f (All (T) (T T -> T))) (define (f a b) a) (f 1 #t)") ==
        "type at 1:52: expected Integer, found Boolean");
  CHECK(outcome_of("(: f (All (T) (T -> T))) (define (f a) 1)") == "type at 1:40: expected T, found Integer");
}

TEST_CASE("dyn is suggested only for a program that could be meant for it", "[refusal]") {
  CHECK(contains(outcome_of("(if 0 1 2)"), "--lang dyn"));
  CHECK_FALSE(contains(error_of(ErrorKind::Type, "(define (f) : Integer 1) (if 0 1 2)"), "--lang dyn"));
  CHECK_FALSE(contains(error_of(ErrorKind::UnboundVariable, "(if 0 1 nowhere)"), "--lang dyn"));
  for (const char* works :
       {"(+ 1 (or #f 2))", "(eq? 1 #t)", "(not 0)", "(if #t 1 #f)", "(let ([a #t]) (set! a 1) (+ a 1))",
        "(let ([v (vector #t)]) (vector-set! v 0 1) (+ 1 (vector-ref v 0)))"}) {
    CAPTURE(works);
    CHECK(contains(outcome_of(works), "--lang dyn"));
    CHECK_FALSE(contains(outcome_of(works, Language::Dyn), " at "));
  }
  for (const char* fails : {"(+ 1 #t)", "(if 0 (< 1 #t) 2)", "(1 2)", "(define (f x) x) (f)", "(not 1 2)", "(max 1 #f)",
                            "(let ([a 1]) (set! a #t) (+ a 1))", "(vector-ref (vector 1) 1)",
                            "(let ([v (vector #t)]) (+ 1 (vector-ref v 0)))"}) {
    CAPTURE(fails);
    CHECK_FALSE(contains(error_of(ErrorKind::Type, fails), "--lang dyn"));
    CHECK(contains(outcome_of(fails, Language::Dyn), " at "));
  }
}

TEST_CASE("a program read as the wrong language is told which would suit", "[refusal]") {
  CHECK(contains(outcome_of("2*(123+321)"), "; if this is an infix formula, use --lang infix"));
  CHECK(contains(outcome_of("1 + 2"), "--lang infix"));
  CHECK_FALSE(contains(error_of(ErrorKind::UnboundVariable, "(+ 1 x)"), "--lang"));
  CHECK_FALSE(contains(error_of(ErrorKind::Syntax, "#| never closed"), "--lang"));
  CHECK(contains(outcome_of("#lang tlok\n(if 0 1 2)"), "; `#lang tlok` was taken for eoc; did you mean `tolk`?"));
  CHECK_FALSE(contains(error_of(ErrorKind::Type, "#lang racket\n(if 0 1 2)"), "#lang"));
}

TEST_CASE("habits from other languages get their own advice", "[refusal]") {
  CHECK(outcome_of("(define (f [x : Int]) 1)") == "type at 1:17: `Int` is not a type; did you mean `Integer`?");
  CHECK(outcome_of("(: f (Integer -> Integer -> Integer))") ==
        "syntax at 1:15: expected one `->` in a function's type, as in (Integer Integer -> Integer)");
  CHECK(outcome_of("(struct p (x)) (p? 1)") ==
        "unbound-variable at 1:17: `p?` is not defined, as a structure has no predicate here");
  CHECK(outcome_of(R"(["print", None])", Language::Tll) == "syntax at 1:11: JSON writes `None` as `null`");
  CHECK(outcome_of(R"(["seq", ["def", "f", [], 1], ["f"]])", Language::Tll) ==
        R"(syntax at 1:31: `f` is not an operation; to call a function, put "call" before its name)");
}

TEST_CASE("lany wants an Any projected before any use", "[refusal]") {
  for (const char* use : {"(procedure-arity a)", "(vector-length a)", "(+ a 1)", "(begin (a) 1)"}) {
    difftest::Subject subject = subject_of(concat("(let ([a (inject 1 Integer)]) ", use, ')'));
    subject.level = Level::Any;
    CHECK(contains(outcome_of(subject), "needs gradual typing, which is not part of lany"));
  }
}

TEST_CASE("each level takes its own forms and refuses the next one's", "[refusal]") {
  const std::vector<std::string> samples{
      "(- (+ 1 (read)) (- 2))",
      "(let ([a 1]) a)",
      "(if (and #t (< 1 2)) 1 0)",
      "(begin (while #f (void)) 1)",
      "(vector-ref (vector 1) 0)",
      "(* 2 (vector-ref (make-vector 1 1) (- 1 1)))",
      "(define (f [a : Integer]) : Integer a) (f 1)",
      "((lambda: () : Integer 1))",
      "(project (inject 1 Integer) Integer)",
  };
  const auto at = [](Level level, const std::string& source) {
    difftest::Subject subject = subject_of(source);
    subject.level = level;
    return brief_outcome(subject, difftest::Engine::Vm);
  };
  for (std::size_t level = 0; level < samples.size(); ++level) {
    for (std::size_t sample = 0; sample < samples.size(); ++sample) {
      CAPTURE(level, samples[sample]);
      const std::string outcome = at(static_cast<Level>(level), samples[sample]);
      CAPTURE(outcome);
      CHECK((sample > level ? outcome == "level" : outcome.ends_with('\n')));
    }
  }
  for (const char* convenience :
       {"(+ 1 2 3)", "(let ([a 1] [b 2]) a)", "(let ([a 1]) a a)", "1 2", "(quotient 4 2)",
        "(define (f a) : Integer 1) 1", "(+ 1 (inject 1 Integer))", "(project (vector-ref (vector 1) (read)) Integer)",
        "(if (= 1 1) 1 1)", "(add1 1)", "(if true 1 1)", "(if (< 1 2 3) 1 1)", "(let a ([b 1]) b)",
        "(letrec ([a 1]) a)", "(vector-ref #(1) 0)", "(begin (when #t 1) 1)", "(if (equal? 1 1) 1 1)"}) {
    CAPTURE(convenience);
    CHECK(at(Level::Any, convenience) == "level");
  }
  CHECK(at(Level::If, "(< 1 2)") == "type");
}

TEST_CASE("malformed INTEX and infix", "[refusal]") {
  CHECK(outcome_of("(program () (+ 1 2 3))", Language::Intex) == "syntax at 1:13: expected two operands for `+`");
  CHECK(outcome_of("(program () (dvi 1 2))", Language::Intex) ==
        "syntax at 1:14: `dvi` is not an operator; did you mean `div`?");
  CHECK(contains(outcome_of("(intex 1 ($ 2))", Language::Intex), "unbound-variable at 1:10"));
  CHECK(outcome_of("(1 + 2", Language::Infix) == "syntax at 1:1: this `(` is never closed");
  CHECK(outcome_of("3 *", Language::Infix) == "syntax at 1:4: expected a number, a name or `(`, but the text ends");
  CHECK(outcome_of("3 x", Language::Infix) == "syntax at 1:3: expected an operator, found `x`");
  CHECK(outcome_of("1 + 1 = 2", Language::Infix) == "syntax at 1:1: expected a header such as `f(a, b)` before `=`");
}

TEST_CASE("malformed TLL", "[refusal]") {
  const auto tll = [](const std::string& source) { return outcome_of(source, Language::Tll); };
  CHECK(tll("[\"seq\",\n [\"neg\", 1") == "syntax at 2:2: this `[` is never closed");
  CHECK(contains(tll(R"(["add", 1, 2,])"), "syntax at 1:14: this is not JSON"));
  CHECK(contains(tll(R"(["neg", 1] 2)"), "syntax at 1:12: this is not JSON"));
  CHECK(tll("['neg', 1]") == "syntax at 1:2: JSON strings take double quotes, `\"`");
  CHECK(tll(R"(["neg", {"a": 1}])") == "syntax at 1:9: TLL has no JSON objects");
  CHECK(tll(R"(["seq", ["comment", {"a": [{}], "b": 2}], ["set", "count", 1], ["get", "cuont"]])") ==
        "unbound-variable at 1:64: `cuont` has no value; did you mean `count`?");
  CHECK(contains(tll("18446744073709551616"), "is out of range"));
  CHECK(tll(R"(["repeat", 1])") == "syntax at 1:1: `repeat` takes 2 or 3 operands, but was given 1");
  CHECK(tll(R"(["return", 1])") == "syntax at 1:1: `return` is outside any function");
  CHECK(tll(R"(["func", ["*a", "b"], 1])") == "syntax at 1:17: no parameter can follow a rest parameter");
}

TEST_CASE("a file means the same however it was saved", "[refusal]") {
  const auto utf16 = [](std::string_view text, bool big_endian) {
    std::string bytes = big_endian ? "\xFE\xFF" : "\xFF\xFE";
    for (const char c : text) bytes += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
    return bytes;
  };
  const auto replaced = [](std::string_view text, char from, std::string_view to) {
    std::string out;
    for (const char c : text) out += c == from ? to : std::string_view(&c, 1);
    return out;
  };
  const std::vector<std::pair<Language, std::string>> samples{
      {Language::Eoc, "; a@\n(- 50\n 8)\n"},
      {Language::Dyn, "; a@\n(- 50\n 8)\n"},
      {Language::Tolk, "; a@\n(- 50\n 8)\n"},
      {Language::Intex, "{ a@ }\n(program ()\n (- 50 8))\n"},
      {Language::Infix, "# a@\n50\n - 8\n"},
      {Language::Tll, "; a@\n[\"add\", 50,\n -8]\n"},
      {Language::Py, "# a@\nif True:\n x = 50\n print(x -\n8)\n"},
  };
  for (const auto& [language, text] : samples) {
    const std::string right = language == Language::Tll ? "=> 42\n" : "42\n";
    for (const std::string& saved :
         {"\xEF\xBB\xBF" + text, utf16(text, false), utf16(replaced(text, '\n', "\r\n"), true),
          replaced(text, '\n', "\r"), replaced(text, '@', "\xE9\x96"), replaced(text, ' ', "\u00A0"),
          replaced(text, ' ', "\t\u200B"), text + '\x1A'}) {
      CHECK(outcome_of(saved, language) == right);
    }
    CHECK(contains(outcome_of(replaced(text, '-', "\u2212"), language), "typographic minus"));
    CHECK(contains(outcome_of(replaced(text, '-', "\u2013"), language), "typographic minus"));
    CHECK(contains(outcome_of(replaced(text, '-', "\x96"), language), "0x96 is not UTF-8"));
    CHECK(contains(outcome_of(utf16(text, false).substr(2), language), "UTF-16 without a byte-order mark"));
  }
  CHECK(contains(outcome_of("[\u201Cneg\u201D, 1]", Language::Tll), "typographic quote"));
  CHECK(outcome_of("#reader(lib \"htdp-beginner-reader.ss\" \"lang\")((modname a) (htdp-settings #(#t ())))\n42") ==
        "42\n");
  CHECK(contains(outcome_of("#reader(lib\"read.ss\"\"wxme\")WXME0108 ##"), "Save Definitions As Text"));
  CHECK(outcome_of("(- (read) (read))", Language::Eoc, utf16("50\r\n8\r\n", false)) == "42\n");
  CHECK(outcome_of("(- (read) (read))", Language::Eoc, "\uFEFF50\u00A08") == "42\n");
}

TEST_CASE("a program that says it is Racket gets no rounded `/`", "[refusal]") {
  const std::string inexact = "nothing caught 'fraction': '`/` leaves a remainder; to drop it, use `quotient`'";
  for (const Language language : {Language::Eoc, Language::Dyn, Language::Tolk}) {
    const auto racket = [&](const std::string& text) { return outcome_of("#lang racket\n" + text, language, "-7 2"); };
    CHECK(racket("(* 2 (/ 7 2))") == "throw at 2:6: " + inexact);
    CHECK(racket("(/ (read) (read))") == "throw at 2:1: " + inexact);
    CHECK(racket("(/ (print -8) (print 2)) (quotient 7 2) (if #t 0 (/ 1 2))") == "-8\n2\n-4\n3\n0\n");
    CHECK(racket("(define (/ a b) a) (/ 7 2)") == "7\n");
    for (const char* wrong :
         {"(/ 1 0)", "(/ -4611686018427387904 -1)", "(/ 1 #t)", "((lambda (a) (/ a 2)) #t)", "(/ 1)", "(vector /)"}) {
      CHECK(racket(wrong) == outcome_of(concat('\n', wrong), language));
    }
  }
  for (const char* header :
       {"#lang racket/base", "#lang typed/racket", "#lang r5rs", "#lang sicp", "; mine\n#|a|# #lang racket",
        "#!/usr/bin/env racket\n#lang racket", "#reader(lib \"htdp-beginner-reader.ss\" \"lang\")((modname a))"}) {
    CHECK(outcome_of(concat(header, "\n(/ 7 2)")).ends_with(inexact));
  }
  for (const char* header : {"", "#lang eoc", "; #lang racket", "#!/usr/bin/env lockstep"}) {
    CHECK(outcome_of(concat(header, "\n(/ 7 2)")) == "3\n");
  }
}

TEST_CASE("slips with definitions in a body", "[refusal]") {
  CHECK(outcome_of("(lambda () (define a 1))") ==
        "syntax at 1:12: a body must end with an expression, not a definition");
  CHECK(outcome_of("(let () (define a 1) (define (a) 2) a)") == "syntax at 1:31: the definition of `a` is repeated");
  CHECK(outcome_of("(let () (define a) 1)").starts_with("syntax at 1:9: expected (define (name parameter"));
  CHECK(outcome_of("(let () (define a 1) a) a").starts_with("unbound-variable at 1:25: `a` is not defined"));
  CHECK(outcome_of("(let ([b 1]) (define a b) (define b 2) a)") == "unbound-variable at 1:24: `b` has no value");
  CHECK(outcome_of("(let () (: a Integer) 1)") == "unbound-variable at 1:12: `a` is declared but never defined");
  CHECK(outcome_of("(let () (: a Integer) (define a #t) a)") == "type at 1:33: expected Integer, found Boolean");
  CHECK(outcome_of("(let () (define (f) (g #t)) (define (g [n : Integer]) n) 1)") ==
        "type at 1:24: expected Integer, found Boolean");
  for (const auto& [level, language] : {std::pair{Level::Any, Language::Eoc}, {Level::Dyn, Language::Dyn}}) {
    difftest::Subject subject = subject_of("(let ([a 1]) (define b a) b)", language);
    subject.level = level;
    CHECK(outcome_of(subject).starts_with("level at 1:27: a body of several expressions is not part of"));
  }
}

TEST_CASE("a pasted prompt is named", "[refusal]") {
  const std::string pasted = "` looks like a prompt that was pasted with the code; delete it";
  const auto py = [](const std::string& source) { return outcome_of(source, Language::Py); };
  CHECK(py(">>> print(1)") == "syntax at 1:1: `>>>" + pasted);
  CHECK(py("x = 1\n  >>> x") == "syntax at 2:3: `>>>" + pasted);
  CHECK(py("if True:\n...     print(1)") == "syntax at 2:1: `..." + pasted);
  CHECK(py("In [12]: print(1)") == "syntax at 1:1: `In [12]:" + pasted);
  CHECK(py("if True:\n   ...:     print(1)") == "syntax at 2:4: `...:" + pasted);
  CHECK(py("py> print(1)") == "unbound-variable at 1:1: `py>" + pasted);
  CHECK(py("pydyn> def f(): pass").ends_with("; `pydyn>" + pasted));
  CHECK(outcome_of("> (+ 1 2)\n3") == "unbound-variable at 1:1: `>" + pasted);
  CHECK(outcome_of("eoc> (+ 1 2)") == "unbound-variable at 1:1: `eoc>" + pasted);
  CHECK(contains(outcome_of("tll> [\"neg\", 1]", Language::Tll), "`tll>" + pasted));
  CHECK(contains(Sandbox().transcript("lockstep repl --lang py", "1\n>>> 2\n"),
                 "<repl>:2:1: error[syntax]: `>>>" + pasted));

  CHECK(py("\"\"\"\n>>> f()\n\"\"\"\npy = 2\npy> 1\nprint(2\n> 1)") == "True\n");
  CHECK(outcome_of("(\n> 2 1)") == "#t\n");
  CHECK(py("def f():\n  ...  # later") == "syntax at 2:3: `...` is outside this subset of Python");
  CHECK(py("1 >> 2") == "syntax at 1:3: the operator `>>` is outside this subset of Python");
}

}  // namespace lockstep::test
