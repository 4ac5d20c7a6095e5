// Making texts. Each is wide only if it must be, so equal texts have equal bytes.
#include <charconv>
#include <limits>

#include "engine/python_text.hpp"
#include "engine/traps.hpp"
#include "objects/objects.hpp"

namespace lockstep::vm {
namespace {

/// Gives where the next part goes.
char* write_part(TextView part, char* out, bool as_wide) {
  part.copy_to(out, as_wide);
  return out + (as_wide ? part.size() << wide_shift : part.size());
}

}  // namespace

Word Objects::new_text(std::uint64_t size, bool as_wide) {
  if (size > max_length) trap::too_long();
  const std::uint64_t bytes = as_wide ? size << wide_shift : size;
  meter_.charge_bytes(bytes);
  const Word text = heap_.allocate(ObjectKind::Text, sizeof(Word) + bytes, as_wide ? wide_shift : 0);
  field(text, TextHash) = 0;
  return text;
}

Word Objects::copy_text(TextView text) {
  const bool as_wide = text.needs_width();
  if (text.size() == 1 && !as_wide) return character(text[0]);
  const Word copy = new_text(text.size(), as_wide);
  text.copy_to(characters_of(copy), as_wide);
  return copy;
}

Word Objects::character(char32_t code) {
  return code < character_objects.size() ? narrow_character(static_cast<unsigned char>(code))
                                         : copy_text(TextView(&code, 1, true));
}

Word Objects::part_of_text(const Word& text, std::size_t start, std::size_t size) {
  if (size == text_size(text)) return text;
  if (size == 1) return character(view_of(text)[start]);
  const bool as_wide = view_of(text).part(start, size).needs_width();
  const Word part = new_text(size, as_wide);
  view_of(text).part(start, size).copy_to(characters_of(part), as_wide);
  return part;
}

Word Objects::concatenate_texts(const Word& left, const Word& right) {
  constexpr std::size_t shortest_worth_a_buffer = 128;
  const std::size_t start = text_size(left);
  const std::uint64_t size = std::uint64_t{start} + text_size(right);
  if (start == 0 || start == size) return start == 0 ? right : left;
  const bool as_wide = view_of(left).is_wide() || view_of(right).is_wide();
  const bool is_longest_prefix = !is_flat_text(left) && field(buffer_of(left), TextHash) == from_size(start);
  Word& buffer = made_[0];
  if (is_longest_prefix && size <= flat_size(buffer_of(left)) && is_wide(buffer_of(left)) == as_wide) {
    meter_.charge_bytes(size - start);
    buffer = buffer_of(left);
  } else {
    // Much room is left only for a text that has been added to before.
    const std::uint64_t room = start < shortest_worth_a_buffer ? 0 : is_longest_prefix ? size / 2 : size / 16;
    buffer = new_text(size + room, as_wide);
    view_of(left).copy_to(characters_of(buffer), as_wide);
  }
  view_of(right).copy_to(characters_of(buffer) + (as_wide ? start << wide_shift : start), as_wide);
  if (start < shortest_worth_a_buffer) return buffer;
  field(buffer, TextHash) = size << 1U;
  const Word prefix = heap_.allocate(ObjectKind::TextPrefix, PrefixFieldCount);
  field(prefix, TextHash) = 0;
  field(prefix, PrefixLength) = size << 1U;
  field(prefix, PrefixBuffer) = buffer;
  return prefix;
}

Word Objects::repeat_text(const Word& text, std::uint64_t times) {
  if (text_size(text) == 0 || times == 1) return text;
  if (Uint128{text_size(text)} * times > max_length) trap::too_long();
  const Word result = new_text(text_size(text) * times, times > 0 && view_of(text).is_wide());
  const std::string_view bytes = view_of(text).bytes();
  char* out = characters_of(result);
  const std::size_t total = bytes.size() * times;
  if (times > 0) std::copy(bytes.begin(), bytes.end(), out);
  for (std::size_t done = bytes.size(); done < total; done *= 2)
    std::copy_n(out, std::min(done, total - done), out + done);
  return result;
}

Word Objects::join_texts(const Word& separator, const Word& items) {
  const std::size_t count = item_count(items);
  meter_.charge_bytes(sizeof(Word) * count);
  std::uint64_t size = count > 1 ? std::uint64_t{text_size(separator)} * (count - 1) : 0;
  bool as_wide = count > 1 && view_of(separator).is_wide();
  for (const Word item : std::span(items_of(items), count)) {
    if (!is_text(item)) return void_word;
    size += text_size(item);
    as_wide = as_wide || is_wide(buffer_of(item));
  }
  if (count == 1) return items_of(items)[0];
  const Word result = new_text(size, as_wide);
  char* out = characters_of(result);
  for (std::size_t i = 0; i < count; ++i) {
    meter_.check_at(i);
    if (i > 0) out = write_part(view_of(separator), out, as_wide);
    out = write_part(view_of(items_of(items)[i]), out, as_wide);
  }
  return result;
}

Word Objects::text_of(Word value) {
  if (is_text(value)) return value;
  if (is_integer(value)) {
    std::array<char, std::numeric_limits<std::int64_t>::digits10 + 2> digits{};
    const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), to_integer(value)).ptr;
    return copy_text(TextView(digits.data(), static_cast<std::size_t>(end - digits.data()), false));
  }
  return is_double(value) ? copy_text(TextView(python_double(double_of(value)))) : declined;
}

Word Objects::list_of_pieces(const Word& text, std::span<const TextPiece> pieces) {
  Word& list = made_[0];
  Word& piece = made_[1];
  list = new_sequence(true, 0);
  resize(list, pieces.size());
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    meter_.check_at(i);
    piece = part_of_text(text, pieces[i].start, pieces[i].size);
    store([&] { return items_of(list) + i; }, piece);
  }
  return list;
}

Word Objects::call_routine(bc::Routine routine, Operands operands) {
  const std::string_view parameters = info(routine).parameters;
  for (std::size_t i = 0; i < operands.size(); ++i) {
    const Word given = operands[i];
    RoutineArgument& argument = routine_arguments_[i];
    if (parameters[i] == 'i') {
      argument.integer = to_integer(is_integer(given) ? given : expect(given, bc::ValueKind::Integer));
    } else if (parameters[i] == 't') {
      argument.text = view_of(is_text(given) ? given : expect(given, bc::ValueKind::Text));
    } else {
      argument.real = double_of(expect(given, bc::ValueKind::Double));
    }
  }
  const RoutineResult result = routines_.call(routine, std::span(routine_arguments_).first(operands.size()));
  if (const auto* holds = std::get_if<bool>(&result)) return from_boolean(*holds);
  if (const auto* integer = std::get_if<std::int64_t>(&result)) return from_integer(*integer);
  if (const auto* real = std::get_if<double>(&result)) return heap_.new_double(*real);
  if (const auto* text = std::get_if<OwnedText>(&result)) return copy_text(text->view());
  if (const auto* piece = std::get_if<TextPiece>(&result)) return part_of_text(operands[0], piece->start, piece->size);
  if (const auto* integers = std::get_if<std::vector<std::int64_t>>(&result)) {
    Word& list = made_[0];
    list = new_sequence(true, 0);
    resize(list, integers->size());
    std::ranges::transform(*integers, items_of(list), from_integer);
    return list;
  }
  const auto* pieces = std::get_if<std::vector<TextPiece>>(&result);
  return pieces != nullptr ? list_of_pieces(operands[0], *pieces) : void_word;
}

}  // namespace lockstep::vm
