// The manual must be true: its commands are run, and it must name every flag.
#include <set>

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

/// The whole words that start with two dashes, so that `--trace-vm` does not count as `--trace`.
std::set<std::string> flags_in(std::string_view text) {
  std::set<std::string> flags;
  for (std::size_t at = text.find("--"); at != std::string_view::npos;) {
    const std::size_t end = text.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-", at);
    flags.emplace(text.substr(at, end - at));
    at = text.find("--", end);
  }
  return flags;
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
        if (why_no_native().empty() || !contains(script, "native")) {
          // A reader's shell has no pipefail.
          CHECK(box.transcript(concat("set +o pipefail\n", script, "true")) == shown);
          ++blocks;
        }
        script = shown = "";
      } else if (is_inside) {
        line.starts_with("$ ") ? script += concat(line.substr(2), '\n') : shown += concat(line, '\n');
      }
      is_inside = line == "```console" || (is_inside && line != "```");
    }
    CAPTURE(page);
    CHECK_FALSE(is_inside);  // A block that is never closed is never run.
  }
  CHECK(blocks > 10);
}

TEST_CASE("links lead somewhere", "[docs]") {
  std::size_t links = 0;
  for (const std::filesystem::path& page : pages()) {
    const std::string text = read_file(page);
    for (std::size_t at = text.find("]("); at != std::string::npos; at = text.find("](", at + 2)) {
      const std::string target = text.substr(at + 2, text.find_first_of(")#", at) - at - 2);
      CAPTURE(page, target);
      if (contains(target, " ") || contains(target, ":")) continue;
      CHECK(std::filesystem::exists(page.parent_path() / target));
      ++links;
    }
  }
  CHECK(links > 10);
}

TEST_CASE("every command has help with examples, and every flag is in the manual", "[docs]") {
  const Sandbox box;
  const std::set<std::string> in_manual = flags_in(read_file(checkout() / "docs/cli.md"));
  std::string man_page = read_file(checkout() / "tools/packaging/lockstep.1");
  std::erase(man_page, '\\');
  const std::set<std::string> in_man_page = flags_in(man_page);
  for (const char* command : {"run", "compile", "asm", "check", "disasm", "ast", "steps", "diff", "fuzz", "test",
                              "grade", "x86", "bench", "repl"}) {
    CAPTURE(command);
    const std::string help = box.exiting(0, concat("lockstep ", command, " --help"));
    CHECK(contains(help, concat("Usage: lockstep ", command, ' ')));
    CHECK(contains(help, "Examples:\n  "));
    const std::set<std::string> flags = flags_in(help);
    CHECK(flags.contains("--help"));
    for (const std::string& flag : flags) {
      CAPTURE(flag);
      CHECK(in_manual.contains(flag));
      CHECK(in_man_page.contains(flag));
    }
  }
  CHECK(box.exiting(0, "lockstep --version").starts_with("lockstep 1."));
}

}  // namespace lockstep::test
