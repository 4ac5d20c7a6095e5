// The Python edition's drills. `a` is assigned and `b` is not; `yes` and `no` keep their values.
#include "generate/drills.hpp"

#include <array>

#include "generate/python/samples.hpp"
#include "trees/source.hpp"

namespace lockstep::generator {
namespace python_drills {
namespace {

using enum Level;
using enum Sort;

constexpr auto contexts = std::to_array<Context>({
    {Int, "input", Integer, None, "input_int()"},
    {Int, "literal", Integer, None, "$k"},
    {Int, "negation", Integer, Integer, "(-@)"},
    {Int, "+", Integer, Integer, "(@ + $i)"},
    {Int, "+", Integer, Integer, "($i + @)"},
    {Int, "-", Integer, Integer, "(@ - input_int())"},
    {Int, "-", Integer, Integer, "(input_int() - @)"},
    {Int, "-", Integer, None, "(($k + $k) - (($k - $k) - (-$k)))"},
    {Int, "print", Effect, Integer, "print(@)"},
    {Int, "expression", Effect, Integer, "@\nprint(input_int())"},

    {Var, "variable", Integer, None, "a"},
    {Var, "variable", Integer, None, "b"},
    {Var, "=", Effect, Integer, "$1 = @\nprint($i - $1)"},
    {Var, "=", Effect, Integer, "a = @ - a\nprint(a)"},
    {Var, "=", Effect, Integer, "a = a - @\nprint(a)"},
    {Var, "=", Effect, Integer, "a = @ + a\nprint(a)"},
    {Var, "=", Effect, None, "a = a + a\na = -a\na = b - a\na = $k - a\na = b + a\nprint(a)"},
    {Var, "=", Effect, Integer, "$1 = a\na = @\n$2 = $1\n$1 = a\nprint($2 - $1)"},

    {If, "if", Integer, Boolean, "($i if @ else -$i)"},
    {If, "if", Integer, Integer, "(@ if $t else input_int())"},
    {If, "if", Integer, Integer, "(input_int() if $f else @)"},
    {If, "+", Integer, None, "((1 if b $O b else 0) + (2 if b $O 1000 else 0) + (4 if 1000 $O b else 0))"},
    {If, "=", Effect, None,
     "$1 = b $O b\nprint(1 if $1 else 0)\n$1 = b $O 1000\n$2 = 1000 $O b\nprint((2 if $1 else 0) + (4 if $2 else 0))"},
    {If, "literal", Boolean, None, "True"},
    {If, "literal", Boolean, None, "False"},
    {If, "variable", Boolean, None, "yes"},
    {If, "variable", Boolean, None, "no"},
    {If, "comparison", Boolean, Integer, "(@ $o $i)"},
    {If, "comparison", Boolean, Integer, "($i $o @)"},
    {If, "comparison", Boolean, None, "(input_int() < input_int())"},
    {If, "==", Boolean, Boolean, "(@ == $b)"},
    {If, "==", Boolean, Boolean, "($b != @)"},
    {If, "not", Boolean, Boolean, "(not @)"},
    {If, "and", Boolean, Boolean, "(@ and input_int() < 1000)"},
    {If, "and", Boolean, Boolean, "($t and @)"},
    {If, "if", Boolean, Boolean, "($f if @ else $t)"},
    {If, "if", Boolean, Boolean, "(@ if $t else $b)"},
    {If, "if", Boolean, Boolean, "($b if $f else @)"},
    // The support code's interpreter for ldyn fails on `or`.
    {If, "or", Boolean, Boolean, "{(}@{ or input_int() > 1000)}"},
    {If, "or", Boolean, Boolean, "{($f or }@{)}"},
    {If, "=", Effect, Boolean, "$1 = @\nprint(1 if $1 else 0)"},
    {If, "=", Effect, Integer, "$1 = input_int()\n$2 = @\nprint($1 if $t else $2)"},
    {If, "=", Effect, Integer, "$1 = input_int()\n$2 = @\nprint($2 if $f else $1)"},
    {If, "expression", Effect, Boolean, "@\nprint(input_int())"},
    {If, "if", Effect, Boolean, "if @:\n    $e\nelse:\n    print(0)"},
    {If, "if", Effect, Effect, "if $t:\n    @\nelse:\n    $e"},
    {If, "if", Effect, Effect, "if $f:\n    $e\nelse:\n    @"},

    {While, "while", Effect, None, "while $f:\n    $e"},
    {While, "while", Effect, Effect, "$1 = 0\nwhile $1 < 2:\n    @\n    $1 = $1 + 1"},
    {While, "while", Effect, Effect, "$1 = True\nwhile $1:\n    @\n    $1 = False"},
    {While, "while", Effect, Boolean, "$1 = 0\nwhile $1 < 2 and @:\n    $e\n    $1 = $1 + 1"},
    {While, "while", Effect, Integer,
     "$1 = 0\n$2 = input_int()\nwhile not $1 + 1 == 3:\n    print($2)\n    print(@)\n    $1 = $1 + 1"},

    {Tup, "[]", Integer, None, "pair[0]"},
    {Tup, "[]", Integer, Integer, "(input_int(), $b, @)[2]"},
    {Tup, "[]", Integer, Integer, "($i, (@, input_int()))[1][0]"},
    {Tup, "[]", Integer, Boolean, "(pair if @ else ($i, $b))[0]"},
    {Tup, "len", Integer, Integer, "len((@, pair, $b))"},
    {Tup, "[]", Boolean, Boolean, "($i, @)[1]"},
    {Tup, "is", Boolean, Boolean, "(pair is (pair if @ else (pair[0], pair[1])))"},
    {Tup, "=", Effect, Integer, "$1 = (pair, @)\npair = ($1[1], yes)\nprint($1[0][0] - pair[0])"},

    {Array, "*", Integer, Integer, "(@ * 3)"},
    {Array, "*", Integer, Integer, "((-2) * @)"},
    {Array, "list", Integer, Integer, "[input_int(), @][1]"},
    {Array, "list", Effect, Integer, "$1 = [$i, $i]\n$2 = $1\n$2[1] = @\nprint($1[1] - $1[0] + len($1))"},

    {Fun, "call", Integer, Integer, "minus(@, input_int())"},
    {Fun, "call", Integer, Integer, "minus(input_int(), @)"},
    {Fun, "call", Integer, Boolean, "(minus if @ else plus)(input_int(), $i)"},
    {Fun, "call", Integer, Integer, "def $1($p){ -> int}:\n    return @|$1(a, b, yes, no, pair)"},
    {Fun, "call", Integer, Integer,
     "def $1($p){ -> int}:\n    a = a - @\n    if $t:\n        return a\n    else:\n        return b|$1(b, a, yes, no, "
     "pair)"},
    {Fun, "call", Boolean, Boolean, "def $1($p){ -> bool}:\n    return @|$1(a, b, yes, no, pair)"},

    {Lambda, "closure", Integer, Integer, "$1{: Callable[[], int]} = lambda: @|$1()"},
    {Lambda, "closure", Integer, Integer, "$1{: Callable[[int], int]} = lambda b: b - @|$1(b + input_int())"},
    {Lambda, "closure", Integer, Integer,
     "$1{: Callable[[int], Callable[[], int]]} = lambda $2: lambda: $2 - a + b|$1(@)()"},
    {Lambda, "closure", Boolean, Boolean, "$1{: Callable[[], bool]} = lambda: @|$1()"},
});

constexpr auto fillers = std::to_array<Filler>({
    {Int, 'i', "input_int()"},
    {Int, 'i', "input_int()"},
    {Int, 'i', "$k"},
    {Var, 'i', "a"},
    {Var, 'i', "b"},
    {If, 't', "yes"},
    {If, 't', "(input_int() < 1000)"},
    {If, 'f', "no"},
    {If, 'f', "(input_int() == 1000)"},
    {If, 'b', "$t"},
    {If, 'b', "$f"},
    {If, 'e', "a = input_int() - a"},
    {If, 'e', "print($k)"},
    {Fun, 'p', "a{: int}, b{: int}, yes{: bool}, no{: bool}, pair{: tuple[int, bool]}"},
});

constexpr std::array<std::string_view, 6> comparisons{"==", "!=", "<", "<=", ">", ">="};

}  // namespace
}  // namespace python_drills

std::string python_drill(Random& random, const GeneratorSettings& settings, std::size_t number) {
  using namespace python_drills;
  const Drill drill = compose_drill({contexts, fillers, comparisons}, random, settings, number);
  const auto from = [&](Level level, std::string_view text) { return level <= settings.level ? text : ""; };
  std::string functions(from(Fun,
                             "def plus(x{: int}, y{: int}){ -> int}:\n    return x + y\n"
                             "def minus(x{: int}, y{: int}){ -> int}:\n    return x - y\n"));
  std::string body = concat(from(Var, "a = input_int()\nb = input_int()\n"),
                            from(If, "yes = b < 1000\nno = b > 1000\n"), from(Tup, "pair = (input_int(), False)\n"));
  for (const std::string& definition : drill.definitions)
    (definition.starts_with("def ") ? functions : body) += definition + '\n';
  for (const Probe& probe : drill.probes) {
    body += probe.sort == Effect    ? probe.text + '\n'
            : probe.sort == Integer ? concat("print(", probe.text, ")\n")
                                    : concat("print(1 if ", probe.text, " else 0)\n");
  }
  body += from(Var, "print(a - b)\n");

  // Writing it out again drops the parentheses that it does not need.
  const trees::Source source(with_types_if(settings.level != Dyn, functions) + body,
                             {language_of(settings.level, Language::Py)}, false);
  std::string text;
  for (const trees::Tree& form : source.forms) text += source.rules().to_source(form) + '\n';
  return text;
}

}  // namespace lockstep::generator
