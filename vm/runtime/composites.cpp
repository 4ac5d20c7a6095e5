#include "runtime/composites.hpp"

#include <algorithm>

#include "engine/traps.hpp"
#include "support/stack.hpp"

namespace lockstep::vm {
namespace {

bool is_of_function(const ShapeTest& shape) { return shape.arity != ShapeTest::any_arity; }

/// Whether that part casts what comes out of the wrapped value, rather than what goes in.
bool leads_out(const Composite& whole, std::size_t part) {
  return is_of_function(whole.shape) ? part + 1 == whole.parts.size() : part % 2 == 0;
}

std::size_t footprint(const Composite& composite) {
  return sizeof(Composite) + sizeof(Word) * composite.parts.size() +
         sizeof(Check) * (composite.checks.size() + composite.argument_checks.size());
}

}  // namespace

bool Composites::ByMeaning::operator()(const Composite& a, const Composite& b) const {
  if (a.parts != b.parts) return std::ranges::lexicographical_compare(a.parts, b.parts);
  return std::tie(a.checks, a.argument_checks) < std::tie(b.checks, b.argument_checks);
}

const Composite& Composites::for_site(const Instruction* pc) {
  if (by_site_[pc->k] == nullptr) {
    const Site& site = program_.site(pc);
    std::map<std::uint32_t, const Composite*> done;
    by_site_[pc->k] = &translate(static_cast<std::uint32_t>(site.source.operand), site.position, done);
  }
  return *by_site_[pc->k];
}

const Composite& Composites::translate(std::uint32_t cast, Position blame,
                                       std::map<std::uint32_t, const Composite*>& done) {
  if (const auto known = done.find(cast); known != done.end()) return *known->second;
  if (is_stack_low()) return *on_more_stack([&] { return &translate(cast, blame, done); });
  const bc::Cast& source = program_.module.casts[cast];
  Composite made{.shape = program_.casts[cast].shape};
  if (source.kind != bc::Cast::Kind::Keep) made.checks.push_back({cast, blame});
  for (std::uint32_t i = 0; i < source.parts.size() && program_.casts[cast].wraps; ++i) {
    const Composite* part = made.parts.emplace_back(&translate(source.parts[i], blame, done));
    const bool is_argument = is_of_function(made.shape) && i + 1 < source.parts.size();
    if (is_argument && !part->keeps_everything()) made.argument_checks.push_back({source.parts[i], blame, i});
  }
  return *(done[cast] = &intern(std::move(made)));
}

/// One list and then the other, less each check that asks what an earlier one did.
std::vector<Check> Composites::join(const std::vector<Check>& first, const std::vector<Check>& second) const {
  std::vector<Check> joined;
  std::set<std::tuple<std::uint32_t, bc::Cast::Kind, std::uint32_t, std::size_t>> asked;
  for (const std::vector<Check>* checks : {&first, &second}) {
    for (const Check& check : *checks) {
      const bc::Cast& cast = program_.module.casts[check.cast];
      if (asked.emplace(check.argument, cast.kind, cast.struct_type, cast.parts.size()).second) joined.push_back(check);
    }
  }
  return joined;
}

const Composite& Composites::compose(const Composite& first, const Composite& second) {
  if (const Composite* known = find_composed(first, second)) return *known;
  if (is_stack_low()) return *on_more_stack([&] { return &compose(first, second); });
  Composite made{.checks = join(first.checks, second.checks), .shape = both(first.shape, second.shape)};
  // No value passes checks that contradict each other, so then there is no wrapper to think of.
  if (made.shape.word.is_possible()) {
    // What comes out meets the inner cast first, and what goes in the outer.
    made.argument_checks = join(second.argument_checks, first.argument_checks);
    made.parts = first.parts.size() > second.parts.size() ? first.parts : second.parts;
    for (std::size_t i = 0; i < made.parts.size() && first.wraps() && second.wraps(); ++i) {
      const Composite& inner = *first.parts[i % first.parts.size()];
      const Composite& outer = *second.parts[i % second.parts.size()];
      made.parts[i] = leads_out(made, i) ? &compose(inner, outer) : &compose(outer, inner);
    }
  }
  const Composite& composed = intern(std::move(made));
  remember({&first, &second, &composed});
  return composed;
}

const Composite& Composites::intern(Composite composite) {
  // Fuel bounds the work on a hostile table of casts. Those of an ordinary program come to less than a unit.
  unpaid_bytes_ += footprint(composite);
  meter_.charge(std::exchange(unpaid_bytes_, unpaid_bytes_ % bytes_per_charge) / bytes_per_charge);
  if (bytes_ / 2 > most_bytes()) trap::heap_full(max_heap_);
  composite.index_mask = composite.parts.size() == 2 ? 0 : SIZE_MAX;
  composite.unchanged = composite.shape.is_of_object() ? BitTest::never() : composite.shape.word;
  for (std::size_t i = 0, ways_out = 0; i < composite.parts.size(); ++i) {
    BitTest& direction = leads_out(composite, i) ? composite.outward : composite.inward;
    direction = both(direction, composite.parts[i]->unchanged);
    if (leads_out(composite, i)) composite.outward_part = ++ways_out == 1 ? composite.parts[i] : nullptr;
  }
  const Word tuple_header = make_header(ObjectKind::Vector, composite.parts.size() / 2, tuple_mark);
  composite.is_of_tuple = composite.shape.header == BitTest{~Word{0}, tuple_header} && composite.inward == BitTest{};
  const auto [kept, is_new] = all_.insert(std::move(composite));
  if (is_new) {
    kept->landing = landing_for(Op::ReturnCast, address_of(*kept));
    bytes_ += footprint(*kept);
  }
  return *kept;
}

void Composites::remember(Meeting meeting) {
  if (4 * (meeting_count_ + 1) > meetings_.size()) {
    const std::vector<Meeting> old = std::exchange(meetings_, std::vector<Meeting>(4 * meetings_.size()));
    place_mask_ = meetings_.size() - 1;
    for (const Meeting& each : old) {
      if (each.first != nullptr) meetings_[place_of(*each.first, *each.second)] = each;
    }
  }
  meetings_[place_of(*meeting.first, *meeting.second)] = meeting;
  meeting.second->latest_first = meeting.first;
  meeting.second->latest_composed = meeting.composed;
  ++meeting_count_;
  bytes_ += 4 * sizeof(Meeting);
}

void Composites::forget_meetings() {
  for (const Composite& each : all_) each.latest_first = nullptr;
  meetings_ = std::vector<Meeting>(1);
  place_mask_ = meeting_count_ = 0;
}

void Composites::mark(const Composite& used) {
  if (used.is_marked) return;
  if (is_stack_low()) return on_more_stack([&] { mark(used); });
  for (const Composite* part : used.parts) mark(*part);
  used.is_marked = true;
}

void Composites::sweep(std::size_t work) {
  if (bytes_ > most_bytes() / 2) std::ranges::fill(by_site_, nullptr);  // Those can be made again.
  for (const Composite* each : by_site_) {
    if (each != nullptr) mark(*each);
  }
  forget_meetings();
  std::erase_if(all_, [](const Composite& each) { return !std::exchange(each.is_marked, false); });
  bytes_ = 0;
  for (const Composite& each : all_) bytes_ += footprint(each);
  next_sweep_ = bytes_ + static_cast<std::size_t>(
                             std::min<std::uint64_t>(std::max({bytes_, work, least_growth}), most_bytes() / 2));
  if (bytes_ > most_bytes()) trap::heap_full(max_heap_);
}

void Composites::discard_all() {
  forget_meetings();
  std::ranges::fill(by_site_, nullptr);
  all_.clear();
  bytes_ = unpaid_bytes_ = 0;
  next_sweep_ = least_growth;
}

}  // namespace lockstep::vm
