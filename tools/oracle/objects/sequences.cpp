// The instructions that build lists, tuples and texts, and the routines.
#include <algorithm>
#include <numeric>

#include "engine/traps.hpp"
#include "oracle/objects.hpp"
#include "oracle/objects/lists.hpp"

namespace lockstep::oracle {

Datum Objects::sequence_like(const Datum& model, Uint128 length) {
  if (length > trap::max_length) trap::too_long();
  const auto count = static_cast<std::uint64_t>(length);
  meter_.charge_bytes(bytes_per_element * count);
  return model.is(Datum::Kind::List) ? make_list(store_, count) : make_blank_tuple(store_, count);
}

Datum Objects::copy_as_tuple(const Datum& list) {
  meter_.charge_bytes(bytes_per_element * elements_of(list).size());
  return tuple_of(store_, elements_of(list));
}

void Objects::resize(const Datum& list, const Datum& length) {
  const std::size_t before = elements_of(list).size();
  if (integer(length) > std::int64_t{trap::max_length}) trap::too_long();
  const std::size_t wanted = below(trap::max_length + 1, length);
  if (wanted > before) meter_.charge_bytes(bytes_per_element * (wanted - before));
  resize_list(store_, list, wanted);
}

void Objects::copy_elements(Values operands) {
  Values from = elements(operands[2]);
  std::span<Datum> to = elements_of(expect(operands[0], bc::ValueKind::List));
  to = to.subspan(below(to.size() + 1, operands[1]));
  from = from.subspan(below(from.size() + 1, operands[3]));
  const std::size_t count = below(std::min(to.size(), from.size()) + 1, operands[4]);
  meter_.charge_bytes(bytes_per_element * count);
  // The two may be parts of one list.
  if (operands[1].integer() > operands[3].integer()) {
    std::ranges::copy_backward(from.first(count), to.first(count).end());
  } else {
    std::ranges::copy(from.first(count), to.begin());
  }
}

Datum Objects::call_routine(bc::Routine routine, Values operands) {
  std::array<RoutineArgument, bc::most_routine_parameters> arguments;
  for (std::size_t i = 0; i < operands.size(); ++i) {
    const char letter = info(routine).parameters[i];
    if (letter == 'i') arguments[i].integer = integer(operands[i]);
    if (letter == 'd') arguments[i].real = expect(operands[i], bc::ValueKind::Double).real();
    if (letter == 't') arguments[i].text = text(operands[i]);
  }
  struct Converter {
    Datum operator()(std::monostate /*nothing*/) const { return {}; }
    Datum operator()(bool truth) const { return Datum::of_boolean(truth); }
    Datum operator()(std::int64_t number) const { return Datum::of_integer(number); }
    Datum operator()(double number) const { return Datum::of_double(number); }
    Datum operator()(const OwnedText& made) const { return texts.copy(made.view()); }
    Datum operator()(TextPiece piece) const { return texts.copy(whole.part(piece.start, piece.size)); }
    Datum operator()(const std::vector<TextPiece>& pieces) const {
      Datum list = make_list(store, pieces.size());
      std::ranges::transform(pieces, elements_of(list).begin(), *this);
      return list;
    }
    Datum operator()(const std::vector<std::int64_t>& integers) const {
      Datum list = make_list(store, integers.size());
      std::ranges::transform(integers, elements_of(list).begin(), Datum::of_integer);
      return list;
    }

    Store& store;
    Texts& texts;
    TextView whole;
  };
  return std::visit(Converter{store_, texts_, arguments[0].text},
                    routines_.call(routine, std::span(arguments).first(operands.size())));
}

/// It sorts as if the keys were in one order, and then checks that they are.
Datum Objects::sort_by(const Datum& items, const Datum& keys) {
  const Values all = elements_of(keys);
  if (all.size() != elements_of(items).size()) not_a("a key for each item", keys);
  const auto holds = [&](bc::Operator op, std::size_t left, std::size_t right) {
    meter_.charge();
    return compare(op, all[left], all[right]) == true;
  };
  if (all.size() > 1 && all[0].is(Datum::Kind::Instance)) return {};
  std::vector<std::size_t> order(all.size());
  std::vector<std::size_t> merged(all.size());
  std::iota(order.begin(), order.end(), 0);
  for (std::size_t width = 1; width < all.size(); width *= 2, std::swap(order, merged)) {
    const auto at = [&](std::size_t place) { return order.data() + std::min(place, all.size()); };
    for (std::size_t start = 0; start < all.size(); start += 2 * width) {
      std::merge(at(start), at(start + width), at(start + width), at(start + 2 * width), merged.data() + start,
                 [&](std::size_t left, std::size_t right) { return holds(bc::Operator::Less, left, right); });
    }
  }
  for (std::size_t i = 1; i < all.size(); ++i) {
    if (!holds(bc::Operator::LessEqual, order[i - 1], order[i])) return {};
  }
  Datum sorted = make_list(store_, all.size());
  for (std::size_t i = 0; i < all.size(); ++i) elements_of(sorted)[i] = elements_of(items)[order[i]];
  return sorted;
}

std::int64_t Objects::item_index(Values items, const Datum& wanted, std::size_t start) {
  for (std::size_t at = start; at < items.size(); ++at) {
    meter_.charge();
    if (are_equal_items(items[at], wanted, 0) != false) return static_cast<std::int64_t>(at);
  }
  return -1;
}

std::size_t Objects::heap_rise(std::span<Datum> heap, std::size_t top, std::size_t at) {
  for (; at > top; at = (at - 1) / 2) {
    const Verdict is_less = compare(bc::Operator::Less, heap[at], heap[(at - 1) / 2]);
    if (is_less != true) return is_less ? top : at;
    std::swap(heap[at], heap[(at - 1) / 2]);
    meter_.charge();
  }
  return at;
}

std::size_t Objects::heap_sink(std::span<Datum> heap, std::size_t at) {
  for (std::size_t left = 2 * at + 1; left < heap.size(); left = 2 * at + 1) {
    const Verdict takes_left = left + 1 < heap.size() ? compare(bc::Operator::Less, heap[left], heap[left + 1]) : true;
    if (!takes_left) break;
    const std::size_t child = *takes_left ? left : left + 1;
    std::swap(heap[std::exchange(at, child)], heap[child]);
    meter_.charge();
  }
  return at;
}

Datum Objects::on_sequences(const ast::ObjectOperation& node, Values operands) {
  const auto list = [&]() -> const Datum& { return expect(operands[0], bc::ValueKind::List); };
  using enum bc::SequenceOpcode;
  switch (static_cast<bc::SequenceOpcode>(node.opcode)) {
    case ItemIndex: {
      const Values items = elements(operands[0]);
      return Datum::of_integer(item_index(items, operands[1], below(trap::max_length + 1, operands[2])));
    }
    case HeapRise: {
      const std::span<Datum> heap = elements_of(list());
      const std::size_t top = below(heap.size(), operands[1]);
      return of_size(heap_rise(heap, top, below(heap.size(), operands[2])));
    }
    case HeapSink: {
      const std::span<Datum> heap = elements_of(list());
      return of_size(heap_sink(heap, below(heap.size(), operands[1])));
    }
    case List: {
      Datum made = make_list(store_, operands.size());
      std::ranges::copy(operands, elements_of(made).begin());
      return made;
    }
    case ListAppend:
      resize_list(store_, list(), elements_of(list()).size() + 1);
      elements_of(list()).back() = operands[1];
      break;
    case ListResize: resize(list(), operands[1]); break;
    case ListCopy: copy_elements(operands); break;
    case ToTuple: return copy_as_tuple(list());
    case JoinTexts: {
      const TextView separator = text(operands[0]);
      return texts_.join(separator, elements(operands[1]));
    }
    case CodePoint: {
      const TextView characters = text(operands[0]);
      return Datum::of_integer(characters[below(characters.size(), operands[1])]);
    }
    case Character: return texts_.character(static_cast<char32_t>(below(code_point_count, operands[0])));
    case SortBy: return sort_by(list(), expect(operands[1], bc::ValueKind::List));
    case Routine: return call_routine(static_cast<bc::Routine>(node.index), operands);
  }
  return {};
}

}  // namespace lockstep::oracle
