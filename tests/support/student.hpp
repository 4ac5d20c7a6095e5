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

/// A copy of the compiler in `mine`, with `from` changed to `to`.
class Student : public Sandbox {
 public:
  explicit Student(SampleCompiler compiler, std::string_view from = "", std::string_view to = "")
      : original_(concat("\"$ROOT/tests/", compiler.folder, '"')), extension_(compiler.extension) {
    REQUIRE(transcript(concat("cp -r ", original_, " mine")).empty());
    const std::string file = "mine/compiler" + extension_;
    std::string text = read(file);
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
    CHECK(transcript(concat("lockstep test --compiler ", original_, ' ', folder)) ==
          concat(count, " passed, 0 failed\n"));
  }

 private:
  std::string original_;
  std::string extension_;
};

}  // namespace lockstep::test
