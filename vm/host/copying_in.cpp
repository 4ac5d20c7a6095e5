// First the objects are checked and measured. Then they are all built in one block, so that nothing moves meanwhile.
#include <algorithm>

#include "host/copying.hpp"
#include "objects/objects.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

namespace lockstep::vm {
namespace {

bool has_entries(Object::Kind kind) { return kind >= Object::Kind::Dictionary && kind <= Object::Kind::FrozenSet; }
std::size_t entry_count(const Object& table) {
  return table.items().size() / (table.kind() == Object::Kind::Dictionary ? 2 : 1);
}

/// The sizes of a table's parts.
struct TableShape {
  explicit TableShape(std::uint64_t entries) : buckets(entries == 0 ? 0 : hashing::table_size_for_copy(entries)) {}

  std::uint64_t room() const { return 2 * buckets / 3; }
  Word index_header() const { return make_header(ObjectKind::String, sizeof(Probe::Bucket) * buckets); }
  Word entries_header() const { return make_header(ObjectKind::Vector, EntryFieldCount * room()); }
  std::uint64_t words() const {
    return 1 + TableFieldCount + object_words(index_header()) + object_words(entries_header());
  }

  std::uint64_t buckets;
};

/// Records in a list tend to have the same keys, and so can share them and skip their hashing.
bool have_same_keys(const Object& first, const Object& second) {
  if (first.kind() != Object::Kind::Dictionary || second.kind() != Object::Kind::Dictionary) return false;
  const std::span<const Object> ours = first.items();
  const std::span<const Object> theirs = second.items();
  if (ours.size() != theirs.size() || ours.empty()) return false;
  for (std::size_t i = 0; i < ours.size(); i += 2) {
    if (ours[i].kind() != Object::Kind::String || theirs[i].kind() != Object::Kind::String ||
        ours[i].text() != theirs[i].text())
      return false;
  }
  return true;
}

class Importer {
 public:
  Importer(Core& core, References& references)
      : core_(core), references_(references), has_objects_(core.program.loop == Loop::OnObjects) {}

  void copy(std::span<const Object> objects, Word* copies) {
    for (const Object& each : objects) measure(each);
    next_ = core_.heap.allocate_block(words_);
    for (const Object& each : objects) *copies++ = build(each);
  }

 private:
  void count(std::uint64_t words) {
    words_ += words;
    // Sharing lets a small Object stand for an astronomically large value.
    if (sizeof(Word) * words_ > core_.heap.max_bytes()) trap::heap_full(core_.heap.max_bytes());
  }

  void measure(const Object& object) {
    switch (object.kind()) {
      case Object::Kind::None:
      case Object::Kind::Boolean: return;
      case Object::Kind::Integer:
        if (!is_fixnum(object.integer()))
          fail(ErrorKind::Overflow, out_of_range(concat("the host's ", object.integer())));
        return;
      case Object::Kind::Double: return count(has_tag(pack_double(object.real()), double_tag) ? 0 : 2);
      case Object::Kind::String: return measure_text(object.text());
      case Object::Kind::Handle: return static_cast<void>(references_.value_of(object));
      case Object::Kind::Function:
        if (!has_objects_)
          refuse("this language can call a host's function only if `host_functions` declares it", object);
        if (*object.referent().type != typeid(ObjectFunction))
          refuse("only `host_function` can make a function", object);
        [[fallthrough]];
      case Object::Kind::Opaque: count(1 + LoanFieldCount); return measure_text(object.referent().name);
      default: return measure_container(object);
    }
  }

  void measure_text(std::string_view text) {
    const bool is_plain = is_ascii(text);
    if (!is_plain && !is_utf8(text)) fail(ErrorKind::Type, concat("the host's string ", quote(text), " is not UTF-8"));
    const std::uint64_t bytes =
        is_plain || !has_objects_ ? text.size() : std::uint64_t{count_characters(text)} << wide_shift;
    if (bytes > max_length - sizeof(Word)) trap::too_long();
    core_.meter.charge_bytes(bytes);
    count(2 + (bytes + sizeof(Word) - 1) / sizeof(Word));
  }

  void measure_container(const Object& container) {
    const std::span<const Object> items = container.items();
    if (items.size() > max_length / 8) trap::too_long();
    if (has_entries(container.kind()) && !has_objects_) refuse("this language has no dictionaries or sets", container);
    core_.meter.charge(1 + sizeof(Word) * items.size() / bytes_per_unit);
    count(has_entries(container.kind()) ? TableShape(entry_count(container)).words()
                                        : 2 + ListFieldCount + items.size());
    for (const Object& item : items) measure(item);
  }

  [[noreturn]] static void refuse(std::string_view why, const Object& object) {
    const std::string& name = object.kind() == Object::Kind::Function ? object.referent().name : "";
    fail(ErrorKind::Type, concat("the program cannot be given ", name.empty() ? "a " : "the ", to_string(object.kind()),
                                 name.empty() ? "" : ' ' + quote(name), ": ", why));
  }

  Word place(Word header) {
    Word* object = std::exchange(next_, next_ + object_words(header));
    next_[-1] = 0;  // A string may not fill it.
    *object = header;
    return tagged(object, tag_for(header_kind(header)));
  }

