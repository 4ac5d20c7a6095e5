// The full meaning of each instruction on objects, but for raising. One that goes on as a call only prepares it.
// All operands are roots, and anything that allocates may move what they point to.
#pragma once

#include <exception>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/routines/routines.hpp"
#include "engine/traps.hpp"
#include "objects/helpers.hpp"
#include "runtime/inspector.hpp"

namespace lockstep::vm {

class Objects {
 public:
  using Operands = std::span<Word>;

  Objects(Core& core, const Inspector& inspect, const Environment& environment)
      : core_(core),
        program_(core.program),
        heap_(core.heap),
        meter_(core.meter),
        classes_(core.classes),
        inspect_(inspect),
        routines_(environment, core.meter) {}

  /// The Helper for that operation.
  template <Op op>
  static Word help(Core& core, const Instruction* pc, Word* slots) noexcept;
  /// The same for the slow path, which takes a trap as an exception.
  Word run(const Site& site);
  Word begin_fallback(const Site& site, const bc::Instruction& source, std::span<const Word> operands);
  Word begin_call(const Site& site, std::uint32_t function, std::span<const Word> parameters, Word last);

  // What a helper has left to the slow path.
  std::exception_ptr failure;
  std::vector<Word> waiting_parameters;
  void abandon_instruction();

  /// Each of these traps unless the value is of that kind.
  Word expect(Word value, bc::ValueKind kind) const {
    if (value_kind(value) != kind) refuse(trap::a_value_of(kind), value);
    return value;
  }
  std::string expect_utf8(Word text) const { return view_of(expect(text, bc::ValueKind::Text)).utf8(); }
  [[noreturn]] void refuse(std::string_view wanted, Word found) const;

  /// `items` must be roots.
  Word new_tuple(std::span<const Word> items);
  // These two may give `declined`.
  Word put(const Word& table, const Word& key, const Word& value);
  Word identity(Word value);

  void trace();
  void finish_output() { routines_.finish(); }

 private:
  /// Unknown is for what only the library can tell, as a class may have a say.
  enum class Answer : std::uint8_t { No, Yes, Unknown };
  static Answer answer(bool holds) { return holds ? Answer::Yes : Answer::No; }
  static Word to_word(Answer given) { return given == Answer::Unknown ? declined : from_boolean(given == Answer::Yes); }

  // objects.cpp
  /// Traps unless it is an integer from 0 up to, but not including, `end`.
  std::size_t expect_below(Word value, std::uint64_t end) const;
  /// `holder` and `value` are evaluated afresh after each collection.
  template <typename Holder>
  void store(const Holder& holder, const Word& value) {
    while (!heap_.try_store(holder(), value)) heap_.collect_now();
  }
  void set_field(const Word& object, std::size_t index, const Word& value) { heap_.store(object, index, value); }

  void release_roots() {
    operands_ = {};
    held_ = made_ = {};
  }
  /// It may decline. Of `get_method`, it gives only the first result.
  Word apply(const bc::Instruction& instruction, Operands operands) {
    switch (info(instruction.opcode).domain) {
      case bc::Domain::Operator: return on_operators(instruction, operands);
      case bc::Domain::Sequence: return on_sequences(instruction, operands);
      case bc::Domain::Table: return on_tables(instruction.opcode, operands);
      default: return on_classes(instruction, operands);
    }
  }

  // helpers.cpp
  void gather_operands(Op op, const Site& site);
  Word apply_as(Op op, const bc::Instruction& source);
  Word run_as(Op op, const Site& site);

  // calling.cpp. Each gives `makes_call` or `needs_slow_path`.
  Word begin_resolved_call(const Site& site);
  Word fall_back(const Site& site);
  Word call_with(const Site& site, Word callee, Operands arguments);
  Word call_step(const Site& site);
  Word call_object(const Site& site);
  Word apply_callee(const Site& site);

  // operators.cpp
  Word on_operators(const bc::Instruction& instruction, Operands operands);
  static Word truth(Word value);
  static Word length(Word value);
  Word contains(Word value, Word container);
  /// The first item from `start` on that may equal the value, and whether it does. If none may, the answer is No.
  std::pair<std::size_t, Answer> search_items(Word sequence, Word value, std::size_t start);
  Word subscript(Operands operands);
  Word store_subscript(Operands operands);
  Word item_at(const Word& sequence, std::size_t index);
  Word next_of_cursor(const Word& cursor);
  Word next_of_walk(Word walk);

  // arithmetic.cpp
  Word binary(bc::Operator written, Operands operands);
  Word unary(bc::Operator op, Word operand);
  Word on_integers(bc::Operator op, std::int64_t left, std::int64_t right);
  Word on_doubles(bc::Operator op, double left, double right);

