#include "engine/routines/search.hpp"

#include <algorithm>

namespace lockstep {
namespace {

/// What it costs to stop at a place that might match, in characters read.
constexpr std::size_t cost_of_a_try = 8;

/// Charges as a search goes, so that one which takes quadratic time runs out of fuel. It counts characters and not
/// bytes, so that the price does not depend on how an engine keeps the text.
class Search {
 public:
  Search(TextView text, TextView wanted, Meter& meter) : text_(text), wanted_(wanted), meter_(meter) {}

  /// The first place from `start` and before `stop` that has the first character, or else `stop`.
  std::size_t next_try(std::size_t start, std::size_t stop) {
    std::size_t at = start;
    if (text_.is_wide() || wanted_[0] > 0xFF) {
      while (at < stop && text_[at] != wanted_[0]) meter_.check_at(at++);
    } else {
      at = std::min(text_.bytes().substr(0, stop).find(static_cast<char>(wanted_[0]), start), stop);
    }
    pay(at - start);
    return at;
  }

  bool matches(std::size_t at) {
    const std::size_t last = wanted_.size() - 1;
    const bool ends_match = text_[at] == wanted_[0] && text_[at + last] == wanted_[last];
    std::size_t same = 0;
    while (ends_match && same < last && text_[at + same] == wanted_[same]) meter_.check_at(same++);
    pay(cost_of_a_try + same);
    return ends_match && same == last;
  }

 private:
  void pay(std::size_t characters) {
    owed_ += characters;
    if (owed_ < bytes_per_unit) return;
    meter_.charge_bytes(owed_);
    owed_ %= bytes_per_unit;
  }

  TextView text_;
  TextView wanted_;
  Meter& meter_;
  std::uint64_t owed_ = 0;
};

}  // namespace

std::optional<std::size_t> find_text(TextView text, TextView wanted, Meter& meter) {
  if (wanted.size() > text.size()) return std::nullopt;
  if (wanted.empty()) return 0;
  Search search(text, wanted, meter);
  const std::size_t stop = text.size() - wanted.size() + 1;
  for (std::size_t at = 0; (at = search.next_try(at, stop)) < stop; ++at) {
    if (search.matches(at)) return at;
  }
  return std::nullopt;
}

std::optional<std::size_t> find_last_text(TextView text, TextView wanted, Meter& meter) {
  if (wanted.size() > text.size()) return std::nullopt;
  if (wanted.empty()) return text.size();
  Search search(text, wanted, meter);
  for (std::size_t at = text.size() - wanted.size() + 1; at-- > 0;) {
    if (search.matches(at)) return at;
  }
  return std::nullopt;
}

}  // namespace lockstep
