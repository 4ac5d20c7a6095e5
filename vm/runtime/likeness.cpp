// Two vectors are taken to be alike from when they are first compared, and so are all that either was already
// taken to be like. If that is wrong, some other comparison fails. Nothing here allocates, so addresses hold still.
#include "runtime/likeness.hpp"

#include <unordered_map>
#include <utility>
#include <vector>

namespace lockstep::vm {
namespace {

/// Disjoint sets of vectors.
class Classes {
 public:
  /// False if they were in one class already.
  bool merge(Word a, Word b) {
    a = leader(a);
    b = leader(b);
    return a != b && parents_.emplace(a, b).second;
  }

 private:
  Word leader(Word member) {
    Word top = member;
    for (auto up = parents_.find(top); up != parents_.end(); up = parents_.find(top)) top = up->second;
    while (member != top) member = std::exchange(parents_[member], top);
    return top;
  }

  std::unordered_map<Word, Word> parents_;
};

}  // namespace

bool are_alike(Word left, Word right, Meter& meter) {
  Classes classes;
  std::vector<std::pair<Word, Word>> waiting;
  const auto may_be_alike = [&](Word a, Word b) {
    a = unwrapped(a);
    b = unwrapped(b);
    if (a == b) return true;
    if (!has_tag(a, vector_tag) || !has_tag(b, vector_tag) || length_of(a) != length_of(b)) return false;
    if (classes.merge(a, b)) waiting.emplace_back(a, b);
    return true;
  };
  if (!may_be_alike(left, right)) return false;
  while (!waiting.empty()) {
    const auto [a, b] = waiting.back();
    waiting.pop_back();
    for (std::size_t i = 0; i < length_of(a); ++i) {
      meter.charge();
      if (!may_be_alike(fields_of(a)[i], fields_of(b)[i])) return false;
    }
  }
  return true;
}

}  // namespace lockstep::vm
