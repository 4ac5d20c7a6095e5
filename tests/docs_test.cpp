// The manual must be true: its commands are run, and it must name every flag.
#include "lockstep/native.hpp"
#include "support/catch.hpp"
#include "support/running.hpp"

namespace lockstep::test {

namespace {

std::vector<std::filesystem::path> pages() {
  std::vector<std::filesystem::path> found{checkout() / "README.md"};
  for (const auto& entry : std::filesystem::recursive_directory_iterator(checkout() / "docs")) {
    if (entry.path().extension() == ".md") found.push_back(entry.path());
  }
  return found;
}

}  // namespace

TEST_CASE("each console block shows what really happens", "[docs]") {
  std::size_t blocks = 0;
  for (const std::filesystem::path& page : pages()) {
    const Sandbox box;
    REQUIRE(
        box.transcript(R"sh(cp -r "$ROOT/examples" . && ln -s "$(dirname "$(command -v lockstep)")" build)sh").empty());
    const std::string text = read_file(page);
    std::string script;
    std::string shown;
    bool is_inside = false;
    for (const std::string_view line : split_lines(text)) {
      if (is_inside && line == "```") {
        CAPTURE(page, script);
        if (why_no_native().empty() || !contains(script, "native")) CHECK(box.transcript(script + "true") == shown);
        script = shown = "";
        ++blocks;
      } else if (is_inside) {
        line.starts_with("$ ") ? script += concat(line.substr(2), '\n') : shown += concat(line, '\n');
      }
      is_inside = line == "```console" || (is_inside && line != "```");
    }
  }
  CHECK(blocks > 10);
}

TEST_CASE("links lead somewhere", "[docs]") {
  for (const std::filesystem::path& page : pages()) {
    const std::string text = read_file(page);
    for (std::size_t at = text.find("]("); at != std::string::npos; at = text.find("](", at + 2)) {
      const std::string target = text.substr(at + 2, text.find_first_of(")#", at) - at - 2);
      CAPTURE(page, target);
      if (!contains(target, " ") && !contains(target, ":")) CHECK(std::filesystem::exists(page.parent_path() / target));
    }
  }
}

TEST_CASE("every command has help with examples, and every flag is in the manual", "[docs]") {
  const Sandbox box;
  const std::string manual = read_file(checkout() / "docs/cli.md");
  std::string man_page = read_file(checkout() / "tools/packaging/lockstep.1");
  std::erase(man_page, '\\');
  for (const char* command :
       {"run", "compile", "check", "disasm", "ast", "steps", "diff", "fuzz", "test", "x86", "bench", "repl"}) {
    CHECK(contains(box.transcript(concat("lockstep ", command, " --help")), concat("Examples:\n  ")));
    const std::string flags = box.transcript(concat("lockstep ", command, " --help | grep -o -- '--[a-z-]*'"));
    for (const std::string_view flag : split_lines(flags)) {
      CAPTURE(flag);
      CHECK((contains(manual, flag) && contains(man_page, flag)));
    }
  }
  CHECK(box.transcript("lockstep --version").starts_with("lockstep 1."));
}

}  // namespace lockstep::test
