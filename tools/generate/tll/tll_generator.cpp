// TLL programs. They draw on very few names, so that locals, enclosing calls and globals keep colliding.
#include "generate/tll/samples.hpp"

namespace lockstep::generator {
namespace {

class TllGenerator {
 public:
  explicit TllGenerator(Random& random) : random_(random) {}

  std::string program() {
    std::string steps = json_list(
        {json_text("set"), json_text("v"), json_list({json_text("mul"), json_list({json_text("array"), "2"}), "2"})});
    for (const char* name : {"a", "b", "c"}) {
      if (random_.percent(90)) steps += ",\n  " + json_list({json_text("set"), json_text(name), number(0)});
    }
    for (callable_ = 0; callable_ < functions.size(); ++callable_) steps += ",\n  " + definition(3);
    for (std::int64_t i = random_.between(1, 6); i > 0; --i) {
      const std::string step = statement(3);
      steps += ",\n  " +
               (random_.percent(70)
                    ? json_list({json_text("catch"), step, json_text("e"), json_list({json_text("print"), get("e")})})
                    : step);
    }
    return json_list({json_text("seq"), steps, json_list({json_text("print"), get("v"), get("a"), get("b")}), any(2)}) +
           '\n';
  }

  std::string pure_program() {
    std::string definitions;
    for (callable_ = 0; callable_ < functions.size(); ++callable_) {
      in_function_ = true;
      definitions += (callable_ > 0 ? ", " : "") + json_list({json_text("def"), json_text(functions[callable_]),
                                                              json_list({json_text("a"), json_text("b")}), pure(3)});
    }
    in_function_ = false;
    return json_list({json_text("seq"), definitions, pure(3)}) + '\n';
  }

 private:
  static constexpr std::array functions{"f", "g", "h"};

  static std::string get(std::string_view name) { return json_list({json_text("get"), json_text(name)}); }
  std::string name() { return random_.percent(85) ? random_.one_of({"a", "b", "c"}) : random_.one_of({"x", "y"}); }
  std::string comparison() { return json_text(random_.one_of({"eq", "neq", "lt", "leq", "gt", "geq"})); }
  std::string integer() { return std::to_string(random_.integer(boundary_percent_)); }

  std::string pure(int depth) {
    if (depth == 0) return in_function_ && random_.percent(60) ? get(random_.one_of({"a", "b"})) : integer();
    switch (random_.below(6)) {
      case 0:
        return json_list(
            {json_text("if"), json_list({comparison(), pure(depth - 1), pure(0)}), pure(depth - 1), pure(depth - 1)});
      case 1: return json_list({json_text(random_.one_of({"neg", "abs", "not"})), pure(depth - 1)});
      case 2:
        if (callable_ > 0) {
          return json_list(
              {json_text("call"), json_text(functions[random_.below(callable_)]), pure(depth - 1), pure(0)});
        }
        [[fallthrough]];
      default:
        return json_list(
            {json_text(random_.one_of({"add", "sub", "mul", "mod", "and", "or"})), pure(depth - 1), pure(depth - 1)});
    }
  }

  std::string literal() {
    switch (random_.below(4)) {
      case 0: return random_.one_of({"true", "false", "null"});
      case 1: return json_text(random_.one_of({"", "a", "ab", "naïve", "it's", R"(\"\n)"}));
      case 2:
        return random_.one_of({"0.0", "-0.0", "0.5", "-2.5", "3.0", "1e16", "1e308", "1e-7", "9007199254740992.0",
                               "4611686018427387904.0"});
      default: return integer();
    }
  }

  std::string number(int depth) {
    if (random_.percent(mixed_percent_)) return depth > 0 ? any(depth - 1) : literal();
    if (depth == 0 || random_.percent(20)) {
      return callable_ != SIZE_MAX && random_.percent(65) ? get(name()) : integer();
    }
    switch (random_.below(12)) {
      case 0: return json_list({json_text(random_.one_of({"neg", "abs"})), number(depth - 1)});
      case 1: return json_list({json_text("if"), test(depth - 1), number(depth - 1), number(depth - 1)});
      case 2: return json_list({json_text("len"), random_.percent(50) ? get("v") : sequence(depth - 1)});
      case 3:
      case 4: return call(depth - 1);
      case 5: return json_list({json_text("seq"), statement(depth - 1), number(depth - 1)});
      case 6: return json_list({json_text("set"), json_text(name()), number(depth - 1)});
      default:
        return json_list({json_text(random_.one_of({"add", "add", "add", "sub", "sub", "mul", "mul", "mod", "div"})),
                          number(depth - 1), number(depth - 1)});
    }
  }

  std::string test(int depth) {
    if (depth > 0 && random_.percent(25)) {
      return json_list({json_text(random_.one_of({"and", "or"})), test(depth - 1), test(depth - 1)});
    }
    if (depth > 0 && random_.percent(10)) return json_list({json_text("not"), test(depth - 1)});
    if (random_.percent(10)) return json_list({comparison(), sequence(depth), sequence(depth)});
    return random_.percent(80) ? json_list({comparison(), number(depth), number(0)}) : any(depth);
  }

  std::string sequence(int depth) {
    if (depth == 0) return random_.percent(50) ? get("v") : json_text(random_.one_of({"", "a", "b", "é"}));
    switch (random_.below(4)) {
      case 0: return json_list({json_text("add"), sequence(depth - 1), sequence(depth - 1)});
      case 1:
        return random_.percent(50) ? json_list({json_text("mul"), sequence(depth - 1), small()})
                                   : json_list({json_text("mul"), small(), sequence(depth - 1)});
      case 2: return json_list({json_text("array"), random_.percent(50) ? json_text("new") : "", small()});
      default:
        return json_list({json_text("call"), json_list({json_text("func"), json_list({json_text("*all")}), get("all")}),
                          any(depth - 1), number(0)});
    }
  }

