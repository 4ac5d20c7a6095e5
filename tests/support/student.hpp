// A student's checkout, for the tests of --compiler DIR.
#pragma once

#include <string>
#include <string_view>

#include "support/catch.hpp"
#include "support/running.hpp"
#include "support/text.hpp"

namespace lockstep::test {

struct SampleCompiler {
  std::string_view folder;  ///< In tests/.
  std::string_view extension;
};

inline constexpr SampleCompiler racket_compiler{"checkout", ".rkt"};
inline constexpr SampleCompiler python_compiler{"python_checkout", ".py"};

// These have several passes, with interpreters, but only for lvar.
inline constexpr SampleCompiler racket_passes{"passes_checkout", ".rkt"};
inline constexpr SampleCompiler python_passes{"python_passes_checkout", ".py"};

/// Without the line that names Racket's or Python's version, which must be there.
inline std::string without_version(std::string report) {
  const std::size_t start = report.find("the compiler ran under ");
  CAPTURE(report);
  REQUIRE(start != std::string::npos);
  return report.erase(start, report.find('\n', start) + 1 - start);
}

/// A copy of the compiler in `mine`, with `from` changed to `to`.
class Student : public Sandbox {
 public:
  explicit Student(SampleCompiler compiler, std::string_view from = "", std::string_view to = "")
      : original_(concat("\"$ROOT/tests/", compiler.folder, '"')), extension_(compiler.extension) {
    REQUIRE(transcript(concat("cp -r ", original_, " mine")).empty());
    edit("mine/compiler" + extension_, from, to);
  }

  void edit(const std::string& file, std::string_view from, std::string_view to) const {
    std::string text = read(file);
    CAPTURE(from);
    REQUIRE(contains(text, from));
    write(file, text.replace(text.find(from), from.size(), to));
  }

  std::string fuzz(std::string_view flags) const {
    return transcript(concat("lockstep fuzz --compiler mine --seed 1 ", flags, " 2>/dev/null"));
  }

  /// The names and dates of all in the copy.
  std::string listing() const { return exiting(0, "find mine -printf '%p %T@\\n' | sort"); }

  /// The folder must hold tests, which all fail with the copy and all pass with the original.
  void check_saved_tests(std::string_view folder) const {
    const int count = std::stoi(exiting(0, concat("ls ", folder, "/*", extension_, " | wc -l")));
    CHECK(transcript(concat("lockstep test --compiler mine ", folder, " 2>/dev/null | tail -n 1")) ==
          concat("0 passed, ", count, " failed\nexit 1"));
    CHECK(without_version(transcript(concat("lockstep test --compiler ", original_, ' ', folder))) ==
          concat(count, " passed, 0 failed\n"));
  }

 private:
  std::string original_;
  std::string extension_;
};

}  // namespace lockstep::test
