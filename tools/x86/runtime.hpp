// What a program gets from the book's runtime.c.
#pragma once

#include <functional>
#include <optional>

#include "x86/heap.hpp"

namespace lockstep::x86 {

/// Thrown by `exit`.
struct Exited {
  std::uint8_t status;
};

class Runtime {
 public:
  /// Calls the program's code at an address, with two arguments.
  using CallBack = std::function<Word(const Word& code, const Word& first, const Word& second)>;

  Runtime(State& state, Heap& heap, CallBack call_back)
      : state_(state), heap_(heap), call_back_(std::move(call_back)) {}

  /// Takes the arguments from their registers. Gives the result, if the routine has one.
  std::optional<Word> call(Routine routine);

  bool has_printed() const { return has_printed_; }

 private:
  Word argument(Register which, Routine routine, std::uint64_t mask = ~std::uint64_t{0}) const;
  Word field(const Word& tuple, std::uint64_t index) { return state_.load(offset_by(tuple, 8 * (index + 1))); }
  Header header_of(const Word& tuple);

  void print(std::string_view text);
  void print_any(const Word& value, std::size_t depth);
  void print_vector(const Word& tuple, std::size_t depth);
  void print_field(const Word& value, bool may_be_pointer, std::size_t depth);
  void print_roots(std::uint64_t end);
  bool print_for(Routine routine);

  Word apply(const Word& closure, const Word& argument);
  Word converter(const Word& proxy, std::uint64_t table, std::uint64_t index);
  Header innermost_header(Word vector);
  Word proxy_read(Word vector, std::uint64_t index);
  void proxy_write(const Word& vector, std::uint64_t index, Word value);

  State& state_;
  Heap& heap_;
  CallBack call_back_;
  std::size_t calls_back_ = 0;
  bool has_printed_ = false;
};

}  // namespace lockstep::x86
