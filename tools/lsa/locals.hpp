// A local is a position on the stack, so to give it a name the assembler must follow the stack's depth.
#pragma once

#include <vector>

#include "lsa/scanner.hpp"

namespace lockstep::lsa {

/// A name lasts until its value is popped, and meanwhile hides any earlier one that is the same.
class Locals {
 public:
  /// What holds between two instructions.
  struct State {
    std::uint64_t depth = 0;
    std::size_t innermost = none;  ///< The latest name that still lasts.
  };

  /// Each name that a search passes is taken from the `budget`.
  Locals(std::uint32_t parameter_count, std::span<const Name> parameters, std::size_t& budget);

  State state() const { return state_; }
  /// At a label, with the state that a jump brings there.
  void arrive(State jumped, bool also_falls_in);
  void step(std::uint64_t pops, std::uint64_t pushes, Position position);
  /// The verifier is sure to refuse the code. It will say why far better than a missing name could.
  void give_up() { has_given_up_ = true; }

  // These fail with `syntax`.
  void name_top(const Word& name);
  std::uint32_t find(const Word& name, std::string_view hint);

 private:
  static constexpr std::size_t none = SIZE_MAX;

  struct Binding {
    Name name;
    std::uint64_t position;
    std::size_t outer;
    std::uint32_t popped_on_line = 0;
  };

  void bind(Name name, std::uint64_t position);
  void spend(Position position);
  [[noreturn]] void refuse(const Word& name, std::string_view hint) const;

  std::vector<Binding> bindings_;
  State state_;
  std::size_t& budget_;
  bool has_given_up_ = false;
};

}  // namespace lockstep::lsa
