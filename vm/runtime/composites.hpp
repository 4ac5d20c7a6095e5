// Casts compose when they meet (Herman, Tomb and Flanagan, 2007). Any run of them on one value amounts to a Composite,
// whose size is bounded by the program's types. So a value has at most one wrapper, and a call one pending cast.
//
// Composites are made as a run needs them, and never twice. After the first time, composing two is a look-up.
#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <set>
#include <tuple>
#include <vector>

#include "engine/meter.hpp"
#include "link/linked_program.hpp"

namespace lockstep::vm {

/// The check that one of the module's casts makes at once, with the place that it blames.
struct Check {
  auto key() const { return std::tie(cast, blame.line, blame.column, blame.width, argument); }
  friend bool operator<(const Check& a, const Check& b) { return a.key() < b.key(); }

  std::uint32_t cast;
  Position blame;
  std::uint32_t argument = 0;
};

struct Composite {
  bool wraps() const { return !parts.empty(); }
  bool keeps_everything() const { return checks.empty(); }
  // Of a vector's wrapper.
  [[gnu::always_inline]] const Composite& for_reading(std::size_t index) const {
    return *parts[2 * index & index_mask];
  }
  [[gnu::always_inline]] const Composite& for_writing(std::size_t index) const {
    return *parts[(2 * index & index_mask) + 1];
  }

  /// In order. A check that repeats an earlier one could never fail, so it is left out.
  std::vector<Check> checks = {};
  /// As in bc::Cast; or none, if there is nothing for a wrapper to do.
  std::vector<const Composite*> parts = {};
  /// The checks of all the arguments' parts, in the order in which they come. It decides which of two is blamed.
  std::vector<Check> argument_checks = {};

  // The rest follows from those, and is for the dispatch loop.

  ShapeTest shape = {};  ///< All the checks as one.
  // Values that are sure to pass as they are, judged from the word alone.
  BitTest unchanged = {};
  BitTest outward = {};                     ///< As the result, or read from any element.
  BitTest inward = {};                      ///< As any argument, or written to any element.
  const Composite* outward_part = nullptr;  ///< The result's, or that for reading if every element has the same.
  std::size_t index_mask = 0;               ///< 0 if one pair of parts serves for every element.
  bool is_of_tuple = false;      ///< It has a pair of parts for each element of a tuple, which never changes.
  mutable Landing landing = {};  ///< Where a call returns to, if this is pending on its result.
  // The latest cast that was found to meet this one, coming before it, and what the two amount to.
  mutable const Composite* latest_first = nullptr;
  mutable const Composite* latest_composed = nullptr;
  mutable bool is_marked = false;
};

// NOLINTNEXTLINE(performance-no-int-to-ptr): a wrapper and a landing hold it as a word
inline const Composite& composite_at(Word address) { return *reinterpret_cast<const Composite*>(address); }
inline Word address_of(const Composite& composite) { return reinterpret_cast<Word>(&composite); }
inline const Composite& composite_of(Word wrapper) { return composite_at(untag(wrapper, other_tag)[1 + WrapperCast]); }

/// Fills in the header and fields at `object`.
[[gnu::always_inline]] inline Word make_wrapper(Word* object, Word root, const Composite& composite) {
  object[0] = make_header(ObjectKind::Wrapper, WrapperFieldCount);
  object[1 + WrapperRoot] = root;
  object[1 + WrapperCast] = address_of(composite);
  return tagged(object, other_tag);
}

/// `root` is not a wrapper.
[[gnu::always_inline]] inline bool has_shape(Word root, const ShapeTest& shape, const LinkedFunction* functions) {
  if (!shape.word.passes(root)) return false;
  if (!shape.is_of_object()) return true;
  const Word header = *untag(root, shape.word.pattern);
  return shape.header.passes(header) &&
         (shape.arity == ShapeTest::any_arity || functions[header_index(header)].arity == shape.arity);
}

/// For a value that has the shape. A tuple needs no wrapper if every element passes already.
[[gnu::always_inline]] inline bool needs_wrapper(Word root, const Composite& cast) {
  if (!cast.is_of_tuple) return cast.wraps();
  const Word* elements = untag(root, vector_tag) + 1;
  for (std::size_t i = 0; 2 * i < cast.parts.size(); ++i) {
    if (!cast.parts[2 * i]->unchanged.passes(elements[i])) return true;
  }
  return false;
}

/// Whether the cast is sure to leave every result of the closure as it is.
[[gnu::always_inline]] inline bool always_passes(const Composite& cast, Word closure, const LinkedProgram& program) {
  return cast.unchanged.passes(program.sample_results[header_index(header_of(closure))]);
}

class Composites {
 public:
  Composites(const LinkedProgram& program, Meter& meter) : program_(program), meter_(meter) {}

