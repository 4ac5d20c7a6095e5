// However a Python program or its input was saved, it gives the same result, or a message that names the cause.
#include "support/catch.hpp"
#include "support/running.hpp"

namespace lockstep::test {
namespace {

using namespace std::string_literals;

std::string with_each(std::string text, std::string_view old, std::string_view replacement) {
  for (std::size_t at = 0; (at = text.find(old, at)) != std::string::npos; at += replacement.size())
    text.replace(at, old.size(), replacement);
  return text;
}

/// The samples have nothing beyond ASCII but é.
std::string in_latin1(const std::string& text) { return with_each(text, "é", "\xE9"); }

std::string in_utf16(const std::string& text, bool is_big_endian) {
  std::string bytes;
  for (const char each : in_latin1(text)) bytes += is_big_endian ? std::string{'\0', each} : std::string{each, '\0'};
  return bytes;
}

/// The ways that mean the same in any text.
std::vector<std::string> ways_to_save(const std::string& text) {
  const std::string windows = with_each(text, "\n", "\r\n");
  return {text,
          windows,
          with_each(text, "\n", "\r"),
          "\uFEFF" + windows,
          "\uFEFF\uFEFF" + text,
          text.substr(0, text.size() - 1),
          windows + '\x1A',
          "\xFF\xFE" + in_utf16(windows, false),
          "\xFE\xFF" + in_utf16(text, true)};
}

std::string saved_program() {
  return "class Dog:\n    def speak(self):\n        return \"\"\"café\nau lait\"\"\"  # é\n\n"
         "total = 3 - \\\n    1\nprint(repr(Dog().speak()), total, \"é\")\n";
}

/// What it gives when it is run, imported, and loaded at the prompt.
std::array<std::string, 3> outcomes_of_saving(const std::string& bytes) {
  const Sandbox box;
  box.write("saved.py", bytes);
  box.write("main.py", "import saved\n");
  return {box.transcript("lockstep run saved.py"), box.transcript("lockstep run main.py"),
          box.transcript("lockstep repl --lang python", ":load saved.py\n")};
}

}  // namespace

TEST_CASE("a program means the same however it was saved", "[saving]") {
  const std::string program = saved_program();
  std::vector<std::string> ways = ways_to_save(program);
  ways.insert(ways.end(), {with_each(program, "    ", "\t"), with_each(program, "\n\n", "\n\f\n\f"), program + "   ",
                           program + "\x1A\x1A\r\n", "\uFEFF#!/usr/bin/env python3\r\n" + program,
                           "#!/usr/bin/python\n# -*- coding: latin-1 -*-\n" + in_latin1(program),
                           "# coding: cp1252\r\n" + in_latin1(program), "# caf\xE9\n" + program});
  for (const std::string& bytes : ways) {
    CAPTURE(bytes);
    for (const std::string& outcome : outcomes_of_saving(bytes)) CHECK(outcome == "'café\\nau lait' 2 é\n");
  }
}

TEST_CASE("a program that was saved wrongly is refused with the cause", "[saving]") {
  const std::string program = saved_program();
  for (const auto& [bytes, cause] : std::to_array<std::pair<std::string, std::string_view>>({
           {in_latin1(program), "the byte 0xE9 is not UTF-8; save the file as UTF-8"},
           {"# coding: mac-roman\n" + with_each(program, "é", "\x8E"), "save the file as UTF-8"},
           {in_utf16(program, false), "UTF-16 without a byte-order mark"},
           {"\xFF\xFE\0\0p\0\0\0"s, "this file is UTF-32"},
           {"{\\rtf1\\ansi\n" + program + '}', "save the program as plain text"},
           {"PK\3\4\x14\0\6\0"s, "save the program as plain text"},
           {with_each(program, "        ", "\t"), "tabs and spaces are mixed"},
           {with_each(program, "    ", "\u00A0\u00A0"), "U+00A0 is a typographic space"},
           {with_each(program, "print", "\u200Bprint"), "U+200B is an invisible character"},
           {with_each(program, "\"é\"", "“é”"), "(U+201C) is a typographic quote"},
           {with_each(program, "\"é\"", "\"é”"), "`”` is a typographic quote"},
           {with_each(program, " - ", " – "), "typographic minus sign"},
           {with_each(program, "\\\n", "\\ \n"), "must be the last thing on its line"},
       })) {
    CAPTURE(bytes);
    for (const std::string& outcome : outcomes_of_saving(bytes)) CHECK(contains(outcome, cause));
  }
}

TEST_CASE("input means the same however it was saved, or is refused with the cause", "[saving]") {
  const Sandbox box;
  box.write("a.py", "import sys\nprint(int(input()), [input()], sys.stdin.read().split('\\n')[:2], end='')\n");
  const auto run = [&](const std::string& bytes) { return box.transcript("lockstep run a.py", bytes); };
  const std::string input = "3\ncafé\n\nlast\n";
  for (const std::string& bytes : ways_to_save(input)) {
    CAPTURE(bytes);
    CHECK(run(bytes) == "3 ['café'] ['', 'last']");
  }
  CHECK(run("3\na\rb\nc\x1A") == "3 ['a\\rb'] ['c']");
  CHECK(contains(run(in_latin1(input)), "the input is not UTF-8"));
  for (const bool is_big_endian : {false, true})
    CHECK(contains(run(in_utf16(input, is_big_endian)), "the input is UTF-16 without a byte-order mark"));
}

TEST_CASE("what is piped to python's prompt may be saved in those ways too", "[saving]") {
  for (const std::string& bytes : ways_to_save("if True:\n    name = input()\n\ncafé\nname\n")) {
    CAPTURE(bytes);
    CHECK(Sandbox().transcript("lockstep repl --lang python", bytes) == "'café'\n");
  }
}

}  // namespace lockstep::test
