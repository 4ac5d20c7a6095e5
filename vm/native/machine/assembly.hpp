// Collects micro-operations. They are kept in chunks, so that rare cases can lie out of line, and so that the code for
// a jump can be finished once more is known of its target.
#pragma once

#include <utility>
#include <vector>

#include "machine/micro_ops.hpp"

namespace lockstep::vm::native {

class Assembly {
 public:
  enum class Chunk : std::uint32_t {};

  explicit Assembly(std::size_t expected_size = 0) { ops_.reserve(expected_size); }

  Label new_label() { return static_cast<Label>(label_count_++); }
  std::size_t label_count() const { return label_count_; }

  std::size_t size() const { return ops_.size(); }
  void truncate(std::size_t size) { ops_.resize(size); }

  void add(const MicroOp& op) { ops_.emplace_back(current_, op); }
  void add(Action action, Operand d = {}, Operand a = {}, Operand b = {}, Label label = Label::None) {
    add({action, d, a, b, label});
  }
  void move(Operand to, Operand from) {
    if (to != from) add(Action::Move, to, from);
  }
  void place(Label label) { add({.action = Action::Place, .label = label}); }
  void jump(Label label) { add({.action = Action::Jump, .label = label}); }
  void branch(const Condition& test, Label label) {
    add({Action::Branch, {}, test.left, test.right, label, test.relation});
  }
  void charge(Label when_spent) { add({.action = Action::Charge, .label = when_spent, .relation = Relation::Less}); }
  /// Gives the label of the return address.
  Label call(Operand address, Label label = Label::None, Operand kept = {});

  /// What is added next goes to a new chunk, which follows. Gives the one that this ends.
  Chunk split();
  bool is_out_of_line() const { return is_out_of_line_[static_cast<std::size_t>(current_)]; }
  /// Goes on in a new chunk, which nothing falls into.
  void begin_chunk(bool is_out_of_line) { current_ = new_chunk(is_out_of_line); }

  template <typename Write>
  void add_to(Chunk chunk, const Write& write) {
    const Chunk outer = std::exchange(current_, chunk);
    write();
    current_ = outer;
  }

  /// Gives the label of what `write` adds, which comes after all the usual code and must not fall off its end.
  template <typename Write>
  Label out_of_line(const Write& write, Label label = Label::None) {
    if (label == Label::None) label = new_label();
    add_to(new_chunk(true), [&] {
      place(label);
      write();
    });
    return label;
  }

  /// Likewise, and then jumps to `then`. If `write` adds nothing, neither does this, and it gives false.
  template <typename Write>
  bool detour(Label label, Label then, const Write& write) {
    const std::size_t before = ops_.size();
    out_of_line(
        [&] {
          write();
          ops_.size() == before + 1 ? ops_.pop_back() : jump(then);
        },
        label);
    return ops_.size() != before;
  }

  /// If the test holds, runs what `write` adds, out of line, and goes on at `rejoin`.
  template <typename Write>
  void rarely(const Condition& test, Label rejoin, const Write& write) {
    branch(test, out_of_line([&] {
             write();
             jump(rejoin);
           }));
  }

  /// All the chunks in order, without needless jumps. Nothing may be added afterwards.
  std::vector<const MicroOp*> finish();

 private:
  Chunk new_chunk(bool is_out_of_line);

  std::vector<std::pair<Chunk, MicroOp>> ops_;
  std::vector<bool> is_out_of_line_{false};
  Chunk current_ = {};
  std::uint32_t label_count_ = 0;
};

}  // namespace lockstep::vm::native
