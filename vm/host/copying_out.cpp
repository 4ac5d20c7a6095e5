// The recursion here is bounded by `Object::max_depth`.
#include "host/copying.hpp"
#include "objects/objects.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

namespace lockstep::vm {
namespace {

class Exporter {
 public:
  Exporter(Core& core, const Inspector& inspect, References& references, const Limits& limits)
      : core_(core), inspect_(inspect), references_(references), limits_(limits) {}

  /// A container that is being copied.
  struct Open {
    Word container;
    const Open* outer;
    std::uint32_t depth;
  };

  Object copy(Word value, const Open* outer) {
    if (is_integer(value)) return to_integer(value);
    if (is_double(value)) return double_of(value);
    if (is_boolean(value)) return value == true_word;
    if (value == void_word) return {};
    if (is_text(value)) return copy_text(view_of(value));
    if (is_kind(value, ObjectKind::String)) return copy_string(string_of(value));
    if (is_loan(value)) return references_.lent_as(value);
    if (is_table(value)) return copy_table(value, outer);
    if (is_sequence(unwrapped(value))) return copy_sequence(unwrapped(value), outer);
    return handle_for(value);
  }

  /// Sharing lets a small heap stand for an astronomically large value.
  void count(std::uint64_t bytes) {
    bytes_ += bytes;
    if (bytes_ > limits_.max_value_size) {
      fail(ErrorKind::TooLarge, concat("the value is too large for the host: its copy would take more than ",
                                       limits_.max_value_size, " bytes"));
    }
    core_.meter.charge_bytes(bytes);
  }

 private:
  using Kind = Object::Kind;

  Object copy_string(std::string_view utf8) {
    count(utf8.size());
    return utf8;
  }

  Object copy_text(TextView text) {
    if (!text.is_wide() && is_ascii(text.bytes())) return copy_string(text.bytes());
    constexpr std::size_t longest_part = std::size_t{1} << 16;
    std::string utf8;
    for (std::size_t done = 0; done < text.size(); done += longest_part) {
      const std::string part = text.part(done, std::min(text.size() - done, longest_part)).utf8();
      if (text.is_wide() && !is_utf8(part))
        fail(ErrorKind::Type, "a string with a surrogate cannot go to the host, as it is not UTF-8");
      count(part.size());
      utf8 += part;
    }
    return utf8;
  }

  Open open(Word container, std::size_t items, const Open* outer) {
    for (const Open* each = outer; each != nullptr; each = each->outer) {
      if (each->container == container)
        fail(ErrorKind::Type, concat(inspect_.brief(container), " cannot go to the host, as it contains itself"));
    }
    const std::uint32_t depth = outer != nullptr ? outer->depth + 1 : 1;
    if (depth > Object::max_depth)
      fail(ErrorKind::TooLarge,
           concat("the value is too deep for the host: it nests more than ", Object::max_depth, " levels"));
    count(sizeof(Object) * (std::uint64_t{items} + 2) + depth);
    return {container, outer, depth};
  }

  Object copy_item(Word item, std::size_t index, const Open& container) {
    core_.meter.check_at(index);
    return copy(item, &container);
  }

  Object copy_sequence(Word sequence, const Open* outer) {
    const Open opened = open(sequence, item_count(sequence), outer);
    const Word* items = items_of(sequence);
    const bool as_tuple = is_vector(sequence) && (is_tuple(sequence) || core_.program.loop == Loop::OnObjects);
    return Object::generate(as_tuple ? Kind::Tuple : Kind::List, item_count(sequence),
                            [&](std::size_t index) { return copy_item(items[index], index, opened); });
  }

  Object copy_table(Word table, const Open* outer) {
    const auto kind = static_cast<bc::ValueKind>(header_index(header_of(table)));
    const bool has_values = kind == bc::ValueKind::Dictionary;
    const std::size_t items = to_size(field(table, TableCount)) * (has_values ? 2 : 1);
    const Open opened = open(table, items, outer);
    core_.meter.charge_bytes(to_size(field(table, TableEnd)));
    const Word* entry = nullptr;
    std::size_t next = to_size(field(table, TableFirst));
    const auto item = [&](std::size_t index) {
      if (has_values && index % 2 == 1) return copy_item(entry[EntryValue], index, opened);
      do entry = entry_of(table, next++);
      while (entry[EntryKey] == unbound_word);
      return copy_item(entry[EntryKey], index, opened);
    };
    return Object::generate(has_values                   ? Kind::Dictionary
                            : kind == bc::ValueKind::Set ? Kind::Set
                                                         : Kind::FrozenSet,
                            items, item);
  }

  std::int64_t identity_of(Word value) {
    if (!is_object(value)) return 0;
    if (is_class(value) || is_instance(value)) return to_integer(core_.objects->identity(value));
    // The collector cannot number what lies outside the heap.
    const std::uint32_t index = header_index(header_of(value));
    if (is_kind(value, ObjectKind::Closure) && address_of(value) == &core_.program.bare_closures[index])
      return -std::int64_t{index} - 1;
    return core_.heap.identity(value);
  }

  std::string title_of(Word value) const {
    constexpr std::size_t longest_name = 100;
    const bc::Function* function = inspect_.function(value);
    if (function == nullptr) return inspect_.brief(value);
    return concat("<function ", printable(function->name.substr(0, std::min(function->name.find('\n'), longest_name))),
                  '>');
  }

  Object handle_for(Word value) {
    constexpr std::uint64_t bytes_of_a_handle = 256;
    count(bytes_of_a_handle);
    return references_.new_handle(value, title_of(value), identity_of(unwrapped(value)));
  }

  Core& core_;
  const Inspector& inspect_;
  References& references_;
  const Limits& limits_;
  std::uint64_t bytes_ = 0;
};

}  // namespace

Object copy_out(Word value, Core& core, const Inspector& inspect, References& references, const Limits& limits) {
  return Exporter(core, inspect, references, limits).copy(value, nullptr);
}

std::vector<Object> copy_out(std::span<const Word> values, Core& core, const Inspector& inspect, References& references,
                             const Limits& limits) {
  Exporter exporter(core, inspect, references, limits);
  exporter.count(sizeof(Object) * std::uint64_t{values.size()});
  std::vector<Object> copies;
  copies.reserve(values.size());
  for (const Word value : values) copies.push_back(exporter.copy(value, nullptr));
  return copies;
}

}  // namespace lockstep::vm
