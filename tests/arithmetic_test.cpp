// Integers at their edges, and doubles as Python has them.
#include <limits>

#include "engine/python_text.hpp"
#include "support/catch.hpp"
#include "support/running.hpp"

namespace lockstep::test {

TEST_CASE("a fixnum is 63 bits", "[arithmetic]") {
  CHECK(parse_fixnum("4611686018427387903") == fixnum_max);
  CHECK(parse_fixnum("-4611686018427387904") == fixnum_min);
  CHECK(parse_fixnum("+007") == 7);
  for (const char* text :
       {"4611686018427387904", "-4611686018427387905", "99999999999999999999999", "", "-", "1.0", " 1", "+-1"}) {
    CHECK_FALSE(parse_fixnum(text).has_value());
  }
}

TEST_CASE("each operation is right at the edges, wherever its operands come from", "[arithmetic]") {
  struct Case {
    std::string operation;
    std::int64_t left;
    std::int64_t right;
    std::string result;
  };
  const std::vector<Case> cases{
      {"+", fixnum_max - 5, 5, "4611686018427387903\n"},
      {"+", fixnum_max - 5, 6, "overflow"},
      {"+", fixnum_min, -1, "overflow"},
      {"-", 0, fixnum_min, "overflow"},
      {"-", -7, fixnum_min, "4611686018427387897\n"},
      {"*", 1LL << 30, 1LL << 32, "overflow"},
      {"*", -(1LL << 30), 1LL << 32, "-4611686018427387904\n"},
      {"*", fixnum_min, -1, "overflow"},
      {"*", fixnum_max, fixnum_max, "overflow"},
      {"quotient", fixnum_min, -1, "overflow"},
      {"quotient", fixnum_max, 7, "658812288346769700\n"},
      {"quotient", fixnum_max, INT32_MAX, "2147483649\n"},
      {"quotient", -9, 4, "-2\n"},
      {"quotient", 9, 0, "division-by-zero"},
      {"remainder", fixnum_min, -1, "0\n"},
      {"remainder", fixnum_max, 10, "3\n"},
      {"remainder", -9, 4, "-1\n"},
      {"modulo", -9, 4, "3\n"},
      {"modulo", 9, -4, "-3\n"},
      {"modulo", -8, 4, "0\n"},
      {"modulo", 1, 0, "division-by-zero"},
      {"<=", fixnum_max, fixnum_max, "#t\n"},
      {">", fixnum_max, fixnum_max, "#f\n"},
      {">=", fixnum_min, fixnum_min + 1, "#f\n"},
  };
  for (const auto& [operation, left, right, result] : cases) {
    for (const int read : {0, 1, 2, 3}) {
      const std::string call = concat('(', operation, ' ', (read & 1) != 0 ? "(read)" : concat(left), ' ',
                                      (read & 2) != 0 ? "(read)" : concat(right), ')');
      const std::string source = result[0] == '#' ? concat("(if ", call, " #t #f)") : call;
      CAPTURE(source, left, right);
      const std::string outcome =
          outcome_of(source, Language::Eoc, read == 2 ? concat(right) : concat(left, ' ', right));
      CHECK(outcome.substr(0, outcome.find(" at ")) == result);
    }
  }
}

TEST_CASE("--arith reduces literals, inputs and results", "[arithmetic]") {
  const auto under = [](const char* arithmetic, const char* source, Language language = Language::Tolk) {
    difftest::Subject subject = subject_of(source, language);
    subject.options.arithmetic = arithmetic;
    return outcome_of(subject, "-1 4611686018427387903");
  };
  CHECK(under("mod:7", "23 (read) (- 2 5) (- 3)") == "2\n6\n4\n4\n");
  CHECK(under("mod:4611686018427387903", "(* (read) -2)") == "2\n");
  CHECK(under("wrap:4", "8 (+ 7 1) (quotient -8 -1) (* (read) (read))") == "-8\n-8\n-8\n1\n");
  CHECK(under("wrap:63", "(read) (+ (read) 1)") == "-1\n-4611686018427387904\n");
  CHECK(under("wrap:8", R"(["print", ["abs", -128], ["add", 127, 1], ["add", 127, 1.0]])", Language::Tll) ==
        "-128 -128 128.0\n=> None\n");
  CHECK(contains(under("mod:5", "(quotient 1 10)"), "division-by-zero"));
  for (const char* wrong : {"mod:0", "wrap:64", "wrap:0", "mod:-3", "mod", "8"}) {
    CHECK_THROWS_AS(Arithmetic::parse(wrong), Failure);
  }
}

TEST_CASE("doubles and strings print as Python's repr does", "[arithmetic]") {
  CHECK(python_double(100.0) == "100.0");
  CHECK(python_double(-0.0) == "-0.0");
  CHECK(python_double(9999999999999998.0) == "9999999999999998.0");
  CHECK(python_double(1e16) == "1e+16");
  CHECK(python_double(0.0001) == "0.0001");
  CHECK(python_double(0.00001234) == "1.234e-05");
  CHECK(python_double(5e-324) == "5e-324");
  CHECK(python_double(-std::numeric_limits<double>::infinity()) == "-inf");
  CHECK(python_string("it's") == "\"it's\"");
  CHECK(python_string("'\"\\\n\x01\u00A0é") == R"('\'"\\\n\x01\xa0é')");
}

}  // namespace lockstep::test
