// Identity, equality, order and hashes. These recurse no deeper than a plain value nests.
#include <algorithm>

#include "engine/hashing.hpp"
#include "oracle/objects.hpp"
#include "oracle/objects/lists.hpp"
#include "oracle/primitives/numbers.hpp"

namespace lockstep::oracle {
namespace {

template <typename T>
bool relation_holds(bc::Operator op, const T& left, const T& right) {
  switch (op) {
    case bc::Operator::Equal: return left == right;
    case bc::Operator::NotEqual: return left != right;
    case bc::Operator::Less: return left < right;
    case bc::Operator::LessEqual: return left <= right;
    case bc::Operator::Greater: return left > right;
    default: return left >= right;
  }
}

bool are_both(Datum::Kind kind, const Datum& left, const Datum& right) { return left.is(kind) && right.is(kind); }
bool is_empty_tuple(const Datum& value) { return value.is(Datum::Kind::Vector) && value.items().empty(); }
bool has_own_equality(const Datum& value) {
  return value.is(Datum::Kind::Instance) && !has_trait(value, bc::plain_by_identity);
}

bool texts_relate(bc::Operator op, const Datum& left, const Datum& right, Meter& meter) {
  meter.charge_bytes(std::min(characters_of(left).size(), characters_of(right).size()));
  return relation_holds(op, characters_of(left), characters_of(right));
}

}  // namespace

bool Objects::are_identical(const Datum& left, const Datum& right) {
  if (left.is_identical_to(right) || (is_empty_tuple(left) && is_empty_tuple(right))) return true;
  return are_both(Datum::Kind::Text, left, right) && texts_relate(bc::Operator::Equal, left, right, meter_);
}

Objects::Verdict Objects::are_equal(const Datum& left, const Datum& right, int depth) {
  if (is_number(left) && is_number(right)) return exactly(left) == exactly(right);
  if (has_own_equality(left) || has_own_equality(right)) return std::nullopt;
  if (left.kind() != right.kind()) return false;
  if (left.is(Datum::Kind::Text)) return texts_relate(bc::Operator::Equal, left, right, meter_);
  if (left.is(Datum::Kind::Table) || left.is(Datum::Kind::Method)) return std::nullopt;
  if (!has_elements(left)) return left.is_identical_to(right);

  const Values ours = elements_of(left);
  const Values theirs = elements_of(right);
  if (ours.size() != theirs.size()) return false;
  if (depth == bc::deepest_plain_value) return std::nullopt;
  Verdict so_far = true;
  for (std::size_t i = 0; i < ours.size() && so_far == true; ++i) {
    meter_.charge();
    so_far = are_equal_items(ours[i], theirs[i], depth + 1);
  }
  return so_far;
}

/// Sequences are ordered as their first elements that differ are, or else by length.
Objects::Verdict Objects::are_ordered(bc::Operator op, const Datum& left, const Datum& right, int depth) {
  if (is_number(left) && is_number(right)) return relation_holds(op, exactly(left), exactly(right));
  if (are_both(Datum::Kind::Text, left, right)) return texts_relate(op, left, right, meter_);
  if (left.kind() != right.kind() || !has_elements(left) || depth == bc::deepest_plain_value) return std::nullopt;

  const Values ours = elements_of(left);
  const Values theirs = elements_of(right);
  for (std::size_t i = 0; i < ours.size() && i < theirs.size(); ++i) {
    meter_.charge();
    const Verdict are_alike = are_equal_items(ours[i], theirs[i], depth + 1);
    if (!are_alike) return std::nullopt;
    if (!*are_alike) return are_ordered(op, ours[i], theirs[i], depth + 1);
  }
  return relation_holds(op, ours.size(), theirs.size());
}

Objects::Verdict Objects::compare(bc::Operator op, const Datum& left, const Datum& right) {
  if (is_whole(left) && is_whole(right)) return relation_holds(op, left.integer(), right.integer());
  if (op != bc::Operator::Equal && op != bc::Operator::NotEqual) return are_ordered(op, left, right, 0);
  const Verdict equality = are_equal(left, right, 0);
  return equality && op == bc::Operator::NotEqual ? Verdict(!*equality) : equality;
}

/// Objects are numbered in the order that they are asked.
std::optional<std::int64_t> Objects::identity_of(const Datum& value) {
  if (!value.is_object() || value.is(Datum::Kind::Text) || value.is(Datum::Kind::String) || is_empty_tuple(value)) {
    return std::nullopt;
  }
  std::int64_t& identity = value.object().number;
  if (identity == 0) identity = ++last_identity_;
  return identity;
}

std::optional<std::int64_t> Objects::hash_of(const Datum& value, int depth) {
  if (value.is(Datum::Kind::Text)) {
    std::int64_t& hash = value.object().number;
    if (hash != 0) return hash;
    meter_.charge_bytes(characters_of(value).size());
    return hash = hashing::of_text(characters_of(value));
  }
  if (is_whole(value)) return hashing::of_integer(value.integer());
  if (value.is(Datum::Kind::Double)) return hashing::of_double(value.real());
  if (value.is(Datum::Kind::Void)) return hashing::of_void;
  if (value.is(Datum::Kind::Instance)) return has_own_equality(value) ? std::nullopt : identity_of(value);
  if (value.is(Datum::Kind::Closure) || value.is(Datum::Kind::Class)) return identity_of(value);
  if (kind_of(value) == bc::ValueKind::FrozenSet && Table(value).count() <= bc::most_members_hashed) {
    const Table members(value);
    meter_.charge(static_cast<std::uint64_t>(members.end()));
    std::int64_t hash = members.count();
    for (Table::Entry entry = members.after(-1); entry != Table::none; entry = members.after(entry))
      hash = hashing::with_member(hash, members.hash(entry));
    return hash;
  }
  if (!value.is(Datum::Kind::Vector) || depth == bc::deepest_plain_value) return std::nullopt;
  std::int64_t hash = hashing::of_empty_tuple;
  for (const Datum& element : value.items()) {
    meter_.charge();
    const std::optional<std::int64_t> own = hash_of(element, depth + 1);
    if (!own) return std::nullopt;
    hash = hashing::extended(hash, *own);
  }
  return hash;
}

}  // namespace lockstep::oracle
