// A process that keeps a checkout's compiler loaded. Its code is in the `adapter` folder of each edition.
//
// A request is a line, (VERB "FAMILY" SECONDS). An answer is fields with the byte 0x1F between them, and then a zero
// byte. It starts with a status, where the compiler was, and a message.
//
//   version   The message names the interpreter.
//   load      Loads the checkout.
//   prepare   Finds the passes for a family of tests, by trying a trivial program. The message is a note for the user,
//             and the passes' names follow. If the status is `unfinished`, the second field is the next pass to write.
//   compile   Turns the file `program` into program.s.
//   inspect   The same, but also interprets the program after each pass, on program.in. The fields of each PassStep
//             follow, with two for each Interpretation.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "course/compiler.hpp"
#include "system/child.hpp"

namespace lockstep::course {

class Adapter {
 public:
  /// `setting` is Racket's cache, or Python's script. Throws BrokenSetUp if there is no interpreter.
  Adapter(const Edition& edition, const std::filesystem::path& checkout, const std::string& setting);

  /// Such as "Racket 8.7".
  const std::string& interpreter() const { return interpreter_; }
  bool is_running() const { return process_.has_value(); }

  /// These throw BrokenSetUp if the checkout does not load, or has no pass.
  void load(Seconds time_limit);
  Compilation compile(const Request& request);

  std::set<std::string> notes;

 private:
  /// Never fewer than three.
  using Fields = std::vector<std::string>;

  std::filesystem::path program() const { return folder_.path() / concat("program", edition_.extension()); }
  /// Nothing if the family is ready.
  std::optional<Compilation> prepare(const std::string& family, Seconds time_limit);
  /// The adapter keeps `time_limit` itself, so that it can say where the compiler was. `extra` is for its other work.
  Fields ask(std::string_view verb, std::string_view family, Seconds time_limit, Seconds extra);
  [[noreturn]] void refuse(const std::string& message) const;

  const Edition& edition_;
  TemporaryFolder folder_;
  std::string request_;
  std::optional<Child> process_;
  std::string interpreter_;
  std::map<std::string, Pipeline> pipelines_;  ///< For each family that has been prepared.
};

}  // namespace lockstep::course