  /// Before each run.
  void configure(std::uint64_t max_heap) {
    max_heap_ = max_heap;
    if (by_site_.size() != program_.cast_sites) by_site_.resize(program_.cast_sites);
  }

  /// For when nothing refers to any of them.
  void clear() {
    if (bytes_ != 0) discard_all();
  }

  // For the dispatch loop. Each gives null until the function after it has been called.

  const Composite* find_for_site(std::size_t site) const { return by_site_[site]; }
  const Composite& for_site(const Instruction* pc);
  const Composite* const* by_site() const { return by_site_.data(); }

  [[gnu::always_inline]] const Composite* find_composed(const Composite& first, const Composite& second) const {
    if (second.latest_first == &first) return second.latest_composed;
    const Meeting& found = meetings_[place_of(first, second)];
    second.latest_first = found.first;
    return second.latest_composed = found.composed;
  }
  const Composite& compose(const Composite& first, const Composite& second);

  // Casts that meet in ever new orders would fill the table. When it is crowded, mark all that are in use and sweep.

  bool is_crowded() const { return bytes_ > next_sweep_; }
  static void mark(const Composite& used);
  /// `work` is how many bytes were searched, which decides how soon to do so again. Fails with `memory`.
  void sweep(std::size_t work);

 private:
  static constexpr std::size_t least_limit = std::size_t{1} << 20;
  static constexpr std::size_t least_growth = least_limit / 4;
  static constexpr std::size_t bytes_per_charge = std::size_t{16} << 10;

  struct Meeting {
    const Composite* first = nullptr;
    const Composite* second = nullptr;
    const Composite* composed = nullptr;
  };

  struct ByMeaning {
    bool operator()(const Composite& a, const Composite& b) const;
  };

  /// Where the pair is in `meetings_`, or else the free place where it would go.
  [[gnu::always_inline]] std::size_t place_of(const Composite& first, const Composite& second) const {
    std::size_t place = (address_of(first) * 31 + address_of(second)) * 0x9E3779B97F4A7C15U >> 32U;
    for (;; ++place) {
      const Meeting& meeting = meetings_[place & place_mask_];
      if ((meeting.first == &first && meeting.second == &second) || meeting.first == nullptr)
        return place & place_mask_;
    }
  }

  std::uint64_t most_bytes() const { return std::max<std::uint64_t>(max_heap_, least_limit); }
  const Composite& translate(std::uint32_t cast, Position blame, std::map<std::uint32_t, const Composite*>& done);
  std::vector<Check> join(const std::vector<Check>& first, const std::vector<Check>& second) const;
  const Composite& intern(Composite composite);
  void remember(Meeting meeting);
  void forget_meetings();
  void discard_all();

  const LinkedProgram& program_;
  Meter& meter_;
  std::set<Composite, ByMeaning> all_;
  std::vector<const Composite*> by_site_;
  std::vector<Meeting> meetings_{1};  ///< A hash table with open addressing, which the loop can search with no call.
  std::size_t place_mask_ = 0;
  std::size_t meeting_count_ = 0;
  std::size_t bytes_ = 0;
  std::size_t next_sweep_ = least_growth;
  std::size_t unpaid_bytes_ = 0;
  std::uint64_t max_heap_ = 0;
};

}  // namespace lockstep::vm