  Word build(const Object& object) {
    if (const std::optional<Word> word = as_immediate(object, core_.program.module.arithmetic)) return *word;
    switch (object.kind()) {
      case Object::Kind::Double: {
        const Word boxed = place(make_header(ObjectKind::Double, 1));
        field(boxed, 0) = std::bit_cast<Word>(object.real());
        return boxed;
      }
      case Object::Kind::String: return build_text(object.text());
      case Object::Kind::List:
      case Object::Kind::Tuple: return build_sequence(object);
      case Object::Kind::Handle: return references_.value_of(object);
      case Object::Kind::Opaque:
      case Object::Kind::Function: return build_loan(object);
      default: return build_table(object);
    }
  }

  Word build_text(std::string_view utf8) {
    if (!has_objects_) {
      const Word string = place(make_header(ObjectKind::String, utf8.size(), string_index(utf8)));
      std::ranges::copy(utf8, reinterpret_cast<char*>(fields_of(string)));
      return string;
    }
    const auto build_from = [&](TextView view) {
      const Word text = place(text_header(view.size(), view.is_wide()));
      field(text, TextHash) = 0;
      view.copy_to(characters_of(text), view.is_wide());
      return text;
    };
    return is_ascii(utf8) ? build_from(TextView(utf8)) : build_from(OwnedText::from_utf8(utf8).view());
  }

  Word build_sequence(const Object& sequence) {
    const std::span<const Object> items = sequence.items();
    const bool is_list = sequence.kind() == Object::Kind::List;
    const Word vector = has_objects_ && items.empty()
                            ? empty_tuple()
                            : place(make_header(ObjectKind::Vector, items.size(), is_list ? 0 : tuple_mark));
    Word* copies = elements_of(vector);
    for (std::size_t i = 0; i < items.size(); ++i) {
      core_.meter.check_at(i);
      const bool is_like_last = i > 0 && have_same_keys(items[i - 1], items[i]) &&
                                to_size(field(copies[i - 1], TableCount)) == entry_count(items[i]);
      copies[i] = is_like_last ? build_like(copies[i - 1], items[i].items()) : build(items[i]);
    }
    if (!is_list || !has_objects_) return vector;
    const Word list = place(make_header(ObjectKind::List, ListFieldCount));
    field(list, ListLength) = from_size(items.size());
    field(list, ListItems) = vector;
    return list;
  }

  Word build_table(const Object& object) {
    const bool has_values = object.kind() == Object::Kind::Dictionary;
    const TableShape shape(entry_count(object));
    const Word table = place(table_header(has_values                           ? bc::ValueKind::Dictionary
                                          : object.kind() == Object::Kind::Set ? bc::ValueKind::Set
                                                                               : bc::ValueKind::FrozenSet));
    const auto zeroed = [&](Word header) {
      const Word part = place(header);
      std::fill(fields_of(part), next_, 0);
      return part;
    };
    std::fill_n(fields_of(table), TableFieldCount, 0);
    field(table, TableRoom) = from_size(shape.room());
    field(table, TableEntries) = shape.buckets == 0 ? empty_tuple() : zeroed(shape.entries_header());
    field(table, TableIndex) = shape.buckets == 0 ? void_word : zeroed(shape.index_header());
    const std::span<const Object> items = object.items();
    for (std::size_t i = 0; i < items.size(); i += has_values ? 2 : 1) {
      core_.meter.charge();
      const Word key = build(items[i]);
      const Word value = has_values ? build(items[i + 1]) : void_word;
      // There is room for every entry, and nothing here is younger than the table, so this cannot collect.
      if (core_.objects->put(table, key, value) == declined)
        fail(ErrorKind::Type,
             unexpected_object(has_values ? "a plain key" : "a plain member of a set", items[i]).message);
    }
    return table;
  }

  Word duplicate(Word object) {
    const Word header = header_of(object);
    Word* copy = std::exchange(next_, next_ + object_words(header));
    std::copy_n(address_of(object), object_words(header), copy);
    return tagged(copy, object & tag_mask);
  }

  Word build_like(Word model, std::span<const Object> items) {
    const Word table = duplicate(model);
    field(table, TableEntries) = duplicate(field(model, TableEntries));
    field(table, TableIndex) = duplicate(field(model, TableIndex));
    for (std::size_t entry = 0; 2 * entry < items.size(); ++entry)
      entry_of(table, entry)[EntryValue] = build(items[2 * entry + 1]);
    return table;
  }

  Word build_loan(const Object& lent) {
    if (const Word known = references_.find_loan(lent); known != 0) return known;
    const Word loan = place(loan_header(lent.kind() == Object::Kind::Function));
    field(loan, LoanName) = build_text(lent.referent().name);
    references_.add_loan(loan, lent);
    return loan;
  }

  Core& core_;
  References& references_;
  bool has_objects_;
  std::uint64_t words_ = 0;
  Word* next_ = nullptr;
};

}  // namespace

void copy_in(std::span<const Object> objects, Word* copies, Core& core, References& references) {
  Importer(core, references).copy(objects, copies);
}

}  // namespace lockstep::vm
