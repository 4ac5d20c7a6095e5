// Programs like a numeric inner loop: runs of short statements, each of which links to about one operation.
// Drawing them evenly puts every pair of operations side by side, so these reach the superinstructions.
#include "generate/racket/samples.hpp"

namespace lockstep::generator {
namespace {

// `far` is recursive, so that the linker cannot inline it. `kernel` is a closure over `k`.
constexpr std::string_view prelude = R"((struct cell ([n : Integer]) #:mutable)
(define g 1)
(define (far) : Integer (if (< g -100000) (begin (set! g 0) (far)) 3))
(define (farther [x : Integer] [y : Integer]) : Integer (if (< x y) (far) y))
(define (near [x : Integer] [y : Integer]) : Integer (if (< x y) (- y x) (begin (set! x (+ x y)) x)))
(define hook (lambda: () : Integer 5))
(define (inside [x : Integer]) : Integer (modulo x 4))
(let* ([k (read)]
       [kernel (lambda: ([a : Integer] [b : Integer] [c : Integer] [i : Integer] [d : Any] [v : (Vectorof Integer)]
                         [s : cell] [p : (Vector Integer Integer)] [f : (-> Integer)] [e : Any]) : Integer
)";

constexpr std::string_view postlude = R"()]
       [v (make-vector 4 2)] [s (cell 1)])
  (print (kernel (read) (read) (read) (inside (read)) (read) v s (vector 0 0) (lambda: () : Integer 4) s))
  (vector v (cell-n s) g))
)";

class KernelGenerator {
 public:
  KernelGenerator(Random& random, Language language) : random_(random), is_typed_(language == Language::Eoc) {}

  std::string program() {
    std::string body;
    for (std::int64_t i = random_.between(4, 12); i > 0; --i) body += statement(2) + '\n';
    return concat(prelude, body, "(print (vector a b c p))\n", ending(2), postlude);
  }

 private:
  std::string variable() { return random_.one_of({"a", "b", "c"}); }
  std::string constant() { return std::to_string(random_.integer(boundary_percent_)); }
  std::string divisor() {
    return std::to_string(random_.percent(70) ? random_.between(1, 9) : random_.between(1, INT32_MAX));
  }
  std::string either() { return random_.percent(50) ? variable() : constant(); }

  std::string argument() { return random_.percent(70) ? either() : list({"+", variable(), "1"}); }

  std::string value() {
    switch (random_.below(20)) {
      case 0: return variable();
      case 1: return !is_typed_ && random_.percent(10) ? "#t" : constant();
      case 2: return list({"+", variable(), variable()});
      case 3: return list({random_.one_of({"+", "-"}), variable(), constant()});
      case 4: return list({"-", variable(), variable()});
      case 5: return list({"*", variable(), variable()});
      case 6: return list({"*", variable(), constant()});
      case 7: return list({"quotient", variable(), divisor()});
      case 8: return list({random_.one_of({"remainder", "modulo"}), variable(), divisor()});
      case 9: return "(vector-ref v i)";
      case 10: return list({"vector-ref", "v", std::to_string(random_.below(4))});
      case 11: return "(cell-n s)";
      case 12: return "k";
      case 13: return "g";
      case 14: return "(far)";
      case 15: return "(f)";
      case 16: return "(hook)";
      case 18: return list({"farther", argument(), argument()});
      case 17:
        return list({random_.one_of({"+", "-", "*", "near", "quotient", "remainder", "modulo"}), either(), either()});
      default:  // The first operand must keep the value that it had before the second ran.
        return list({random_.one_of({"+", "near"}), variable(), list({"begin", statement(0), variable()})});
    }
  }

  std::string test() {
    std::string comparison = list(
        {random_.one_of({"<", "<=", ">", ">=", "=", "eq?"}), random_.percent(90) ? variable() : constant(), either()});
    if (random_.percent(20)) comparison = list({random_.one_of({"<", "<=", ">=", "="}), "(vector-ref v i)", either()});
    if (random_.percent(40)) comparison = list({"not", comparison});
    return random_.percent(5) ? list({"let", "([t a])", comparison}) : comparison;
  }

  std::string loop(int depth) {
    const std::string counter = concat('j', depth);
    const bool counts_up = random_.percent(70);
    const std::string more = counts_up ? list({random_.one_of({"<", "<="}), counter, random_.one_of({"i", "i", "2"})})
                                       : list({">", counter, "0"});
    return list({"let", concat("([", counter, counts_up ? " 0])" : " 2])"),
                 list({"while", more, statement(depth - 1),
                       list({"set!", counter, list({counts_up ? "+" : "-", counter, "1"})})})});
  }

  std::string statement(int depth) {
    switch (random_.below(depth > 0 ? 36 : 24)) {
      case 0: return list({"vector-set!", "v", "i", variable()});
      case 1: return list({"set-cell-n!", "s", variable()});
      case 2: return list({"set!", "g", variable()});
      case 3: return list({"set!", "p", list({"vector", variable(), variable()})});
      case 4: return "(begin (project d Integer) (void))";
      case 5: return "(begin (project e cell) (void))";
      case 6:
        return list({"begin", list({"set!", variable(), list({"+", variable(), constant()})}),
                     depth > 0 ? list({"if", test(), statement(0), "(void)"}) : ""});
      case 24:
      case 25:
      case 26:
      case 27:
      case 28:
      case 29: return list({"if", test(), statement(depth - 1), "(void)"});
      case 30:
      case 31: return list({"if", test(), statement(depth - 1), statement(depth - 1)});
      case 32:
      case 33:
      case 34:
      case 35: return loop(depth);
      default: return list({"set!", variable(), value()});
    }
  }

  std::string ending(int depth) {
    if (depth > 0 && random_.percent(60)) return list({"if", test(), ending(depth - 1), ending(depth - 1)});
    return list({"begin", random_.percent(80) ? statement(0) : "", random_.one_of({"a", "(far)"})});
  }

  Random& random_;
  bool is_typed_;
  std::size_t boundary_percent_ = random_.one_of<std::size_t>({0, 0, 5, 30});
};

}  // namespace

std::string generate_kernel(Random& random, Language language) { return KernelGenerator(random, language).program(); }

}  // namespace lockstep::generator
