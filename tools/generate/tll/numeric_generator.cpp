// TLL's counterpart of the kernel generator: runs of short statements on doubles and integers. Some of the numbers lie
// at the edges of what the VM can keep in a word, or compare without care.
#include "generate/tll/samples.hpp"

namespace lockstep::generator {
namespace {

class NumericGenerator {
 public:
  explicit NumericGenerator(Random& random) : random_(random) {}

  std::string program() {
    std::string body;
    for (const char* name : {"a", "b", "c"}) body += set(name, constant()) + ",\n  ";
    body += R"(["set", "v", ["array", 1]], ["set", "i", 0], ["array_set", "v", 0, ["get", "a"]])";
    for (std::int64_t i = random_.between(4, 12); i > 0; --i) body += ",\n  " + statement(2);
    const std::string steps = json_list({json_text("seq"), body, print()});
    // Its variables are globals, or else locals.
    return (random_.percent(50) ? steps : concat(R"(["call", ["func", ["a"], )", steps, "], 0]")) + '\n';
  }

 private:
  static std::string set(std::string_view name, const std::string& value) {
    return json_list({json_text("set"), json_text(name), value});
  }
  static std::string print() { return R"(["print", ["get", "a"], ["get", "b"], ["get", "c"]])"; }

  std::string variable() { return json_list({json_text("get"), json_text(random_.one_of({"a", "b", "c"}))}); }

  std::string constant() {
    if (random_.percent(35)) return std::to_string(random_.integer(boundary_percent_));
    if (!random_.percent(boundary_percent_)) return concat(random_.between(-999, 999), "e-2");
    if (random_.percent(15))
      return random_.one_of({"true", "false", "null", R"("a")", R"("abcdefgh")", R"("abcdefghé")"});
    const std::string sign = random_.percent(30) ? "-" : "";
    return concat(
        sign, random_.one_of({"0.0", "5e-324", "2e-289", "1e-30", "1.0842021724855044e-19", "1.0842021724855043e-19",
                              "9007199254740991.0", "9007199254740992.0", "4611686018427387904.0",
                              "3.6893488147419103e19", "3.68934881474191e19", "1e100", "2e289", "1.7e308"}));
  }

  std::string operand() {
    if (random_.percent(12)) return R"(["array_get", "v", ["get", "i"]])";
    return random_.percent(65) ? variable() : constant();
  }

  std::string test() {
    return json_list({json_text(random_.one_of({"eq", "neq", "lt", "leq", "gt", "geq"})), operand(), operand()});
  }

  std::string value() {
    switch (random_.below(16)) {
      case 0:
      case 1: return operand();
      case 2: return json_list({json_text(random_.one_of({"neg", "abs"})), variable()});
      case 3: return random_.percent(30) ? test() : json_list({json_text("mod"), variable(), operand()});
      default:
        return json_list({json_text(random_.one_of({"add", "add", "sub", "mul", "mul", "div"})), operand(), operand()});
    }
  }

  std::string statement(int depth) {
    switch (random_.below(depth > 0 ? 17 : 10)) {
      case 0: return print();
      case 10:
      case 11:
      case 12: return json_list({json_text("if"), test(), statement(depth - 1), "null"});
      case 16: {  // One operation meets integers and doubles by turns.
        const std::string turn = json_list({json_text("if"), R"(["mod", ["get", "j"], 2])", constant(), "3"});
        return json_list({json_text("repeat"), "4", json_text("j"),
                          json_list({json_text("print"),
                                     json_list({json_text(random_.one_of({"add", "sub", "mul"})), turn, operand()})})});
      }
      case 13: return json_list({json_text("catch"), statement(depth - 1), print()});
      case 14: return json_list({json_text("repeat"), "3", statement(depth - 1)});
      case 15:  // The linker repeats a loop's test, turned round.
        return concat(
                   R"(["seq", ["set", "n", 0], ["catch", ["while", )", test(),
                   R"(, ["seq", ["set", "n", ["add", ["get", "n"], 1]], ["array_get", ["array", 3], ["get", "n"]], )") +
               statement(0) + "]], null]]";
      default: {
        const std::string name = random_.one_of({"a", "b", "c"});
        return set(name, value());
      }
    }
  }

  Random& random_;
  std::size_t boundary_percent_ = random_.one_of<std::size_t>({0, 10, 30, 60});
};

}  // namespace

std::string generate_numeric(Random& random) { return NumericGenerator(random).program(); }

}  // namespace lockstep::generator