  // comparison.cpp
  static bool are_identical(Word left, Word right);
  Answer equal(Word left, Word right, int depth = 0);
  Answer equal_items(Word left, Word right, int depth);
  /// One of the three orders, `no_order` on meeting NaN, or 0 if only the library can tell.
  std::uint8_t order(Word left, Word right, int depth = 0);
  Answer compare(bc::Operator op, Word left, Word right);
  /// A fixnum, or `declined`.
  Word hash(Word value, int depth = 0);

  // sequences.cpp
  Word on_sequences(const bc::Instruction& instruction, Operands operands);
  /// A tuple or a list, whose items the caller must fill before anything else allocates.
  Word new_sequence(bool as_list, std::uint64_t count);
  Word join_sequences(const Word& first, std::uint64_t times, const Word& second);
  Word slice(Operands operands);
  Word to_tuple(const Word& list);
  void resize(const Word& list, std::size_t count);
  void copy_items(Operands operands);

  // heaps.cpp
  void swap_items(const Word& list, std::size_t first, std::size_t second);
  std::size_t heap_rise(const Word& list, std::size_t top, std::size_t at);
  std::size_t heap_sink(const Word& list, std::size_t at);

  // sorting.cpp
  Word sort_by(const Word& items, const Word& keys);

  // texts.cpp
  /// The caller must fill it before anything else allocates.
  Word new_text(std::uint64_t size, bool as_wide);
  /// `text` must not lie in the heap.
  Word copy_text(TextView text);
  Word character(char32_t code);
  Word part_of_text(const Word& text, std::size_t start, std::size_t size);
  Word concatenate_texts(const Word& left, const Word& right);
  Word repeat_text(const Word& text, std::uint64_t times);
  Word join_texts(const Word& separator, const Word& items);
  Word text_of(Word value);
  Word call_routine(bc::Routine routine, Operands operands);
  Word list_of_pieces(const Word& text, std::span<const TextPiece> pieces);

  // tables.cpp
  Word on_tables(bc::Opcode opcode, Operands operands);
  Word expect_table(Word value) const;
  Word* expect_entry(Operands operands) const;
  /// The entry's number, -1, or `declined`.
  Word find(Word table, Word key, Word key_hash);
  Word find(Word table, Word key);
  void add_entry(const Word& table, Word key_hash, const Word& key, const Word& value);
  void rebuild(const Word& table, const Word& source, std::uint64_t size, std::span<const std::uint32_t> order = {});
  Word merge(const Word& table, const Word& source, const Word& other, bool is_in_other);
  void remove_entry(Word table, std::size_t entry);
  Word probe(Word table, Word key_hash, std::int64_t after);
  Word next_entry(Word table, std::int64_t after);
  Word previous_entry(Word table, std::int64_t before);
  void sort_table(const Word& table);

  // classes.cpp
  Word on_classes(const bc::Instruction& instruction, Operands operands);
  Word get_member(const Word& value, std::size_t name, bool is_for_call);
  Word new_instance(const Word& type);
  void set_slot(const Word& instance, std::size_t slot, const Word& value);
  std::size_t count_slots(Word instance, Word slots);
  Word get_slots(const Word& instance, const Word& slots);
  void set_slots(const Word& instance, const Word& slots, const Word& values);
  Word make_class(Operands operands);
  void remember(Operands operands);
  void remember_in(const Word& type, ClassField which, std::size_t name, const Word& entry);
  /// Makes the vector in that field at least so long. New elements are unbound.
  void lengthen(const Word& object, std::size_t index, std::size_t length);

  // arguments.cpp
  /// Takes `call_` as a callee and its positional arguments. If those and the keywords fit some function, it becomes
  /// that function's closure and its parameters. `keywords` must be a root.
  bool resolve_call(const Word& keywords);
  bool plan_usual_arguments(const bc::Signature& signature, std::size_t count, Word keywords);
  const bc::Function& function_of(Word closure) const;
  std::string plan_arguments(const bc::Function& function, std::size_t count, Word keywords);
  void arrange_arguments(const bc::Signature& signature, const Word& keywords);
  Word describe_function(Word closure);

  Core& core_;
  const LinkedProgram& program_;
  Heap& heap_;
  Meter& meter_;
  KindClasses& classes_;
  const Inspector& inspect_;
  Routines routines_;

  Operands operands_;  ///< In `held_`, or on the stack.
  std::array<Word, 3> held_{};
  std::vector<Word> call_;
  /// Roots for what an instruction has made so far. One that calls another must not count on the same one.
  Word made_items_ = 0;
  std::array<Word, 3> made_{};

  // These are here only so that they need not be made afresh.
  std::array<RoutineArgument, bc::most_routine_parameters> routine_arguments_;
  bc::ArgumentPlan plan_;
  std::vector<std::string> keywords_;
};

}  // namespace lockstep::vm
