// The source keeps to the rules of docs/architecture.md.
#include <algorithm>
#include <array>
#include <regex>

#include "driver/languages.hpp"
#include "support/catch.hpp"
#include "support/running.hpp"

namespace lockstep::test {
namespace {

namespace fs = std::filesystem;

/// The enumerators of an enum that is declared on one line or several.
std::vector<std::string> enumerators(const std::string& header, const std::string& name) {
  const std::string text = std::regex_replace(read_file(checkout() / header), std::regex("//.*"), "");
  const std::size_t open = text.find('{', text.find("enum class " + name + ' '));
  const std::string list = text.substr(open, text.find('}', open) - open);
  const std::regex word(R"(\w+)");
  return {std::sregex_token_iterator(list.begin(), list.end(), word), {}};
}

/// Code can tell a language by its enumerator, its notation, its name or its extension.
std::regex ways_to_tell_languages() {
  std::string ways = R"(using enum (bc::)?(Language|Notation)|\bis_(racket|python)\b)";
  const std::vector<std::string> names = enumerators("compiler/include/lockstep/compiler.hpp", "Language");
  REQUIRE(names.size() == languages().size());
  for (const std::string& name : names) ways += concat("|Language::", name, R"(\b)");
  for (const std::string& name : enumerators("common/bytecode/notation.hpp", "Notation")) ways += "|Notation::" + name;
  for (const LanguageInfo& language : languages()) {
    ways += concat("|[\"']", language.name, "[\"']");
    for (const std::string_view extension : language.extensions) {
      if (!extension.empty()) ways += concat(R"(|["']\)", extension, "[\"']");
    }
  }
  return std::regex(ways);
}

/// A family of languages has a folder of the same name in each of these.
bool belongs_to_a_family(const fs::path& file) {
  return std::ranges::any_of(
      std::array{"compiler/frontend", "tools/generate", "tools/course"}, [&](const char* parent) {
        const fs::path inside = file.lexically_relative(checkout() / parent);
        return inside.has_parent_path() && *inside.begin() != ".." &&
               fs::exists(checkout() / "compiler/frontend" / *inside.begin() / "description.cpp");
      });
}

}  // namespace

TEST_CASE("only a language's own folders test for it", "[layout]") {
  const std::regex tells = ways_to_tell_languages();
  std::string outside;
  std::size_t inside = 0;
  for (const char* top : {"common", "compiler", "vm", "tools"}) {
    for (auto entry = fs::recursive_directory_iterator(checkout() / top); entry != end(entry); ++entry) {
      const fs::path& file = entry->path();
      const fs::path name = file.filename();
      if (name == "node_modules" || name == "tests" || name == "examples") entry.disable_recursion_pending();
      if (file.extension() != ".cpp" && file.extension() != ".hpp" && file.extension() != ".ts") continue;
      const std::string text = read_file(file);
      for (const std::string_view line : split_lines(text)) {
        const std::string code(line.substr(0, line.find("// ")));
        const bool is_worth_a_search = code.find_first_of("\"'") != std::string::npos || contains(code, "Language") ||
                                       contains(code, "Notation") || contains(code, "is_");
        // A way to colour text, or to print values, has a language's name.
        const bool only_shares_a_name = contains(code, "colours") || contains(code, "> notation_names{");
        if (!is_worth_a_search || only_shares_a_name || !std::regex_search(code, tells)) continue;
        if (belongs_to_a_family(file)) {
          ++inside;
        } else {
          outside += concat(file.lexically_relative(checkout()).native(), ": ", code, '\n');
        }
      }
    }
  }
  INFO(outside);
  CHECK(outside.empty());
  CHECK(inside > languages().size());  // The search can find such lines.
}

TEST_CASE("the languages are listed in the order of their enumerators", "[layout]") {
  for (std::size_t i = 0; i < languages().size(); ++i) CHECK(languages()[i].language == static_cast<Language>(i));
}

}  // namespace lockstep::test
