// What is said once about a whole run, beside its failures.
#pragma once

#include <cstdint>
#include <set>
#include <string>

#include "course/trial.hpp"

namespace lockstep::course {

struct Tally {
  /// The report's last line.
  std::string line() const;
  /// Fails if nothing was checked, as that must not look like a success.
  int exit_code() const;

  std::uint64_t passed = 0;
  std::uint64_t failed = 0;
  std::uint64_t unchecked = 0;
  std::size_t causes = 0;           ///< Of the failures, if that is to be said.
  bool has_checked_a_pass = false;  ///< Of an unfinished compiler, even if no program could be checked to the end.
};

/// Of someone's compiler.
struct Summary {
  void add(const Judgement& judgement);
  /// Lines for a report: how far an unfinished compiler goes, and what ran it.
  std::string text(const Compiler& compiler) const;

  PassTally passes;
  std::set<std::string> cautions;  ///< About assembly that only some platforms take.
};

/// What the user should know, which is no failure.
std::set<std::string> notes_of(const Compiler& compiler, const Summary& summary);

}  // namespace lockstep::course
