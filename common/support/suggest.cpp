#include "support/suggest.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "support/text.hpp"

namespace lockstep {
namespace {

constexpr std::size_t longest_word = 40;

bool same_letter(char a, char b) {
  return std::tolower(static_cast<unsigned char>(a)) == std::tolower(static_cast<unsigned char>(b));
}

/// Insertions, deletions, replacements and swaps of neighbours; case is free.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::array<std::array<unsigned char, longest_word + 1>, longest_word + 1> cost{};
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      int best = static_cast<int>(i + j);
      if (i > 0 && j > 0) {
        const int replace = cost[i - 1][j - 1] + (same_letter(a[i - 1], b[j - 1]) ? 0 : 1);
        best = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1, replace});
      }
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) best = std::min(best, cost[i - 2][j - 2] + 1);
      cost[i][j] = static_cast<unsigned char>(best);
    }
  }
  return cost[a.size()][b.size()];
}

}  // namespace

std::string did_you_mean(std::string_view word, std::span<const std::string_view> candidates) {
  if (word.size() > longest_word) return "";
  std::string_view nearest;
  std::size_t nearest_distance = (word.size() + 1) / 3 + 1;
  for (const std::string_view candidate : candidates) {
    if (candidate.size() > longest_word || candidate == word) continue;
    const std::size_t distance = edit_distance(word, candidate);
    if (distance < nearest_distance) {
      nearest = candidate;
      nearest_distance = distance;
    }
  }
  // Failing a slip, it may be an abbreviation, such as Int.
  const auto is_abbreviated = [&](std::string_view candidate) {
    return candidate.size() > word.size() && std::ranges::equal(word, candidate.substr(0, word.size()), same_letter);
  };
  if (nearest.empty() && word.size() >= 3 && std::ranges::count_if(candidates, is_abbreviated) == 1) {
    nearest = *std::ranges::find_if(candidates, is_abbreviated);
  }
  return nearest.empty() ? "" : concat("; did you mean ", quote(nearest), '?');
}

void add_hint(std::string& message, std::string_view hint) {
  message += message.ends_with('?') && !hint.empty() ? concat(" (", hint.substr(2), ')') : std::string(hint);
}

}  // namespace lockstep
