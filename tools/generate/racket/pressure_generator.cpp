// Programs that are hard on machine code. They have more variables than there are registers, loops that swap them,
// calls that may be inlined or have many arguments, and vectors and functions that are replaced while a loop is using
// them. Some of that happens only late, after the tier has taken its profile.
#include "generate/racket/samples.hpp"

namespace lockstep::generator {
namespace {

// Each of these has a call, so that the linker leaves the inlining to the tier.
constexpr std::string_view callees = R"((struct cell ([held : Any]) #:mutable)
(define g 1)
(define (chain n rest) (if (<= n 0) rest (vector n (chain (- n 1) rest))))
(define (depth n x) (if (<= n 0) x (+ (depth (- n 1) x) n)))
(define (relay f x) (if (eq? x 3) (vector-ref (chain 1 x) 1) (f x)))
(define (wide a b c d e f h i j k) (if (< 0 (modulo a 3)) (+ 1 (wide (- a 1) c b e d h f j k i)) (- (+ b d k) j)))
(define (pass-on g a b) (g (modulo a 5) b 2 a 4 5 (+ a b) 7 b 9))
(define (eight g a) (if (eq? g 0) (lambda (b c d e f h i j) (- (+ a j) i c)) (g a 1 2 3 4 5 (+ a 6) 7)))
(define (change x) (let ([old g]) (set! g x) (depth 0 old)))
(define (adder k) (lambda (x) (+ x k)))
)";

class PressureGenerator {
 public:
  explicit PressureGenerator(Random& random) : random_(random) {}

  std::string program() {
    // At the top level the variables are globals, which the main function keeps as slots.
    const bool is_in_function = random_.percent(65);
    std::string text = concat(callees, is_in_function ? "(define (work)\n(let* (" : "");
    const auto bind = [&](const std::string& name, std::string_view value) {
      text += is_in_function ? concat('[', name, ' ', value, "] ") : concat("(define ", name, ' ', value, ")\n");
    };
    std::string all = "(vector g u w (cell-held s)";
    for (std::size_t i = 0; i < variables_; ++i) {
      bind(concat('x', i), "(read)");
      all += concat(" x", i);
    }
    bind("u", "(make-vector 4 1)");
    bind("w", "(vector 5 6 7 8)");
    bind("s", "(cell 2)");
    bind("brief", "(vector 1 2 3)");
    bind("rows", "(vector (make-vector 50 3))");
    bind("f", "(adder 1)");
    bind("tick", "0");
    if (is_in_function) text += ")\n";
    for (std::int64_t i = random_.between(1, 2); i > 0; --i) text += loop(2) + '\n';
    return concat(text, all, is_in_function ? ")))\n(work)\n" : ")\n");
  }

 private:
  std::string variable() { return random_.percent(6) ? "g" : concat('x', random_.below(variables_)); }
  std::string operand() { return random_.percent(80) ? variable() : std::to_string(random_.between(-3, 9)); }
  std::string vector() { return random_.one_of({"u", "u", "w"}); }
  std::string index() { return random_.percent(60) ? "j2" : list({"modulo", variable(), "4"}); }

  std::string value() {
    switch (random_.below(18)) {
      case 0: return operand();
      case 1: return list({"vector-ref", vector(), index()});
      case 2: return list({"depth", std::to_string(random_.below(7)), operand()});
      case 3: return list({"f", operand()});
      case 4: return list({"relay", "f", operand()});
      case 5: return list({"change", operand()});
      case 6: return list({"if", test(), operand(), operand()});
      case 7: return list({random_.one_of({"quotient", "modulo"}), list({"*", variable(), operand()}), "1000"});
      case 9: return list({"vector-ref", "(vector-ref rows 0)", std::to_string(random_.between(30, 49))});
      case 10: return list({"pass-on", "wide", operand(), operand()});
      case 11: return list({"eight", list({"eight", "0", operand()}), operand()});
      case 8: {
        std::string call = "(wide";
        for (int i = 0; i < 10; ++i) call += ' ' + operand();
        return call + ')';
      }
      default: return list({random_.one_of({"+", "-"}), operand(), random_.percent(20) ? value() : operand()});
    }
  }

