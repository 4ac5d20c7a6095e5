// The virtual machine around the dispatch loop: starting and ending runs, and the slow path, which gives
// every `.bc` instruction its full meaning.
#pragma once

#include <compare>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "engine/coercion.hpp"
#include "engine/environment.hpp"
#include "engine/printer.hpp"
#include "runtime/core.hpp"
#include "runtime/entry_points.hpp"
#include "runtime/observer.hpp"

namespace lockstep::vm {

class Machine final : public Printer, private Heap::Roots {
 public:
  explicit Machine(std::shared_ptr<const LinkedProgram> program);

  /// Runs the program with fresh globals.
  Result<Value> run(std::span<const std::int64_t> arguments);
  /// Calls a global or exported function.
  Result<Value> call(std::string_view name, std::span<const std::int64_t> arguments);
  /// For the prompt: runs a program that extends the last one, keeping the heap and the globals.
  Result<Value> run_extension(std::shared_ptr<const LinkedProgram> program);

  const LinkedProgram& program() const { return *program_; }
  /// Calls in progress, not counting the program itself.
  std::size_t call_depth() const { return core_.stack.frames().size() - 1 - deferred_casts_.size(); }

  Environment environment;
  std::vector<Observer*> observers;
  bool stress_collector = false;

 private:
  /// Two pieces of code outside any program, for frames that no instruction pushed. Each is a call that
  /// takes the result in slot 0, and then a Slow.
  static const std::array<Instruction, 2> return_to_host;
  static const std::array<Instruction, 2> return_to_cast;

  // machine.cpp
  template <typename Start>
  Result<Value> guarded(const Start& start);
  void begin_run(std::span<const std::int64_t> arguments, std::size_t frame_size);
  void start_main(std::span<const std::int64_t> arguments);
  void reset_globals();
  void fill_globals();
  Result<Value> execute();

  // errors.cpp
  bool unwind_to_handler(const Error* error);
  Error located(Error error) const;
  void locate(Error& error) const;

  // roots.cpp
  void trace(Heap& heap) override;

  // slow_path.cpp: from a linked instruction to its `.bc` instruction and back.
  void step();
  void gather_operands(const Site& site);
  void notify(const Site& site);

  // calls.cpp
  void call_value(std::uint32_t first, std::size_t count, bool is_tail);
  void collect_rest(std::uint32_t first, std::size_t count, std::size_t parameters);
  void defer(Coercion coercion);
  void finish_deferred_cast();

  // primitives.cpp. Operands are references to roots, so they stay right when an allocation moves objects.
  Word apply(const bc::Instruction& instruction, std::span<Word> operands);
  Word integer_arithmetic(bc::Primitive primitive, IntegerOperation operation, std::int64_t left, std::int64_t right);
  std::int64_t integer(Word value) const;
  Word vector(Word value) const;
  Word* box(Word value) const;
  Word* structure(Word value, std::size_t type) const;
  const bc::Function& function(Word value) const;
  Word new_object(ObjectKind kind, std::span<const Word> fields, std::size_t index = 0);
  Word new_string(std::string_view text);
  Word make_vector(std::span<Word> operands);
  Word call_host(const HostSignature& signature, std::span<const Word> operands);

  // casts.cpp
  void coerce(Word& value, Coercion coercion);
  bool has_shape(Word value, const bc::Cast& cast) const;
  std::vector<Coercion> layers_of(Word value, std::size_t most = SIZE_MAX);
  Coercion part_of(Coercion layer, std::size_t part) const;
  std::size_t checked_index(Word vector_value, Word index) const;
  Word vector_ref(std::span<Word> operands);
  void vector_set(std::span<Word> operands);

  // mixed.cpp: Python's operators.
  static bool is_truthy(Word value);
  Word mixed_arithmetic(bc::Primitive primitive, std::span<Word> operands);
  Word mixed_unary(bc::Primitive primitive, Word operand);
  Word mixed_length(Word operand);
  Word join(ObjectKind kind, const Word& first, std::uint64_t times, const Word* second);
  Word new_double(double value);
  bool mixed_equal(Word left, Word right);
  std::partial_ordering mixed_order(bc::Primitive primitive, Word left, Word right);

  // shapes.cpp
  bc::Notation notation() const override { return program_->module.notation; }
  Shape shape_of(Handle value) const override;
  Handle element_of(const Shape& vector, std::size_t index) const override;

  Core core_{*this};
  std::shared_ptr<const LinkedProgram> program_;
  std::vector<std::shared_ptr<const LinkedProgram>> earlier_programs_;  ///< They own constants still in use.
  std::vector<Word> globals_;
  bool globals_are_ready_ = false;
  EntryPoints entry_points_;

  std::span<Word> operands_;              ///< Of the instruction in the slow path: in `held_`, or on the stack.
  std::array<Word, 3> held_{};            ///< Roots for the slow path.
  Word scratch_ = 0;                      ///< One more.
  std::vector<Coercion> deferred_casts_;  ///< One for each frame of `return_to_cast`.
  std::vector<std::int64_t> host_arguments_;
  bool entry_is_named_ = false;  ///< The host called a function, so error stacks end with it.
};

}  // namespace lockstep::vm
