// Runs generated programs through someone's compiler, and keeps a small one for each way in which it fails.
#pragma once

#include <functional>
#include <mutex>
#include <vector>

#include "course/patience.hpp"
#include "course/samples.hpp"
#include "course/tally.hpp"

namespace lockstep::course {

struct Bug {
  generator::Sample sample;  ///< The smallest that shows it.
  difftest::Outcome wanted;
  Finding finding;
  std::uint64_t index = 0;  ///< Of the program that the sample came from.
  std::uint64_t programs = 1;
};

class Hunt {
 public:
  struct Plan {
    SampleSource samples;
    std::uint64_t first = 0;
    std::uint64_t count = 0;
    std::optional<Seconds> duration;
    /// It ends soon after the first failure, and does not try to tell wrong answers apart.
    bool wants_first_bug = false;
    unsigned jobs = 0;
    Seconds time_limit{10};
    /// These are called by one thread at a time. A status is soon out of date; news is not.
    std::function<void(const std::string&)> on_status;
    std::function<void(const std::string&)> on_news;
  };

  Hunt(Compiler& compiler, const Plan& plan) : compiler_(compiler), plan_(plan) {}

  // If either is interrupted, what it had by then is kept.
  void search();
  void shrink();

  /// The commonest first.
  std::vector<Bug> bugs() const;

  std::uint64_t passed = 0;
  std::uint64_t failed = 0;
  std::uint64_t unchecked = 0;
  Summary summary;

 private:
  void record(Bug bug);
  void shrink_one(Bug& bug);
  void tell_apart_wrong_answers(Bug& first);

  Compiler& compiler_;
  const Plan& plan_;
  std::mutex mutex_;
  std::vector<Bug> bugs_;  ///< One for each cause.
  std::vector<Bug> other_wrong_answers_;
  std::chrono::steady_clock::time_point shrinking_ends_;
  std::uint64_t first_failure_ = UINT64_MAX;  ///< The lowest index.
  Patience patience_{2};
  std::vector<Bug> wrong_answers_;  ///< The first few hundred.
};

}  // namespace lockstep::course