  std::string test() {
    if (random_.percent(25)) return list({"not", list({random_.one_of({"and", "or"}), test(), test()})});
    return list({random_.one_of({"<", "<=", "eq?"}), variable(), operand()});
  }

  /// It breaks what the code may have assumed so far.
  std::string surprise() {
    switch (random_.below(9)) {
      case 0: return list({"set!", variable(), random_.one_of({"#t", "u", "4611686018427387903"})});
      case 1: return list({"set!", vector(), random_.one_of({"7", "s", "(vector 9)", "(vector 9 9)"})});
      case 2: return list({"change", random_.one_of({"#f", "w"})});
      case 3: return list({"vector-set!", vector(), index(), "(void)"});
      case 4:  // Only the test that the linker has repeated, turned round, meets these. Its trap names the first.
        return concat("(let ([k 0] [n tick]) (while (", random_.one_of({"<", "<="}), " k n) (set! k #t) (set! n u)))");
      default: return list({"set!", "f", random_.one_of({"(adder 2)", "(lambda (x) (depth 1 x))", "(lambda (x) x)"})});
    }
  }

  std::string loop(int depth) {
    const std::string counter = concat('j', depth);
    std::string body;
    for (std::int64_t i = random_.between(2, 3 + 2 * depth); i > 0; --i) body += "\n  " + statement(depth - 1);
    return list({"let", concat("([", counter, " 0])"),
                 list({"while", list({"<", counter, std::to_string(random_.between(2, 4))}), "(set! tick (+ tick 1))",
                       body, list({"set!", counter, list({"+", counter, "1"})})})});
  }

  std::string statement(int depth) {
    switch (random_.below(depth > 0 ? 21 : 18)) {
      case 0: return list({"vector-set!", vector(), index(), variable()});
      case 1: return list({"set-cell-held!", "s", list({"vector", variable(), "(cell-held s)"})});
      case 2: return list({"set-cell-held!", "s", list({"chain", "2", "(cell-held s)"})});
      case 3: return "(let ([t u]) (set! u w) (set! w t))";
      case 4: return list({"let", "([t (vector tick)])", list({"set!", variable(), value()}), "(chain 2 0)"});
      case 5: return list({"if", list({"=", "tick", std::to_string(random_.between(2, 6))}), surprise(), "0"});
      case 6: {
        const std::string first = variable();
        const std::string second = variable();
        return concat("(let ([t ", first, "]) (set! ", first, ' ', second, ") (set! ", second, " t))");
      }
      case 7: {  // A counter near the end of its range, where a comparison nearly proves that a step is safe.
        const bool rises = random_.percent(50);
        const std::string end = rises ? "461168601842738790" : "-461168601842738790";
        const std::string last = concat(end, random_.percent(95) ? 1 : random_.between(2, 3) + (rises ? 0 : 1));
        return concat("(let ([k ", end, "0] [n (depth 0 ", last, ")]) (while (", rises ? '<' : '>',
                      random_.one_of({"", "="}), " k n) (set! k (", rises ? '+' : '-', " k ") +
               concat(random_.between(1, 2), "))))");
      }
      case 8:  // A call changes the kind of a global between two uses of it.
        return list(
            {"set!", variable(),
             list({"+", "(- g 1)", random_.percent(30) ? "(change (if (= tick 3) #f 4))" : "(change 4)", "(- g 1)"})});
      case 9:  // One index, which may suit only the first of two vectors.
        return list({"set!", variable(), list({"+", list({"vector-ref", vector(), "j2"}), "(vector-ref brief j2)"})});
      case 18: return loop(depth);
      case 19:
      case 20: return list({"if", test(), statement(depth - 1), statement(depth - 1)});
      default: return list({"set!", variable(), value()});
    }
  }

  Random& random_;
  std::size_t variables_ = random_.one_of<std::size_t>({2, 4, 12, 24});
};

}  // namespace

std::string generate_pressure(Random& random) { return PressureGenerator(random).program(); }

}  // namespace lockstep::generator
