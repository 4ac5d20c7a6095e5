// The Racket edition's drills. `a` is assigned and `b` is not; `yes` and `no` keep their values, and `truth` may not.
#include <algorithm>
#include <array>

#include "generate/drills.hpp"
#include "generate/racket/samples.hpp"

namespace lockstep::generator {
namespace racket_drills {
namespace {

using enum Level;
using enum Sort;

constexpr auto contexts = std::to_array<Context>({
    {Int, "read", Integer, None, "(read)"},
    {Int, "literal", Integer, None, "$k"},
    {Int, "negation", Integer, Integer, "(- @)"},
    {Int, "+", Integer, Integer, "(+ @ $i)"},
    {Int, "+", Integer, Integer, "(+ $i @)"},
    {Int, "-", Integer, Integer, "(- @ (read))"},
    {Int, "-", Integer, Integer, "(- (read) @)"},
    {Int, "-", Integer, None, "(- (+ $k $k) (- (- $k $k) (- $k)))"},

    {Var, "variable", Integer, None, "b"},
    {Var, "let", Integer, Integer, "(let ([$1 @]) (- $i $1))"},
    {Var, "let", Integer, Integer, "(let ([$1 (read)]) @)"},
    {Var, "let", Integer, Integer, "(let ([$1 @]) (let ([$2 $1]) (+ (- $2) (+ $1 $1))))"},
    {Var, "shadow", Integer, Integer, "(let ([b (- b @)]) (+ b b))"},
    {Var, "shadow", Integer, Integer, "(- (let ([b (read)]) (+ b @)) b)"},
    {Var, "shadow", Integer, Integer, "(- (let ([$1 (read)]) $1) (let ([$1 @]) $1))"},

    {If, "if", Integer, Boolean, "(if @ $i (- $i))"},
    {If, "if", Integer, Integer, "(if $t @ (read))"},
    {If, "if", Integer, Integer, "(if $f (read) @)"},
    {If, "let", Integer, Integer, "(let ([$1 (read)]) (let ([$2 @]) (if $t $1 $2)))"},
    {If, "let", Integer, Integer, "(let ([$1 (read)]) (let ([$2 @]) (if $f $2 $1)))"},
    {If, "let", Integer, Boolean, "(let ([$1 @]) (if $1 $i (- $i)))"},
    {If, "+", Integer, None, "(+ (if ($O b b) 1 0) (+ (if ($O b 1000) 2 0) (if ($O 1000 b) 4 0)))"},
    {If, "let", Integer, None,
     "(let ([$1 ($O b b)]) (let ([$2 ($O b 1000)]) (let ([b ($O 1000 b)]) (+ (if $1 1 0) (+ (if $2 2 0) (if b 4 "
     "0))))))"},
    {If, "literal", Boolean, None, "#t"},
    {If, "literal", Boolean, None, "#f"},
    {If, "variable", Boolean, None, "yes"},
    {If, "variable", Boolean, None, "no"},
    {If, "comparison", Boolean, Integer, "($o @ $i)"},
    {If, "comparison", Boolean, Integer, "($o $i @)"},
    {If, "comparison", Boolean, None, "(< (read) (read))"},
    {If, "eq?", Boolean, Boolean, "(eq? @ $b)"},
    {If, "eq?", Boolean, Boolean, "(eq? $b @)"},
    {If, "not", Boolean, Boolean, "(not @)"},
    {If, "and", Boolean, Boolean, "(and @ (< (read) 1000))"},
    {If, "and", Boolean, Boolean, "(and $t @)"},
    {If, "or", Boolean, Boolean, "(or @ (> (read) 1000))"},
    {If, "or", Boolean, Boolean, "(or $f @)"},
    {If, "if", Boolean, Boolean, "(if @ $f $t)"},
    {If, "if", Boolean, Boolean, "(if $t @ $b)"},
    {If, "if", Boolean, Boolean, "(if $f $b @)"},
    {If, "let", Boolean, Boolean, "(let ([$1 (read)]) @)"},
    {If, "let", Boolean, Integer, "(let ([b @]) ($o b $i))"},

    {While, "assigned", Integer, None, "a"},
    {While, "begin", Integer, Effect, "(begin @ a)"},
    {While, "begin", Integer, Integer, "(begin @ (read))"},
    {While, "begin", Integer, Boolean, "(begin @ (read))"},
    {While, "begin", Integer, Integer, "(begin $e $e @)"},
    {While, "-", Integer, Integer, "(- a (begin (set! a @) a))"},
    // A variable is read, and then assigned in one place only, where a search for assignments may not look.
    {While, "let", Integer, None, "(let ([$1 1]) (- $1 (begin (while (< $1 3) (set! $1 (+ $1 1))) 0)))"},
    {While, "let", Integer, None, "(let ([$1 1]) (- $1 (begin (while (begin (set! $1 2) $f) (void)) 0)))"},
    {While, "let", Integer, None,
     "(let ([$1 1]) (let ([$2 2]) (- $1 (+ $2 (let ([b (if $f (void) (set! $1 5))]) (begin (set! $2 9) 0))))))"},
    {While, "shadow", Integer, Integer, "(+ (let ([a $k]) (begin (set! a (- @ a)) a)) a)"},
    {While, "assigned", Boolean, None, "truth"},
    {While, "begin", Boolean, Boolean, "(begin $e @)"},
    {While, "comparison", Boolean, Integer, "(< a (begin (set! a @) a))"},
    {While, "void", Effect, None, "(void)"},
    {While, "set!", Effect, Integer, "(set! a (- @ a))"},
    {While, "let", Effect, Integer, "(let ([$1 a]) (begin (set! a @) (set! a (- a $1))))"},
    {While, "set!", Effect, Boolean, "(set! truth @)"},
    {While, "let", Effect, Effect, "(let ([$1 (read)]) @)"},
    {While, "let", Effect, Effect, "(let ([$1 @]) $e)"},
    {While, "begin", Effect, Effect, "(begin $e @)"},
    {While, "if", Effect, Boolean, "(if @ $e (void))"},
    {While, "if", Effect, Effect, "(if $t @ $e)"},
    {While, "if", Effect, Effect, "(if $f $e @)"},
    {While, "while", Effect, None, "(while $f $e)"},
    {While, "loop", Effect, Effect, "(let ([$1 0]) (while (begin (set! $1 (+ $1 1)) (< $1 3)) @))"},
    {While, "loop", Effect, Effect, "(let ([$1 #t]) (while $1 (begin @ (set! $1 #f))))"},
    {While, "loop", Effect, Boolean, "(let ([$1 0]) (while (and (< $1 2) @) (begin $e (set! $1 (+ $1 1)))))"},
    {While, "loop", Effect, Integer,
     "(let ([$1 0]) (let ([$2 (read)]) (while (not (eq? $1 2)) (begin (set! a (- $2 a)) (set! a (+ a @)) (set! $1 (+ "
     "$1 1))))))"},

    {Tup, "vector-ref", Integer, None, "(vector-ref pair 0)"},
    {Tup, "vector-ref", Integer, Integer, "(vector-ref (vector (read) $b @) 2)"},
    {Tup, "vector-ref", Integer, Integer, "(vector-ref (vector-ref (vector $i (vector @ (read))) 1) 0)"},
    {Tup, "vector-ref", Integer, Boolean, "(vector-ref (if @ pair (vector $i $b)) 0)"},
    {Tup, "let", Integer, Integer, "(let ([$1 pair]) (begin (vector-set! $1 0 @) (vector-ref pair 0)))"},
    {Tup, "-", Integer, Integer, "(- (vector-ref pair 0) (begin (vector-set! pair 0 @) $k))"},
    {Tup, "vector-length", Integer, Integer, "(vector-length (vector @ pair $b))"},
    {Tup, "vector-ref", Boolean, Boolean, "(vector-ref (vector $i @) 1)"},
    {Tup, "eq?", Boolean, Boolean, "(eq? pair (if @ pair (vector (vector-ref pair 0) (vector-ref pair 1))))"},
    {Tup, "vector-set!", Effect, Integer, "(vector-set! pair 0 (- @ (vector-ref pair 0)))"},
    {Tup, "vector-set!", Effect, Boolean, "(vector-set! (begin $e pair) 1 @)"},

    {Array, "*", Integer, Integer, "(* @ 3)"},
    {Array, "*", Integer, Integer, "(* (- 2) @)"},
    {Array, "array", Integer, Integer, "(vector-ref (make-vector 3 @) (if $b 0 2))"},
    {Array, "array", Integer, Boolean, "(vector-length (make-vector (if @ 2 5) $i))"},

    {Fun, "call", Integer, Integer, "(minus @ (read))"},
    {Fun, "call", Integer, Integer, "(minus (read) @)"},
    {Fun, "call", Integer, Boolean, "((if @ minus plus) (read) $i)"},
    {Fun, "call", Integer, Integer, "(minus a (begin (set! a @) a))"},
    {Fun, "shadow", Integer, Integer, "(- (let ([plus minus]) (plus (read) $k)) (plus @ $k))"},
    {Fun, "call", Integer, Integer, "(define ($1 $p) {: Integer} @)|($1 a b yes no truth pair)"},
    {Fun, "call", Boolean, Boolean, "(define ($1 $p) {: Boolean} @)|($1 a b yes no truth pair)"},
    {Fun, "call", Effect, Integer, "(define ($1 $p) {: Void} (vector-set! pair 0 @))|($1 a b yes no truth pair)"},

    {Lambda, "closure", Integer, Integer, "((lambda{:} () {: Integer} @))"},
    {Lambda, "closure", Integer, Integer, "((lambda{:} ({[}b{ : Integer]}) {: Integer} (- b @)) (+ b (read)))"},
    {Lambda, "closure", Integer, Integer,
     "(((lambda{:} ({[}$1{ : Integer]}) {: (-> Integer)} (lambda{:} () {: Integer} (begin (set! $1 (- $1 b)) $1))) "
     "@))"},
    {Lambda, "let", Integer, Integer, "(let ([$1 (read)]) (let ([$2 @]) ((lambda{:} () {: Integer} (- $1 $2)))))"},
    {Lambda, "let", Integer, Integer, "(let ([$1 (lambda{:} () {: Integer} a)]) (begin (set! a @) ($1)))"},
    {Lambda, "closure", Boolean, Boolean, "((lambda{:} () {: Boolean} @))"},
    {Lambda, "closure", Effect, Effect, "((lambda{:} () {: Void} @))"},

    {Any, "project", Integer, Integer, "(- {(project (inject }@{ Integer) Integer)})"},
    {Any, "predicate", Boolean, Boolean, "(integer? (if @ {(inject }$i{ Integer)} {(inject }$b{ Boolean)}))"},
});

constexpr auto fillers = std::to_array<Filler>({
    {Int, 'i', "(read)"},
    {Int, 'i', "(read)"},
    {Int, 'i', "$k"},
    {Var, 'i', "b"},
    {While, 'i', "a"},
    {If, 't', "yes"},
    {If, 't', "(< (read) 1000)"},
    {If, 'f', "no"},
    {If, 'f', "(eq? (read) 1000)"},
    {If, 'b', "$t"},
    {If, 'b', "$f"},
    {While, 'e', "(set! a (- (read) a))"},
    {While, 'e', "(set! a (- $k a))"},
    {Fun, 'p',
     "{[}a{ : Integer]} {[}b{ : Integer]} {[}yes{ : Boolean]} {[}no{ : Boolean]} {[}truth{ : Boolean]} {[}pair{ : "
     "(Vector Integer Boolean)]}"},
});

constexpr std::array<std::string_view, 5> comparisons{"eq?", "<", "<=", ">", ">="};

/// The variables that the contexts use, and what the answer takes from each at the end.
struct Given {
  Level level;
  std::string_view name, value, share;
};

constexpr auto givens = std::to_array<Given>({
    {Var, "b", "(read)", "b"},
    {If, "yes", "(< b 1000)", ""},
    {If, "no", "(> b 1000)", ""},
    {While, "a", "(read)", "a"},
    {While, "truth", "#t", "(if truth 1 2)"},
    {Tup, "pair", "(vector (read) #f)", "(if (vector-ref pair 1) (vector-ref pair 0) (- (vector-ref pair 0)))"},
});

/// What may stand in tail position, with the answer in `total`.
constexpr auto endings = std::to_array<std::pair<Level, std::string_view>>({
    {Var, "total"},
    {Var, "(- total)"},
    {Var, "(- (read) total)"},
    {If, "(if (not no) total 0)"},
    {If, "(if (< b 1000) (if no 0 (- total)) 0)"},
    {While, "(begin (set! a total) a)"},
    {Tup, "(vector-ref (vector 0 total) 1)"},
    {Fun, "(minus total b)"},
});

}  // namespace
}  // namespace racket_drills

std::string racket_drill(Random& random, const GeneratorSettings& settings, std::size_t number) {
  using namespace racket_drills;
  Drill drill = compose_drill({contexts, fillers, comparisons}, random, settings, number);
  const auto has = [&](Level level) { return level <= settings.level; };
  std::string body;
  std::size_t depth = 0;
  std::string total = "0";
  const auto bind = [&](std::string_view name, std::string_view value) {
    body += concat("(let ([", name, ' ', value, "]) ");
    ++depth;
  };
  for (const Given& given : givens) {
    if (has(given.level)) bind(given.name, given.value);
  }
  for (const Probe& probe : drill.probes) {
    const std::string name = name_in_letters('p', depth);
    if (probe.sort == Effect) {
      body += concat("(begin ", probe.text, ' ');
      ++depth;
      continue;
    }
    const std::string value = probe.sort == Boolean ? list({"if", probe.text, concat(depth), "0"}) : probe.text;
    if (has(Var)) bind(name, value);
    total = list({"-", has(Var) ? name : value, total});
  }
  if (!has(Var)) return total + '\n';
  for (const Given& given : givens) {
    if (has(given.level) && !given.share.empty()) total = list({"+", total, std::string(given.share)});
  }
  bind("total", total);
  const auto known = std::ranges::count_if(endings, has, &std::pair<Level, std::string_view>::first);
  body += concat(endings.at(number % static_cast<std::size_t>(known)).second, std::string(depth, ')'), '\n');

  std::string text;
  for (const auto& [name, operation] : {std::pair("plus", '+'), std::pair("minus", '-')}) {
    if (has(Fun))
      text += concat("(define (", name, " {[}x{ : Integer]} {[}y{ : Integer]}) {: Integer} (", operation, " x y))\n");
  }
  for (const std::string& definition : drill.definitions) text += definition + '\n';
  return with_types_if(settings.level != Dyn, text) + body;
}

}  // namespace lockstep::generator
