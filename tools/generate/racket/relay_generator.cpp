// Programs in which casts meet. A few functions hand one value round, each with a type of its own for it, so that its
// wrapper and the pending cast on their result are composed again and again. Then untyped code uses every part of
// the value, sometimes wrongly, and the engines must blame the same place.
#include <vector>

#include "generate/racket/samples.hpp"

namespace lockstep::generator {
namespace {

/// What the value is really like.
struct Outline {
  enum class Kind : std::uint8_t { Integer, Pair, Array, Function };

  Kind kind = Kind::Integer;
  std::vector<Outline> parts;  ///< A function's two parameters come before its result.
};

class RelayGenerator {
 public:
  explicit RelayGenerator(Random& random) : random_(random) {}

  std::string program() {
    const Outline outline = draw_outline(static_cast<int>(random_.between(1, 3)));
    std::string text = "(define (any x) x)\n";
    for (std::size_t i = 0; i < stations_; ++i) text += station(i, outline);
    if (random_.percent(30)) text += typed_user();
    return text +
           list({"let", "([i (vector-length (vector))] [v",
                 list({"f0", make(outline), std::to_string(random_.between(0, 40))}), "])", use(outline, "(any v)"),
                 "0"}) +
           '\n';
  }

 private:
  Outline draw_outline(int depth) {
    using enum Outline::Kind;
    if (depth == 0) return {};
    Outline outline{random_.one_of({Pair, Array, Function, Function}), {}};
    for (int i = outline.kind == Array ? 1 : outline.kind == Pair ? 2 : 3; i > 0; --i) {
      outline.parts.push_back(draw_outline(random_.percent(60) ? depth - 1 : 0));
    }
    return outline;
  }

  std::string type(const Outline& outline) {
    if (random_.percent(vague_percent_)) return "Any";
    const std::vector<Outline>& parts = outline.parts;
    switch (outline.kind) {
      case Outline::Kind::Integer: return is_loose_ && random_.percent(3) ? "Boolean" : "Integer";
      case Outline::Kind::Pair:
        return is_loose_ && random_.percent(20) ? list({"Vectorof", type(parts[0])})
                                                : list({"Vector", type(parts[0]), type(parts[1])});
      case Outline::Kind::Array: return list({"Vectorof", type(parts[0])});
      case Outline::Kind::Function: break;
    }
    return list({type(parts[0]), type(parts[1]), "->", type(parts[2])});
  }

  /// An `if` with a branch of type Any has that type, and leaves a call in tail position.
  std::string pass_on() {
    const std::string call =
        list({concat('f', random_.below(stations_)), is_loose_ || random_.percent(30) ? "(any x)" : "x", "(- n 1)"});
    return is_loose_ ? list({"if", "(> n 0)", call, "(any x)"}) : call;
  }

  std::string station(std::size_t index, const Outline& outline) {
    return list({"define", list({concat('f', index), "[x :", type(outline), "] [n : Integer]"}), ":", type(outline),
                 "\n ",
                 list({"if", "(= n 0)", "(any x)", list({"if", "(= (remainder n 3) 0)", pass_on(), pass_on()})})}) +
           '\n';
  }

  /// Typed code that reads a grid, and calls a function for a row of it. Each comes now with a wrapper and now without.
  std::string typed_user() {
    const Outline row{Outline::Kind::Array, {Outline{}}};
    std::string text =
        "(define (plain [n : Integer]) : (Vectorof Integer) (make-vector 2 n))\n"
        "(define (peek [m : (Vectorof (Vectorof Integer))] [f : (Integer -> (Vectorof Integer))] [n : Integer]) : "
        "Integer\n"
        " (let ([i (modulo n 2)]) (if (< n 0) 0 (+ (vector-ref (vector-ref m i) i) (vector-ref (f n) i) (peek m f (- n "
        "1))))))\n";
    for (std::int64_t i = random_.between(1, 3); i > 0; --i) {
      text +=
          list({"print",
                list({"peek", random_.percent(70) ? make({Outline::Kind::Array, {row}}) : "(make-vector 2 (plain 1))",
                      random_.percent(70) ? list({"any", list({"lambda", "(n)", make(row)})}) : "plain", "3"})}) +
          '\n';
    }
    return text;
  }

  /// An expression of type Any.
  std::string make(const Outline& outline) {
    if (random_.percent(wrong_percent_)) return random_.one_of({"(any #t)", "(any #f)", "(any (vector 1))"});
    const std::vector<Outline>& parts = outline.parts;
    switch (outline.kind) {
      case Outline::Kind::Integer: return list({"any", std::to_string(random_.below(100))});
      case Outline::Kind::Pair: return list({"any", list({"vector", make(parts[0]), make(parts[1])})});
      case Outline::Kind::Array: return list({"any", list({"make-vector", "2", make(parts[0])})});
      case Outline::Kind::Function: break;
    }
    return list({"any", list({"lambda", "(a b)",
                              list({"let", "([i (vector-length (vector))])", use(parts[0], "a"), use(parts[1], "b"),
                                    make(parts[2])})})});
  }

  std::string use(const Outline& outline, const std::string& value) {
    const std::vector<Outline>& parts = outline.parts;
    if (outline.kind == Outline::Kind::Integer) return list({"print", value});
    if (outline.kind == Outline::Kind::Function) return use(parts[2], list({value, make(parts[0]), make(parts[1])}));
    const bool is_first = random_.percent(60);
    const Outline& part = is_first ? parts.front() : parts.back();
    const std::string index = is_first ? "i" : "1";
    return list({"begin", random_.percent(50) ? list({"vector-set!", value, index, make(part)}) : "",
                 use(part, list({"vector-ref", value, index}))});
  }

  Random& random_;
  std::size_t stations_ = 1 + random_.below(6);
  std::size_t vague_percent_ = random_.one_of<std::size_t>({10, 30, 50});
  std::size_t wrong_percent_ = random_.one_of<std::size_t>({0, 10, 30});
  bool is_loose_ = random_.percent(40);  ///< Types may disagree, as all that passes between them goes through Any.
};

}  // namespace

std::string generate_relay(Random& random) { return RelayGenerator(random).program(); }

}  // namespace lockstep::generator
