// The full meaning of each instruction that computes a value. Nothing here knows of frames or of linked code,
// so any way of running a program can fall back on it.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "engine/environment.hpp"
#include "runtime/casts.hpp"
#include "runtime/primitives/mixed.hpp"

namespace lockstep::vm {

/// The arguments of a `HostFunction`. A few need no allocation.
class HostIntegers {
 public:
  explicit HostIntegers(std::size_t count) : count_(count), many_(count > few_.size() ? count : 0) {}

  std::span<std::int64_t> all() { return many_.empty() ? std::span(few_).first(count_) : many_; }

 private:
  std::array<std::int64_t, 8> few_;
  std::size_t count_;
  std::vector<std::int64_t> many_;
};

class Primitives {
 public:
  Primitives(const Inspector& inspect, Casts& casts, Heap& heap, Meter& meter, const Environment& environment)
      : inspect_(inspect), casts_(casts), heap_(heap), meter_(meter), environment_(environment) {}

  /// The operands must be roots, so that they stay right when an allocation moves objects. A cast blames `position`,
  /// and is only checked: Casts does the wrapping.
  /// TLL can catch a trap, so those of its operations are returned. Others may be thrown.
  Result<Word> apply(const bc::Instruction& instruction, Position position, std::span<Word> operands);
  /// Traps unless the operands are of the signature's types. One of type Any is 0 among the integers.
  HostIntegers check_host_arguments(const HostSignature& signature, std::span<const Word> operands) const;

 private:
  const bc::Module& module() const { return inspect_.program().module; }
  Word on_variables(const bc::Instruction& instruction, std::span<Word> operands);

  // The folder primitives/ has a file for each domain.
  Result<Word> on_integers(bc::Opcode opcode, std::span<const Word> operands) const;
  Result<Word> on_values(const bc::Instruction& instruction, Position position, std::span<Word> operands);
  Result<Word> on_vectors(bc::Opcode opcode, std::span<Word> operands);
  Word on_structs(const bc::Instruction& instruction, std::span<Word> operands);
  Word input_output(const bc::Instruction& instruction, std::span<const Word> operands);
  Result<Word> make_vector(std::span<Word> operands);
  Word call_host(const HostSignature& signature, std::span<const Word> operands);

  const Inspector& inspect_;
  Casts& casts_;
  Heap& heap_;
  Meter& meter_;
  const Environment& environment_;
  MixedOperators mixed_{inspect_, heap_, meter_, environment_.limits};
};

}  // namespace lockstep::vm
