#include "generate/shrinker.hpp"

#include <algorithm>
#include <cstdlib>
#include <set>
#include <utility>

#include "generate/pieces.hpp"
#include "system/signals.hpp"
#include "trees/source.hpp"

namespace lockstep::generator {
namespace {

using trees::Tree;

class Shrinker {
 public:
  Shrinker(Sample sample, const std::function<bool(const Sample&)>& fails, std::chrono::seconds time_limit)
      : best_(std::move(sample)),
        fails_(fails),
        source_(best_.subject.source, best_.subject.options, false),
        deadline_(std::chrono::steady_clock::now() + time_limit) {
    root_.items.assign(source_.forms.begin(), source_.forms.end());
    size_ = text().size();
  }

  Sample run() {
    for (std::size_t before = SIZE_MAX; size_ < before;) {
      before = size_;
      if (generator_.pieces_of != nullptr) drop_pieces();
      shrink_items(root_);
    }
    Sample plainer = best_;
    plainer.subject.options.arithmetic = "checked";
    if (best_.subject.options.arithmetic != "checked" && fails_(plainer)) best_ = plainer;
    for (plainer = best_; !plainer.input.empty() && !is_late(); best_ = plainer) {
      const std::size_t space = plainer.input.find_last_of(" \n");
      plainer.input.resize(space == std::string::npos ? 0 : space);
      if (!fails_(plainer)) break;
    }
    for (std::size_t at = 0; at < best_.subject.arguments.size(); ++at) shrink_argument(at);
    return best_;
  }

 private:
  void shrink_argument(std::size_t at) {
    const auto is_taken = [&](std::int64_t value) {
      Sample candidate = best_;
      if (std::abs(value) >= std::abs(std::exchange(candidate.subject.arguments[at], value))) return false;
      if (is_late() || !fails_(candidate)) return false;
      best_ = std::move(candidate);
      return true;
    };
    if (is_taken(0) || is_taken(1) || is_taken(-1)) return;
    while (is_taken(best_.subject.arguments[at] / 1000) || is_taken(best_.subject.arguments[at] / 10)) {
    }
  }

  std::string text() const {
    std::string all;
    for (const Tree& form : root_.items) all += source_.rules().to_source(form) + '\n';
    return all;
  }

  bool is_late() const { return std::chrono::steady_clock::now() > deadline_; }

  /// Whether the tree, as it now stands, is a shorter program that fails. If so it is the new best.
  bool is_better() {
    stop_if_interrupted();
    if (is_late()) return false;
    Sample candidate = best_;
    const std::string& source = candidate.subject.source = text();
    if (source.size() >= size_ || !tried_.insert(std::hash<std::string>()(source)).second || !fails_(candidate))
      return false;
    size_ = source.size();
    best_ = std::move(candidate);
    return true;
  }

  bool try_replacing(Tree& tree, Tree replacement) {
    std::swap(tree, replacement);
    if (is_better()) return true;
    tree = std::move(replacement);
    return false;
  }

  /// Many at a time at first, since each try may cost a run of someone's compiler.
  void drop_pieces() {
    std::vector<Piece> pieces = generator_.pieces_of(root_);
    for (std::size_t run = (pieces.size() + 1) / 2; run > 0; run /= 2) {
      for (std::size_t end = pieces.size(); end > 0 && !is_late();) {
        const std::size_t start = end - std::min(run, end);
        if (try_replacing(root_, generator_.without(root_, std::span(pieces).subspan(start, end - start))))
          pieces = generator_.pieces_of(root_);
        end = std::min(start, pieces.size());
      }
    }
  }

  /// By a literal, or by something inside it, as deep as the value of a binding.
  bool simplify(Tree& tree) {
    if (is_late() || (tree.kind == Tree::Kind::Name && !tree.is_variable())) return false;
    for (const Tree& literal :
         {Tree::of_integer(0, {}), Tree::of_integer(1, {}), Tree::of_boolean(true, {}), Tree::of_boolean(false, {})}) {
      if (try_replacing(tree, literal)) return true;
    }
    if (tree.kind == Tree::Kind::Integer) return try_replacing(tree, Tree::of_integer(tree.integer / 10, {}));
    std::vector<Tree> inner = tree.items;
    for (int level = 0; level < 3; ++level) {
      std::vector<Tree> deeper;
      for (const Tree& part : inner) {
        if ((part.kind != Tree::Kind::Name || part.is_variable()) && try_replacing(tree, part)) return true;
        deeper.insert(deeper.end(), part.items.begin(), part.items.end());
      }
      inner = std::move(deeper);
    }
    return false;
  }

  void shrink_items(Tree& list) {
    for (std::size_t i = generator_.needs_whole_forms ? 0 : list.items.size(); i-- > 0;) {
      const auto place = [&] { return list.items.begin() + static_cast<std::ptrdiff_t>(i); };
      Tree removed = std::move(*place());
      list.items.erase(place());
      if (!is_better()) list.items.insert(place(), std::move(removed));
    }
    for (Tree& item : list.items) {
      while (simplify(item)) {
      }
      shrink_items(item);
    }
  }

  Sample best_;
  const std::function<bool(const Sample&)>& fails_;
  trees::Source source_;
  const Generator& generator_ = generator_for(source_.language());
  Tree root_{Tree::Kind::List};
  std::chrono::steady_clock::time_point deadline_;
  std::size_t size_ = 0;  ///< Of the best, on as few lines as can be.
  std::set<std::size_t> tried_;
};

Sample shrink_as_text(Sample best, const std::function<bool(const Sample&)>& fails, std::chrono::seconds time_limit) {
  const auto deadline = std::chrono::steady_clock::now() + time_limit;
  std::set<std::string> tried;
  const Sample original = best;
  generator_for(*best.subject.options.language).shrink_text(original.subject.source, [&](const std::string& source) {
    stop_if_interrupted();
    if (std::chrono::steady_clock::now() > deadline) return false;
    if (source.size() >= best.subject.source.size() || !tried.insert(source).second) return false;
    Sample candidate = original;
    candidate.subject.source = source;
    if (!fails(candidate)) return false;
    best = std::move(candidate);
    return true;
  });
  return best;
}

}  // namespace

Sample shrink(Sample sample, const std::function<bool(const Sample&)>& fails, std::chrono::seconds time_limit) {
  if (generator_for(sample.subject.options.language.value_or(default_language)).shrink_text != nullptr)
    return shrink_as_text(std::move(sample), fails, time_limit);
  return Shrinker(std::move(sample), fails, time_limit).run();
}

}  // namespace lockstep::generator
