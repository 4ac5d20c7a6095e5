// Looks at values and changes nothing: checks their kinds for the slow path, and shows them to the printer.
#pragma once

#include "engine/printer.hpp"
#include "link/linked_program.hpp"

namespace lockstep::vm {

class Inspector final : public Printer {
 public:
  explicit Inspector(const LinkedProgram& program) : program_(program) {}

  const LinkedProgram& program() const { return program_; }

  // Each of these traps with `type` unless the value is of that kind, perhaps behind a cast.
  std::int64_t integer(Word value) const;
  Word vector(Word value) const;
  Word* box(Word value) const;
  Word* structure(Word value, std::size_t type) const;

  /// Null if it is none.
  const bc::Function* function(Word value) const;
  Error not_integer(Word value) const;

 private:
  bc::Notation notation() const override { return program_.module.notation; }
  Shape shape_of(Handle value) const override;
  Handle element_of(const Shape& vector, std::size_t index) const override;

  const LinkedProgram& program_;
};

}  // namespace lockstep::vm
