#include "generate/shrinker.hpp"

#include <chrono>

#include "system/signals.hpp"
#include "trees/notation.hpp"

namespace lockstep::generator {
namespace {

using trees::Tree;

class Shrinker {
 public:
  Shrinker(Sample sample, const std::function<bool(const Sample&)>& fails)
      : best_(std::move(sample)), fails_(fails), source_(best_.subject.source, best_.subject.options, false) {
    root_.items.assign(source_.forms.begin(), source_.forms.end());
  }

  Sample run() {
    for (std::size_t before = SIZE_MAX; best_.subject.source.size() < before;) {
      before = best_.subject.source.size();
      shrink_items(root_);
    }
    Sample plainer = best_;
    plainer.subject.options.arithmetic = "checked";
    if (fails_(plainer)) best_ = plainer;
    for (plainer = best_; !plainer.input.empty(); best_ = plainer) {
      const std::size_t space = plainer.input.rfind(' ');
      plainer.input.resize(space == std::string::npos ? 0 : space);
      if (!fails_(plainer)) break;
    }
    return best_;
  }

 private:
  /// Whether the tree, as it now stands, is a shorter program that fails. If so it is the new best.
  bool is_better() {
    stop_if_interrupted();
    if (std::chrono::steady_clock::now() > deadline_) return false;
    Sample candidate = best_;
    candidate.subject.source.clear();
    for (const Tree& form : root_.items) candidate.subject.source += to_source(form, source_.language()) + '\n';
    if (candidate.subject.source.size() >= best_.subject.source.size() || !fails_(candidate)) return false;
    best_ = std::move(candidate);
    return true;
  }

  bool try_replacing(Tree& tree, Tree replacement) {
    std::swap(tree, replacement);
    if (is_better()) return true;
    tree = std::move(replacement);
    return false;
  }

  /// By a literal, or by something inside it, as deep as the value of a binding.
  bool simplify(Tree& tree) {
    if (tree.kind == Tree::Kind::Name && !tree.is_variable()) return false;
    for (const Tree& literal :
         {Tree::of_integer(0, {}), Tree::of_integer(1, {}), Tree::of_boolean(true, {}), Tree::of_boolean(false, {})}) {
      if (try_replacing(tree, literal)) return true;
    }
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
    // The infix writer needs its forms whole.
    for (std::size_t i = source_.language() == Language::Infix ? 0 : list.items.size(); i-- > 0;) {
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
  Tree root_{Tree::Kind::List};
  std::chrono::steady_clock::time_point deadline_ = std::chrono::steady_clock::now() + std::chrono::seconds(60);
};

}  // namespace

Sample shrink(Sample sample, const std::function<bool(const Sample&)>& fails) {
  return Shrinker(std::move(sample), fails).run();
}

}  // namespace lockstep::generator
