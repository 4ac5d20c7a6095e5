// What an adapter saw of a program on its way through the passes.
#pragma once

#include <cstdint>
#include <string>

namespace lockstep::course {

/// What one of the course's interpreters made of a program.
struct Interpretation {
  enum class Ending : std::uint8_t {
    // It gave an answer.
    Value,
    Trap,
    Endless,
    // It failed.
    Error,
    Slow,
    // It was not run.
    Crashed,   ///< The pass gave no program.
    IllTyped,  ///< The pass's type checker refused it.
    None,      ///< The checkout names no interpreter.
  };

  bool has_answered() const { return ending <= Ending::Endless; }
  bool was_run() const { return ending <= Ending::Slow; }

  Ending ending = Ending::None;
  std::string text;  ///< The result, all that was printed, or a message.
};

/// One pass, or with no name the source.
struct PassStep {
  std::string name;
  std::string interpreter;
  Interpretation of_source;  ///< By this step's interpreter. It shows whether that can be believed.
  Interpretation of_output;
  std::string listing;         ///< Of its output, without what analyses have attached to it.
  std::string broken_promise;  ///< What the book's pass of this name does, and this one has left undone.
  bool has_type_checker = false;
  bool is_audited = false;  ///< It is an analysis, and its results were checked. A fault in them is a broken promise.
};

}  // namespace lockstep::course
