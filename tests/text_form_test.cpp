// The text form of bytecode: what it means, what is refused, and that it keeps every byte.
#include "bytecode/codec.hpp"
#include "generate/generator.hpp"
#include "lsa/writer.hpp"
#include "modules/linkings.hpp"
#include "modules/mutator.hpp"
#include "modules/object_module.hpp"
#include "modules/random_module.hpp"
#include "support/catch.hpp"
#include "support/running.hpp"
#include "system/parallel.hpp"

namespace lockstep::test {
namespace {

std::string outcome_of_text(const std::string& text, const std::string& input = "") {
  difftest::Subject subject = subject_of(text);
  subject.form = lsa::Form::Text;
  return outcome_of(subject, input);
}

/// Empty if the text of those bytes assembles to them again.
std::string loss_in_round_trip(const std::string& bytes, std::string_view source = "") {
  const std::string text = lsa::write_text(bc::decode(bytes), source);
  const Result<std::string> again =
      attempt([&] { return encode(lsa::assemble(text, "a.lsa", lsa::Positions::AsWritten)); });
  return again && *again == bytes ? "" : concat(again ? "other bytes" : to_string(again.error()), " from:\n", text);
}

/// Gives how many files of each version there were.
std::array<std::size_t, 4> round_trip_generated(std::uint64_t count, std::optional<Language> language = {}) {
  generator::GeneratorSettings settings;
  settings.language = language;
  std::array<std::size_t, 4> versions{};
  std::string first_loss;
  std::mutex mutex;
  for_each_in_parallel(count, 0, [&](std::uint64_t index) {
    difftest::Subject subject = generator::generate_sample(29, index, settings).subject;
    subject.options.optimise = index % 3 != 0;
    bc::Module module = module_of(subject);
    if (index % 5 == 0) strip(module);
    const std::string loss = loss_in_round_trip(encode(module), subject.source);
    const std::scoped_lock lock(mutex);
    ++versions.at(module.version);
    if (first_loss.empty()) first_loss = loss;
    return loss.empty();
  });
  INFO(first_loss.substr(0, 2000));
  CHECK(first_loss.empty());
  CHECK(versions[1] + versions[2] + versions[3] == count);
  return versions;
}

}  // namespace

TEST_CASE("a first program needs only its instructions", "[text_form]") {
  CHECK(outcome_of_text("push_integer 40\npush_integer 2\nadd") == "42\n");
  CHECK(outcome_of_text("#lang lsa\n  read ; a comment\n\n\treturn\n", "7") == "7\n");
  CHECK(lsa::assemble("read", "").version == 1);
  CHECK(lsa::assemble("read\ntuple 1", "").version == 2);
  CHECK(lsa::assemble("read\n.notation python", "").version == 2);
  CHECK(lsa::assemble("read\nlist 1", "").has_objects());
  CHECK_FALSE(lsa::assemble("read\n.global g needed", "").has_objects());
}

TEST_CASE("names stand for functions, globals, captures, fields and casts", "[text_form]") {
  CHECK(outcome_of_text(R"(
    .function add-to n
    .captures other base
      get_local n
      get_capture base
      add
      get_global "the step"
      add
      return
    .function main      ; It is the program, though it is not first.
      push_integer 100
      set_global "the step"
      push_void
      push_integer 1
      push_integer 20
      make_struct pair
      get_field pair second
      make_closure add-to
      cast function#on-integers
      push_integer 3
      tail_call 1
    .struct pair first second
    .cast function#on-integers integer integer)") == "123\n");
  CHECK(outcome_of_text("call_direct f#2\n.function f#1\npush_true\nreturn\n.function f#2\npush_false\nreturn") ==
        "#f\n");
}

TEST_CASE("a local's name lasts until its value is popped", "[text_form]") {
  const std::string two = "push_integer 10\n.local x\npush_integer 3\n.local x\n";
  CHECK(outcome_of_text(two + "get_local x") == "3\n");
  CHECK(outcome_of_text(two + "get_local x\nslide 1\nget_local x\nsubtract") == "-7\n");
  // One branch pops it, and the other still has it.
  const std::string branches =
      "push_integer 0\nread\n.local n\nget_local n\npush_integer 0\nless\njump_if_false L\n"
      "negate\nreturn\nL: get_local n";
  CHECK(outcome_of_text(branches, "-4") == "4\n");
  CHECK(outcome_of_text(branches, "5") == "5\n");
  CHECK(outcome_of_text("push_true\njump_if_true #2\npush_void\nreturn\nread\n.local n\nget_local n", "6") == "6\n");
  CHECK(outcome_of_text("read\n.local n\ntry caught\nget_local n\npush_void\nthrow\nreturn\n"
                        "caught:\n.local trap\nget_local trap\nget_local n\nvector 2",
                        "8") == "#(#(8 #<void>) 8)\n");
}

TEST_CASE("constants stand in place", "[text_form]") {
  CHECK(outcome_of_text(".notation tll\npush_constant 1.5\npush_constant \"a;\\\"\\x41\u00E9\"\nvector 2") ==
        "=> [1.5, 'a;\"A\u00E9']\n");
  const bc::Module module = lsa::assemble(R"(push_constant 0.0
    push_constant -0.0
    push_constant 0e0
    push_constant "a"
    push_constant t"a"
    get_attribute "a"
    push_constant nan:fff8000000000001
    push_constant -inf)",
                                          "a.lsa");
  CHECK(module.constants.size() == 6);
  CHECK(loss_in_round_trip(encode(module)).empty());
}

TEST_CASE("a mistake in the text is refused where it is", "[text_form]") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"push 1", "1:1: there is no instruction `push`; did you mean `push_integer`?"},
      {"ADD", "1:1: there is no instruction `ADD`; did you mean `add`?"},
      {"subtarct", "1:1: there is no instruction `subtarct`; did you mean `subtract`?"},
      {"# sum", "1:1: a comment starts with `;`"},
      {"read // one", "1:6: unexpected `//` after `read`; a comment starts with `;`"},
      {"push_integer", "1:1: expected an operand after `push_integer`"},
      {"push_integer 1.5", "1:14: expected an integer, found `1.5`"},
      {"push_integer \u22121", "1:14: `\u2212` (U+2212) is a typographic minus sign or dash; type `-` instead"},
      {"push_integer 4611686018427387904", "1:14: " + out_of_range("`4611686018427387904`")},
      {"push_constant 3", "1:15: a constant is no integer; use push_integer, or write 3.0"},
      {"push_constant 1e999", "1:15: `1e999` is too large for a double"},
      {"push_constant 'a'", "1:15: expected a constant, such as 1.5 or \"abc\", found `'a'`"},
      {"push_constant \"a\nreturn", "1:15: this `\"` is not closed on its line"},
      {R"(push_constant "\q")", R"(1:16: the escapes are \n, \t, \r, \", \\, and \x with two hexadecimal digits)"},
      {"slide -1", "1:7: expected a number from 0 to 4294967295, found `-1`"},
      {"jump dnoe\ndone: read", "1:6: this function has no label `dnoe`; did you mean `done`?"},
      {"top: read\njump_if_true top",
       "2:14: jump_if_true goes only forwards, but `top` is on line 1; only loop goes backwards"},
      {"loop next\nnext: read", "1:6: loop goes only backwards, and there is no label `next` above it"},
      {"a: read\na: read", "2:1: there is already a label `a`, on line 1"},
      {"read\n.local x\npop\nget_local x", "4:11: the local `x` was popped on line 3"},
      {".function main count\nget_local cuont", "2:11: there is no local `cuont` here; did you mean `count`?"},
      {".local x", "1:8: `.local` names the value on top of the stack, but the stack is empty"},
      {"get_global x", "1:12: there is no global `x`"},
      {"call_direct 1", "1:13: expected the name of a function; to give its number, write #1"},
      {"read\n.function main", "2:11: there is already a function `main`, on line 1"},
      {".function main a a", "1:18: there is already a parameter `a`, on line 1"},
      {".function Main\nread\nreturn", "1:11: no function is called `main`, so there is no program to run"},
      {".function main:", "1:11: a function's name has no `:` after it"},
      {".function main a, b", "1:16: expected a name, found `a,`; only spaces go between names"},
      {"done : read", "1:1: a label's `:` must come straight after its name"},
      {"call main", "1:6: call takes the number of arguments; to call a function by name, use call_direct"},
      {"get_global main", "1:12: there is no global `main`; to push that function, use make_closure"},
      {"read\nset_local x", "2:11: there is no local `x` here; `.local` gives a name to a value that has been pushed"},
      {"read\n.function f\n.captures n\nget_local n",
       "4:11: there is no local `n` here; that is a capture, so use get_capture"},
      {".fuction f", "1:1: expected a directive, found `.fuction`; did you mean `.function`?"},
      {".scope dynamic\n.scope lexical", "2:1: `.scope` is given twice"},
      {".division up", "1:11: expected a division, found `up`; there are truncate and floor"},
      {".version 4", "1:10: this Lockstep has versions 1 to 3 of the format"},
      {"read\n.division floor\n.version 1", "2:1: `.division` needs version 2 of the format, but `.version` says 1"},
      {"read @1:1", "1:6: a position needs a `.source` that names its file"},
      {".import f integer", "1:11: expected `->` and the result's type after `integer`"},
  };
  for (const auto& [text, expected] : cases) {
    const Result<bc::Module> module = attempt([&source = text] { return lsa::assemble(source, "a.lsa"); });
    CAPTURE(text);
    REQUIRE_FALSE(module);
    const Error& error = module.error();
    CHECK(error.kind == ErrorKind::Syntax);
    CHECK(concat(error.position.line, ':', error.position.column, ": ", error.message) == expected);
  }
}

