// Input and chance that a host has fixed in advance, and that are the same in each run.
#pragma once

#include <cstdint>
#include <string>

#include "lockstep/error.hpp"

namespace lockstep::vm {

class Replays {
 public:
  void set_input(std::string text);
  void set_seed(std::uint64_t seed);
  void rewind() { read_ = seeds_given_ = 0; }

  /// With its newline. At the end it is empty.
  std::string next_line();
  Result<std::int64_t> next_integer();
  std::uint32_t next_seed();

 private:
  std::string input_;
  std::size_t read_ = 0;
  std::uint64_t seed_ = 0;
  std::size_t seeds_given_ = 0;
};

}  // namespace lockstep::vm
