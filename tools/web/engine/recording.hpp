// Stepping, forwards and back. A run depends only on the program and its input, so no state is saved: the program runs
// once to make a Timeline, and then again from the start for each step that is to be seen.
#pragma once

#include <memory>

#include "web/engine/picture.hpp"
#include "web/engine/running.hpp"
#include "web/engine/stages.hpp"
#include "web/engine/timeline.hpp"

namespace lockstep::web {

/// A run, just before one of its instructions.
struct Moment {
  Position position;
  std::size_t at = 0;
  std::vector<CodeRow> code;  ///< The bytecode around that instruction.
  Picture picture;
  std::string output;  ///< The end of what has been printed.
};

class Recording {
 public:
  /// Compiles and runs the job, for as many steps as can be replayed quickly.
  static std::unique_ptr<Recording> make(Job job);

  Recording(const Recording&) = delete;
  Recording& operator=(const Recording&) = delete;
  virtual ~Recording() = default;

  const Timeline& timeline() const { return timeline_; }
  /// Nothing, if the run goes on beyond the timeline.
  const std::optional<Ending>& ending() const { return ending_; }
  const std::string& final_output() const { return final_output_; }

  Moment moment(std::size_t step);

 protected:
  explicit Recording(Job given) : job(std::move(given)) {}

  /// Runs from the start, and calls `pass` before each instruction.
  virtual Ending replay(const Write& write) = 0;

  /// Stops the run if this is the step that is wanted, once `describe(moment)` has filled that in.
  template <typename Describe>
  void pass(std::uint32_t line, Arrival arrival, const Describe& describe) {
    if (next_step_++ == last_step_) {
      if (wanted_ != nullptr) describe(*wanted_);
      fail(ErrorKind::Interrupted, "the step was reached");
    }
    if (wanted_ == nullptr) timeline_.add(line, arrival);
  }

  const Job job;

 private:
  Ending replay_until(std::size_t last_step, Moment* wanted, std::string& output);

  Timeline timeline_;
  std::optional<Ending> ending_;
  std::string final_output_;
  std::size_t next_step_ = 0;
  std::size_t last_step_ = 0;
  Moment* wanted_ = nullptr;  ///< Null while the timeline is being made.
};

}  // namespace lockstep::web
