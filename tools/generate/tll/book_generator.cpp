// TLL programs for the interpreter in *Software Design by Example*, which has only a dozen operations.
#include "generate/tll/samples.hpp"

namespace lockstep::generator {
namespace {

class BookGenerator {
 public:
  explicit BookGenerator(Random& random) : random_(random) {}

  std::string program() {
    std::string steps;
    for (const char* name : names) steps += json_list({json_text("set"), json_text(name), integer()}) + ",\n  ";
    for (std::int64_t i = random_.between(1, 6); i > 0; --i) steps += statement(3) + ",\n  ";
    return json_list({json_text("seq"), steps + any(2)}) + '\n';
  }

 private:
  static constexpr std::array names{"a", "b", "c"};

  std::string name() { return json_text(names[random_.below(names.size())]); }
  std::string integer() { return std::to_string(random_.between(-20, 99)); }

  std::string number(int depth) {
    if (depth == 0) return random_.percent(60) ? json_list({json_text("get"), name()}) : integer();
    switch (random_.below(8)) {
      case 0: return json_list({json_text("neg"), number(depth - 1)});
      case 1: return json_list({json_text("if"), test(depth - 1), number(depth - 1), number(depth - 1)});
      case 2: return json_list({json_text("or"), number(depth - 1), number(depth - 1)});
      case 3: return json_list({json_text("set"), name(), number(depth - 1)});
      case 4: return json_list({json_text("seq"), statement(depth - 1), number(depth - 1)});
      default: return json_list({json_text("add"), number(depth - 1), number(depth - 1)});
    }
  }

  std::string test(int depth) {
    if (depth > 0 && random_.percent(20)) return json_list({json_text("not"), any(depth - 1)});
    if (depth > 0 && random_.percent(20)) return json_list({json_text("or"), test(depth - 1), test(depth - 1)});
    return json_list({json_text(random_.one_of({"gt", "leq"})), number(depth), number(0)});
  }

  std::string any(int depth) {
    if (random_.percent(10)) return json_text(random_.one_of({"", "small", "large"}));
    return random_.percent(25) ? test(depth) : number(depth);
  }

  std::string statement(int depth) {
    if (depth == 0) return json_list({json_text("set"), name(), number(0)});
    switch (random_.below(8)) {
      case 0:
      case 1: return json_list({json_text("print"), any(depth - 1), random_.percent(30) ? any(0) : ""});
      case 2: return json_list({json_text("if"), any(depth - 1), statement(depth - 1), statement(depth - 1)});
      // The book's `repeat` fails if it makes no pass.
      case 3: return json_list({json_text("repeat"), std::to_string(random_.between(1, 4)), statement(depth - 1)});
      case 4: return json_list({json_text("seq"), statement(depth - 1), statement(depth - 1)});
      case 5: return json_list({json_text("comment"), json_text("nothing happens")});
      default: return json_list({json_text("set"), name(), number(depth)});
    }
  }

  Random& random_;
};

}  // namespace

std::string generate_for_book(Random& random) { return BookGenerator(random).program(); }

}  // namespace lockstep::generator
