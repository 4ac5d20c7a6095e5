#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/routines/routines.hpp"
#include "oracle/objects/fields.hpp"
#include "oracle/objects/table.hpp"
#include "oracle/objects/texts.hpp"
#include "oracle/primitives.hpp"

namespace lockstep::oracle {

/// Whether so many positional arguments are the function's parameters as they stand.
inline bool takes_just(const ast::Function& function, std::size_t count) {
  return function.parameters.size() == count && !function.has_rest &&
         (!function.signature || function.signature->positional == count);
}

/// What the instructions on objects mean, but for those that move control. A trap is thrown as a Failure.
class Objects {
 public:
  using Values = std::span<const Datum>;

  Objects(const Environment& environment, Store& store, Meter& meter, const Primitives& primitives,
          const std::vector<Datum>& constants)
      : store_(store), meter_(meter), primitives_(primitives), constants_(constants), routines_(environment, meter) {}

  /// It may decline. Of `get_method`, it gives only what to call.
  Datum apply(const ast::ObjectOperation& node, Values operands) {
    switch (info(node.opcode).domain) {
      case bc::Domain::Operator: return on_operators(node, operands);
      case bc::Domain::Sequence: return on_sequences(node, operands);
      case bc::Domain::Table: return on_tables(node.opcode, operands);
      default: return on_classes(node, operands);
    }
  }

  /// Gives the closure that a call reaches, and turns `arguments` into its parameters. Declines if they do not fit.
  Datum resolve_call(Datum callee, std::vector<Datum>& arguments, Values keywords);

  /// What `get_attribute` calls in place of its fallback, or unbound.
  Datum getter(const Datum& value, const Datum& name);

  // These trap on a value of another kind.
  const Datum& expect(const Datum& value, bc::ValueKind kind) const {
    if (kind_of(value) != kind) not_of_kind(kind, value);
    return value;  // NOLINT(bugprone-return-const-ref-from-parameter): a copy would count a reference
  }
  TextView text(const Datum& value) const { return characters_of(expect(value, bc::ValueKind::Text)); }

  void finish_output() { routines_.finish(); }

 private:
  /// Nothing if only the library can tell, because a class may have a say.
  using Verdict = std::optional<bool>;

  static Datum declined() { return Datum(Datum::Kind::Declined); }
  static Datum unbound() { return Datum(Datum::Kind::Unbound); }
  static Datum of_verdict(Verdict verdict) { return verdict ? Datum::of_boolean(*verdict) : declined(); }
  static Datum of_size(std::size_t size) { return Datum::of_integer(static_cast<std::int64_t>(size)); }

  // The folder objects/ has the rest. First, checks.cpp.
  std::int64_t integer(const Datum& value) const { return expect(value, bc::ValueKind::Integer).integer(); }
  /// An integer from 0 up to, but not including, `end`.
  std::size_t below(std::uint64_t end, const Datum& value) const;
  /// Of a tuple or a list.
  std::span<Datum> elements(const Datum& value) const;
  [[noreturn]] void not_of_kind(bc::ValueKind kind, const Datum& found) const;
  [[noreturn]] void not_a(std::string_view wanted, const Datum& found) const;

  // operators.cpp
  Datum on_operators(const ast::ObjectOperation& node, Values operands);
  Verdict contains(const Datum& container, const Datum& wanted);
  Datum item_at(const Datum& sequence, std::size_t place);
  Datum subscript(const Datum& container, const Datum& index);
  Datum store_subscript(const Datum& container, const Datum& index, const Datum& value);
  Datum advance_walk(std::span<Datum> fields);
  Datum next_item(const Datum& source, const Datum& index);
  Datum slice(const Datum& whole, Values bounds);
  Datum unpack(const Datum& sequence, const Datum& count);
  Datum text_of(const Datum& value);

