// The syntax errors of python. tests/cpython/syntax_errors.py holds the same table to CPython.
#include <nlohmann/json.hpp>

#include "support/catch.hpp"
#include "support/running.hpp"

namespace lockstep::test {
namespace {

Error refusal_of_python(const std::string& source) {
  const Result<Bytecode> result = compile(source, {.language = Language::Python});
  REQUIRE(!result);
  return result.error();
}

}  // namespace

TEST_CASE("a syntax error is where CPython puts it, and says what is wrong", "[grammar]") {
  const auto groups = nlohmann::json::parse(read_file(checkout() / "tests/cpython/syntax_errors.json"));
  std::size_t count = 0;
  for (const nlohmann::json& rows : groups) {
    for (const nlohmann::json& row : rows) {
      const auto source = row[0].get<std::string>();
      CAPTURE(source);
      const Error error = refusal_of_python(source);
      CHECK(error.kind == ErrorKind::Syntax);
      CHECK(error.position.line == row[1].get<std::uint32_t>());
      CHECK(error.position.column == row[2].get<std::uint32_t>());
      CHECK_THAT(error.message, Catch::Contains(row[3].get<std::string>()));
      ++count;
    }
  }
  CHECK(count > 150);
}

TEST_CASE("syntax that is out is refused by name", "[grammar]") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"x = b'a'", "`bytes`"},
      {"x = 2j", "complex"},
      {"async def f(): pass", "`async`"},
      {"try: pass\nexcept* ValueError: pass", "`except*`"},
  };
  for (const auto& [source, name] : cases) {
    const Error error = refusal_of_python(source);
    CHECK(error.kind == ErrorKind::Unsupported);
    CHECK_THAT(error.message, Catch::Contains(name));
  }
}

TEST_CASE("python that is long or nests deeply compiles, or is too large", "[grammar][large]") {
  constexpr std::size_t many = 20'000;
  const auto nested = [&](std::string_view open, std::string_view middle, std::string_view close, std::size_t depth) {
    return concat(repeated(open, depth), middle, repeated(close, depth));
  };
  const std::vector<std::pair<std::string, std::string>> cases{
      {concat("print(", nested("(", "1", ")", many), ")"), "1\n"},
      {concat("print(len(", nested("[", "", "]", many), "))"), "1\n"},
      {concat("print(0", repeated(" + 1", many), ")"), concat(many, '\n')},
      {concat("print(", repeated("not ", many), "1)"), "True\n"},
      {concat("print(0", repeated(" <= 1", many), ")"), "True\n"},
      {concat("print(0", repeated(" or 0", many), ")"), "0\n"},
      {concat("print('a'", repeated(".upper()", many), ")"), "A\n"},
      {concat("print(len([", repeated("1, ", many), "]))"), concat(many, '\n')},
      {concat("x = 1\nif x == 0: pass\n", repeated("elif x == 0: pass\n", many), "else: print(2)"), "2\n"},
      {concat("def f():\n", repeated("  yield 1\n", many), "print(sum(f()))"), concat(many, '\n')},
      {concat("print(", nested("(lambda: ", "3", ")()", 1000), ")"), "3\n"},
  };
  for (const auto& [source, output] : cases) {
    CAPTURE(source.substr(0, 40));
    CHECK(outcome_of(source, Language::Python) == output);
  }
  CHECK(refusal_of_python(nested("(", "1", ")", 1'000'000)).kind == ErrorKind::TooLarge);
  CHECK(refusal_of_python("x = " + repeated("-", 1'000'000) + "y").kind == ErrorKind::TooLarge);
}

}  // namespace lockstep::test