  std::string small() { return std::to_string(random_.percent(95) ? random_.between(0, 3) : random_.between(-1, 4)); }

  std::string any(int depth) {
    if (depth == 0) return random_.percent(50) ? literal() : get(name());
    switch (random_.below(8)) {
      case 0: return test(depth - 1);
      case 1: return sequence(depth - 1);
      case 2: return json_list({json_text("array_get"), random_.percent(70) ? json_text("v") : get("v"), small()});
      case 3: return statement(depth - 1);
      case 4: return json_list({json_text(random_.one_of({"and", "or"})), any(depth - 1), any(depth - 1)});
      default: return number(depth);
    }
  }

  /// Mostly of an earlier function, so that most programs end.
  std::string call(int depth) {
    if (callable_ == 0 || callable_ == SIZE_MAX) return number(depth);
    const std::size_t choices = random_.percent(97) ? callable_ : functions.size();
    return json_list({json_text("call"), json_text(functions[random_.below(choices)]), number(depth),
                      random_.percent(97) ? number(0) : ""});
  }

  std::string parameters() {
    const std::string first = random_.one_of({"a", "x"});
    return json_list({json_text(first), json_text(random_.one_of({"b", "b", "y", "y", "*y"}))});
  }

  std::string body(int depth) {
    const bool was_in_function = std::exchange(in_function_, true);
    std::string result = json_list({json_text("seq"), random_.percent(70) ? statement(depth) : "",
                                    random_.percent(30) ? statement(depth) : "", number(depth)});
    in_function_ = was_in_function;
    return result;
  }

  std::string definition(int depth) {
    const std::string function = json_text(functions[std::min(callable_, functions.size() - 1)]);
    if (random_.percent(60)) return json_list({json_text("def"), function, parameters(), body(depth - 1)});
    // A closure that outlives the call that made it.
    const std::string closure = json_list({json_text("func"), parameters(), body(depth - 1)});
    const std::string maker = json_list(
        {json_text("func"), json_list({json_text(name())}),
         json_list({json_text("seq"), json_list({json_text("set"), json_text(name()), integer()}), closure})});
    return json_list({json_text("set"), function, json_list({json_text("call"), maker, integer()})});
  }

  std::string counted_while(int depth) {
    const std::string counter = concat('i', loops_);
    const std::string limit = concat('n', loops_++);
    const std::string step =
        json_list({json_text("set"), json_text(counter),
                   json_list({json_text("add"), get(counter), random_.one_of({"1", "1", "0.5"})})});
    const std::string end = random_.percent(50) ? get(limit) : small();
    const std::string more = random_.percent(50)
                                 ? json_list({json_text(random_.one_of({"lt", "leq"})), get(counter), end})
                                 : json_list({json_text(random_.one_of({"gt", "geq"})), end, get(counter)});
    return json_list({json_text("seq"), json_list({json_text("set"), json_text(counter), "0"}),
                      json_list({json_text("set"), json_text(limit), small()}),
                      json_list({json_text("while"), more, json_list({json_text("seq"), step, statement(depth)})})});
  }

  std::string statement(int depth) {
    if (depth == 0) return json_list({json_text("set"), json_text(name()), number(1)});
    switch (random_.below(14)) {
      case 0: return json_list({json_text("print"), any(depth - 1), random_.percent(30) ? any(0) : ""});
      case 1:
        return json_list({json_text("if"), test(depth - 1), statement(depth - 1),
                          random_.percent(50) ? statement(depth - 1) : "null"});
      case 2:
        return json_list(
            {json_text("repeat"), small(), random_.percent(60) ? json_text(name()) : "", statement(depth - 1)});
      case 3: return counted_while(depth - 1);
      case 4:
      case 5: return json_list({json_text("array_set"), json_text("v"), small(), any(depth - 1)});
      case 6:
        return json_list({json_text("catch"), statement(depth - 1), random_.percent(30) ? json_text("y") : "",
                          statement(depth - 1)});
      case 7:
        return json_list({json_text("if"), test(0), json_list({json_text("throw"), any(0), any(depth - 1)}),
                          json_list({json_text("comment"), any(0)})});
      case 8:
      case 9:
        if (in_function_) {
          return json_list({json_text("if"), test(0),
                            json_list({json_text("return"), random_.percent(50) ? call(depth - 1) : number(depth - 1)}),
                            "null"});
        }
        [[fallthrough]];
      case 10: return json_list({json_text("seq"), statement(depth - 1), statement(depth - 1)});
      case 11:
        if (depth > 1 && random_.percent(30)) return definition(depth - 1);
        [[fallthrough]];
      default: return json_list({json_text("set"), json_text(name()), number(depth)});
    }
  }

  Random& random_;
  std::size_t boundary_percent_ = random_.one_of<std::size_t>({0, 0, 5, 30});
  std::size_t mixed_percent_ = random_.one_of<std::size_t>({0, 2, 10, 30});
  std::size_t callable_ = SIZE_MAX;  ///< How many functions are defined. At first not even the variables are.
  std::size_t loops_ = 0;
  bool in_function_ = false;
};

}  // namespace

std::string generate_tll(Random& random, bool is_pure) {
  TllGenerator generator(random);
  return is_pure ? generator.pure_program() : generator.program();
}

}  // namespace lockstep::generator
