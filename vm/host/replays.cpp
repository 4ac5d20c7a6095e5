#include "host/replays.hpp"

#include <algorithm>
#include <charconv>

#include "support/text.hpp"

namespace lockstep::vm {

void Replays::set_input(std::string text) {
  input_ = std::move(text);
  read_ = 0;
}

void Replays::set_seed(std::uint64_t seed) {
  seed_ = seed;
  seeds_given_ = 0;
}

std::string Replays::next_line() {
  const std::size_t start = read_;
  read_ = std::min(input_.find('\n', start), input_.size() - 1) + 1;
  return input_.substr(start, read_ - start);
}

Result<std::int64_t> Replays::next_integer() {
  constexpr std::string_view space = " \t\r\n";
  const std::size_t start = input_.find_first_not_of(space, read_);
  if (start == std::string::npos) return Error(ErrorKind::Input, "there is no more input to read");
  read_ = std::min(input_.find_first_of(space, start), input_.size());
  std::int64_t integer = 0;
  const auto [end, problem] = std::from_chars(&input_[start], &input_[read_], integer);
  if (problem == std::errc() && end == &input_[read_]) return integer;
  return Error(ErrorKind::Input,
               concat("the input ", quote(input_.substr(start, read_ - start)), " is not an integer that fits"));
}

/// Python takes several words for one seed. The first two are the host's, and the rest count up.
std::uint32_t Replays::next_seed() {
  const std::size_t index = seeds_given_++;
  return static_cast<std::uint32_t>(seed_ >> (index % 2 * 32)) + static_cast<std::uint32_t>(index / 2);
}

}  // namespace lockstep::vm