  // arithmetic.cpp
  Datum binary(bc::Operator written, const Datum& left, const Datum& right);
  static Datum on_wholes(bc::Operator op, const Datum& first, const Datum& second);
  static Datum on_doubles(bc::Operator op, double left, double right);
  static Datum unary(bc::Operator op, const Datum& operand);
  Datum repeat(const Datum& repeated, std::int64_t times);

  // comparison.cpp
  bool are_identical(const Datum& left, const Datum& right);
  Verdict are_equal(const Datum& left, const Datum& right, int depth);
  /// Inside a container, a value equals itself whatever it is.
  Verdict are_equal_items(const Datum& left, const Datum& right, int depth) {
    return left.is_identical_to(right) ? true : are_equal(left, right, depth);
  }
  Verdict are_ordered(bc::Operator op, const Datum& left, const Datum& right, int depth);
  Verdict compare(bc::Operator op, const Datum& left, const Datum& right);
  std::optional<std::int64_t> hash_of(const Datum& value, int depth = 0);
  std::optional<std::int64_t> identity_of(const Datum& value);

  // sequences.cpp
  Datum on_sequences(const ast::ObjectOperation& node, Values operands);
  /// A list if `model` is one, and otherwise a tuple. Its elements start as void.
  Datum sequence_like(const Datum& model, Uint128 length);
  Datum copy_as_tuple(const Datum& list);
  void resize(const Datum& list, const Datum& length);
  void copy_elements(Values operands);
  Datum sort_by(const Datum& items, const Datum& keys);
  std::int64_t item_index(Values items, const Datum& wanted, std::size_t start);
  std::size_t heap_rise(std::span<Datum> heap, std::size_t top, std::size_t at);
  std::size_t heap_sink(std::span<Datum> heap, std::size_t at);
  Datum call_routine(bc::Routine routine, Values operands);

  // tables.cpp
  Datum on_tables(bc::Opcode opcode, Values operands);
  /// The key's entry, or `Table::none`. Nothing if only the library can tell.
  std::optional<Table::Entry> find(const Table& table, const Datum& key, std::optional<std::int64_t> hash);
  Datum put(Table table, const Datum& key, const Datum& value);
  bool merge_one(Table table, const Datum& key, const Datum& value, std::optional<std::int64_t> hash, Values filter,
                 bool is_new);
  Table::Entry merge(Table table, const Datum& source, Values filter);
  Datum advance_cursor(const Datum& cursor);
  Table::Entry probe(const Table& table, std::int64_t hash, Table::Entry after);
  Table::Entry entry_in_use(const Table& table, const Datum& entry) const;

  // classes.cpp
  Datum on_classes(const ast::ObjectOperation& node, Values operands);
  Datum make_class(Values operands);
  const Datum& class_of(const Datum& value) const;
  Datum new_instance(const Datum& type);
  Datum remembered(const Datum& value, const Datum& name);
  void remember(Values operands);
  Datum get_member(const Datum& value, const Datum& name, bool is_for_call);
  Datum get_slots(const Datum& instance, const Datum& slots);
  void set_slots(const Datum& instance, const Datum& slots, const Datum& values);
  Datum make_method(const Datum& callee, const Datum& receiver);
  Datum unbound_slots(std::size_t count);
  void set_slot(const Datum& instance, std::size_t slot, const Datum& value);

  // functions.cpp
  const ast::Function& function(const Datum& value) const;
  /// Fills `plan_`, or gives why it cannot.
  std::string plan_call(const ast::Function& callee, std::size_t count, Values keywords);
  void follow_plan(const bc::Signature& signature, std::vector<Datum>& arguments, Values keywords);
  Datum describe_function(const ast::Function& described);

  Store& store_;
  Meter& meter_;
  const Primitives& primitives_;
  const std::vector<Datum>& constants_;
  Routines routines_;
  Texts texts_{store_, meter_};
  std::array<Datum, bc::value_kind_count> classes_of_kinds_;
  std::int64_t last_identity_ = 0;
  bc::ArgumentPlan plan_;
};

}  // namespace lockstep::oracle