TEST_CASE("the text's reader has limits", "[text_form][large]") {
  CHECK(outcome_of_text("read" + std::string(32 << 20, ' ')).starts_with("too-large"));
  const std::string many = "push_true\n.local first\n" + repeated("push_void\n.local later\n", 30'000);
  CHECK(outcome_of_text(many + "get_local first") == "#t\n");
  CHECK(outcome_of_text(many + repeated("get_local first\n", 30'000)).starts_with("too-large"));
}

TEST_CASE("a long name or constant is written only once", "[text_form]") {
  const std::string name(5000, 'f');
  bc::Module module = lsa::assemble(concat(repeated("call_direct #1\npush_constant #0\n", 100), ".function ", name,
                                           "\npush_constant \"", name, "\"\nreturn"),
                                    "");
  CHECK(lsa::write_text(module).size() < 30'000);
  CHECK(loss_in_round_trip(encode(module)).empty());
}

TEST_CASE("any bytes may be a name", "[text_form]") {
  bc::Module module = lsa::assemble("get_global g\n.global g = f\n.function f x\n.signature x=\nreturn", "");
  for (const std::string& name :
       {std::string(1, '\0'), std::string(), std::string("main"), std::string("12"),
        std::string("a b;\"\\\n\r\x1B\xFF"), std::string("#1"), std::string("a#1"), std::string("@1:2"),
        std::string("*rest"), std::string("/"), std::string("="), std::string("x="), std::string("->"),
        std::string("a:"), std::string("f(a,b)"), std::string("\u03BB\u2212\u202E\u00A0")}) {
    module.functions[0].name = name == "main" ? "other" : name;
    module.functions[1].name = module.globals[0].name = module.source_name = name;
    module.functions[1].signature =
        std::make_shared<bc::Signature>(bc::Signature{{{name, true}}, 1, 1, false, false, name});
    module.structs = {{name, 1}, {name, 2}};
    module.imports = {{name, {}, HostType::Any}};
    module.built_ins = {name};
    CHECK(loss_in_round_trip(encode(module)).empty());
  }
}

TEST_CASE("every frozen file goes through the text form unchanged", "[text_form]") {
  const Sandbox box;
  CHECK(box.transcript(R"(for file in "$ROOT"/tests/frozen/*/*.bc; do
                            lockstep disasm --text "$file" | lockstep asm - -o - | cmp - "$file" && basename "${file%/*}"
                          done | uniq)") == "v1\nv2\nv3\n");
}

TEST_CASE("so do modules that no compiler would write", "[text_form]") {
  generator::Random random(29);
  std::size_t tried = 0;
  for (int i = 0; i < 1000; ++i) {
    bc::Module module = i % 10 == 0 ? object_module(random) : random_module(random);
    for (int changes = 0; changes < 4 && verifies(module); ++changes, ++tried) {
      if (const std::string loss = loss_in_round_trip(encode(module)); !loss.empty()) FAIL(loss);
      mutate_tables(module, random);
    }
  }
  CHECK(tried > 1000);
}

TEST_CASE("so do generated programs", "[text_form][large]") {
  const std::array versions = round_trip_generated(4000);
  CHECK(std::ranges::min(std::span(versions).subspan(1)) > 0);
  round_trip_generated(100, Language::Python);
}

TEST_CASE("so do very many generated programs", "[.][many_round_trips]") {
  round_trip_generated(100'000);
  round_trip_generated(5000, Language::Python);
}

TEST_CASE("commands take the text form, and their errors point into it", "[text_form]") {
  const Sandbox box;
  box.write("half.lsa",
            "; args: 9\n; expect: 4\n.function main n\nget_local n\ncall_direct half\nreturn\n"
            ".function half n\npush_integer 2\nquotient\nreturn\n");
  CHECK(box.transcript("lockstep check half.lsa && lockstep run half.lsa 8") == "4\n");
  CHECK(box.transcript("lockstep run --trace half.lsa 8") == "half(8)\n=> 4\n4\n");
  CHECK(contains(box.exiting(0, "lockstep run --profile half.lsa 8"), "9: quotient"));
  CHECK(box.transcript("lockstep diff half.lsa") == "the engines agree\n  both:           4\n");
  CHECK(box.transcript("lockstep asm half.lsa && lockstep diff half.bc 6") ==
        "the engines agree\n  both:           3\n");
  CHECK(box.transcript("lockstep test .") == "1 passed, 0 failed\n");
  CHECK(box.transcript("lockstep run --lang lsa - 2 < half.lsa") == "1\n");
  CHECK(contains(box.exiting(2, "lockstep run --engine oracle half.lsa 1"), "the oracle needs source text"));
  CHECK(contains(box.exiting(2, "lockstep run --arith mod:3 half.lsa 1"), "give it a line `.arith`"));
  CHECK(contains(box.exiting(2, "lockstep compile -e 1 -o half.lsa"), "would destroy the source"));

  box.write("half.rkt", "(+ 40 2)");
  box.write("half.res", "42");
  CHECK(box.transcript("lockstep test .") == "1 passed, 0 failed\n");

  box.write("trap.lsa", ".source \"a.calc\"\npush_integer 1 @7:1\npush_integer 0\n  quotient @7:3+1\n");
  CHECK(box.transcript("lockstep run trap.lsa") ==
        "trap.lsa:4:3: error[division-by-zero]: cannot divide 1 by zero\n"
        "    4 |   quotient @7:3+1\n"
        "      |   ^~~~~~~~\n"
        "exit 255");
  CHECK(box.exiting(255, "lockstep asm trap.lsa && lockstep run trap.bc").starts_with("a.calc:7:3: error"));
  CHECK(contains(box.exiting(1, "lockstep test trap.lsa"), "trap.lsa:4:3: error[division-by-zero]"));

  box.write("bad.lsa", "; expect-error: bytecode at 3:1\nread\nadd\n");
  CHECK(box.transcript("lockstep test bad.lsa") == "1 passed, 0 failed\n");
  for (const char* command : {"run", "check", "diff", "bench", "asm"})
    CHECK(contains(box.exiting(1, concat("lockstep ", command, " bad.lsa")), "bad.lsa:3:1: error[bytecode]"));
  CHECK_FALSE(box.has("bad.bc"));
}

TEST_CASE("the text may be saved in the usual ways", "[text_form]") {
  const Sandbox box;
  box.write("a.lsa", "push_integer 40 ; \u00E9\npush_integer 2\nadd\n");
  for (const char* saving : {R"(sed 's/$/\r/')", R"(tr '\n' '\r')", "iconv -f UTF-8 -t UTF-16",
                             "iconv -f UTF-8 -t LATIN1", R"(sed '1s/^/\xEF\xBB\xBF/; s/ /\xC2\xA0/')"}) {
    CAPTURE(saving);
    CHECK(box.transcript(concat(saving, " < a.lsa > B.LSA && lockstep run B.LSA")) == "42\n");
  }
}

TEST_CASE("disasm lists a file that does not verify", "[text_form]") {
  const Sandbox box;
  const std::string text = "read\njump_if_true L\nread\nL: read\n.function f\nget_global #2\nreturn\n.stripped";
  const std::string bytes = encode(lsa::assemble_unverified(text, "", lsa::Positions::AsWritten));
  box.write("a.bc", bytes);
  const ProcessResult result = box.run("lockstep disasm a.bc");
  CHECK(result.code == 1);
  CHECK(result.errors.starts_with("a.bc: error[bytecode]: function 0 `main`, instruction 3 (read): it is reached"));
  CHECK(
      result.output ==
      "function 0 main: 0 parameters\n"
      "     0  depth 0   read\n"
      "     1  depth 1   jump_if_true -> 3\n"
      "     2  depth 0   read\n"
      "     3  depth 0   read\n"
      "  ^^^^  it is reached from instruction 1 (jump_if_true) with a depth of 0, but from instruction 2 (read) with a "
      "depth of 1 (rule 7: all paths to an instruction agree on the stack's depth)\n"
      "     4  depth ?   return\n"
      "\n"
      "function 1 f: 0 parameters\n"
      "     0  depth 0   get_global 2\n"
      "  ^^^^  it names global 2, but there are none (rule 5: every operand is in range)\n"
      "     1  depth ?   return\n");
  CHECK(encode(lsa::assemble_unverified(box.run("lockstep disasm --text a.bc").output, "",
                                        lsa::Positions::AsWritten)) == bytes);
  CHECK(contains(box.exiting(0, "lockstep disasm --depths -e '(+ 1 (read))'"), "depth 2   add\n"));
}

TEST_CASE("disasm --text says if the bytes would differ", "[text_form]") {
  const Sandbox box;
  bc::Module module = lsa::assemble("push_integer 0", "");
  module.functions[0].code.insert(1, "\x80");
  box.write("a.bc", encode(module));
  CHECK(contains(box.exiting(0, "lockstep disasm --text a.bc"), "note: the file spends more bytes than it needs"));
}

}  // namespace lockstep::test
