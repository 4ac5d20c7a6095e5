#include "generate/drills.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <tuple>

namespace lockstep::generator {
namespace {

// Students' passes are often quadratic, so a late chapter's drills try only a sample of its pairs.
constexpr std::size_t most_probes = 14;
constexpr std::size_t longest_chain = 4;

class Composer {
 public:
  Composer(const DrillBook& book, Random& random, const GeneratorSettings& settings)
      : book_(book), random_(random), level_(settings.level) {
    const bool has_arrays = settings.with_arrays || level_ == Level::Array;
    for (const Context& context : book.contexts) {
      if (context.level > level_ || (context.level == Level::Array && !has_arrays)) continue;
      const std::string text = with_types_if(level_ != Level::Dyn, context.text);
      const bool is_repeated = text.find("$O") != std::string::npos;
      for (const std::string_view comparison : book.comparisons.first(is_repeated ? book.comparisons.size() : 1))
        pieces_.push_back({&context, text, comparison});
    }
    for (std::size_t i = pieces_.size(); i > 1; --i) std::swap(pieces_[i - 1], pieces_[random_.below(i)]);
    for (Piece& outer : pieces_) {
      for (const Piece& inner : pieces_) {
        if (inner.context->sort == outer.context->hole) outer.untried.insert(inner.context->form);
      }
    }
  }

  /// Each goes to the drill that has fewest, until every pair has been tried or all are full.
  std::vector<Drill> share_out(std::size_t count, bool has_wide_literals) {
    has_wide_literals_ = has_wide_literals;
    std::vector<Drill> drills(count);
    for (std::size_t made = 0; made < count * most_probes; ++made) {
      Piece& root = *std::ranges::max_element(pieces_, {}, &Piece::need);
      if (root.need() == 0 && made >= 2 * count) break;
      Drill& drill = drills[made % count];
      Piece& taken = root.need() > 0 ? root : pieces_[random_.below(pieces_.size())];
      has_definition_ = false;
      std::string text = write(taken, 1, drill);
      drill.probes.push_back({taken.context->sort, std::move(text)});
    }
    return drills;
  }

 private:
  struct Piece {
    /// Being used at all comes first.
    std::size_t need() const { return untried.size() + (is_used ? 0 : 1000); }
    bool has_definition() const { return text.find('|') != std::string::npos; }

    const Context* context;
    std::string text;
    std::string_view comparison;
    std::set<std::string_view> untried = {};  ///< The forms that have not yet been in its hole.
    bool is_used = false;
  };

  /// One definition may not see another's names, so a chain has at most one.
  Piece* choose_for(const Piece& outer) {
    Piece* best = nullptr;
    std::size_t most_need = 0;
    for (Piece& inner : pieces_) {
      if (!outer.untried.contains(inner.context->form) || inner.context->sort != outer.context->hole) continue;
      if (has_definition_ && inner.has_definition()) continue;
      const std::size_t need = 1 + inner.need() + random_.below(4);
      if (need > most_need) std::tie(best, most_need) = std::pair(&inner, need);
    }
    return best;
  }

  std::string write(Piece& piece, std::size_t depth, Drill& drill) {
    piece.is_used = true;
    has_definition_ = has_definition_ || piece.has_definition();
    std::string inside;
    if (Piece* inner = depth < longest_chain ? choose_for(piece) : nullptr) {
      piece.untried.erase(inner->context->form);
      inside = write(*inner, depth + 1, drill);
    } else if (piece.context->hole != Sort::None) {
      if (depth == 1) piece.untried.clear();  // What is left cannot go there.
      inside = filler("ibe"[static_cast<std::size_t>(piece.context->hole)]);
    }
    std::string text = expand(piece.text, inside, piece.comparison);
    if (!piece.has_definition()) return text;
    const std::size_t bar = text.find('|');
    drill.definitions.push_back(text.substr(0, bar));
    return text.substr(bar + 1);
  }

  std::string expand(std::string_view pattern, const std::string& inside, std::string_view comparison) {
    std::array<std::string, 2> names;
    const auto meaning_of = [&](char letter) -> std::string {
      if (letter == 'k') return literal();
      if (letter == 'O') return std::string(comparison);
      if (letter == 'o') return std::string(random_.element_of(book_.comparisons));
      if (letter != '1' && letter != '2') return filler(letter);
      std::string& name = names.at(letter == '1' ? 0 : 1);
      return name.empty() ? name = name_in_letters('x', ++names_) : name;
    };
    std::string text;
    for (std::size_t at = 0; at < pattern.size(); ++at) {
      if (pattern[at] != '@' && pattern[at] != '$') {
        text += pattern[at];
        continue;
      }
      const std::size_t line = text.rfind('\n') + 1;
      const std::string indent = text.substr(line, text.find_first_not_of(' ', line) - line);
      for (const char c : pattern[at] == '@' ? inside : meaning_of(pattern[++at]))
        text += c == '\n' ? c + indent : std::string(1, c);
    }
    return text;
  }

  std::string filler(char letter) {
    std::vector<std::string_view> texts;
    for (const Filler& each : book_.fillers) {
      if (each.letter == letter && each.level <= level_) texts.push_back(each.text);
    }
    return expand(with_types_if(level_ != Level::Dyn, random_.element_of(texts)), "", "");
  }

  std::string literal() {
    if (!has_wide_literals_) return std::to_string(random_.between(1, 99));
    const std::int64_t size = std::int64_t{1} << random_.one_of({31, 32, 40});
    return std::to_string(size + random_.between(0, 9));
  }

  const DrillBook& book_;
  Random& random_;
  Level level_;
  std::vector<Piece> pieces_;
  bool has_wide_literals_ = false;
  bool has_definition_ = false;  ///< In the chain being written.
  std::size_t names_ = 0;
};

}  // namespace

Drill compose_drill(const DrillBook& book, Random& random, const GeneratorSettings& settings, std::size_t number) {
  Composer composer(book, random, settings);
  return number < drills_in_a_set ? composer.share_out(drills_in_a_set, false)[number] : composer.share_out(1, true)[0];
}

std::string with_types_if(bool has_types, std::string_view text) {
  std::string kept;
  bool is_type = false;
  for (const char c : text) {
    if (c == '{' || c == '}') {
      is_type = c == '{';
    } else if (has_types || !is_type) {
      kept += c;
    }
  }
  return kept;
}

}  // namespace lockstep::generator
