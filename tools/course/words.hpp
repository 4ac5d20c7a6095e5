// Students name their passes as they please, so a pass is known by a word in its name.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <string_view>

#include "support/text.hpp"

namespace lockstep::course {

/// The words are in lower case, and the text in any.
inline bool mentions_any(std::string_view text, std::initializer_list<std::string_view> words) {
  const std::string lower = lower_case(text);
  return std::ranges::any_of(words, [&](std::string_view word) { return lower.find(word) != std::string::npos; });
}

/// Of an error from one of the course's interpreters or type checkers.
inline bool is_about_unknown_form(std::string_view message) {
  return mentions_any(message, {"no match", "unhandled", "unexpected", "unknown", "unrecogni", "unmatched"});
}

inline bool is_prelude(std::string_view pass) { return mentions_any(pass, {"prelude", "conclusion"}); }
inline bool is_patching(std::string_view pass) { return mentions_any(pass, {"patch"}); }
inline bool is_selection(std::string_view pass) { return mentions_any(pass, {"select"}); }
inline bool is_allocation(std::string_view pass) { return mentions_any(pass, {"regist", "home"}); }

/// A later pass may do it instead.
inline bool can_leave_its_job(std::string_view pass) {
  return mentions_any(pass, {"shrink", "complex", "rco", "regist"});
}

/// It works something out for the register allocator, and leaves the code as it is.
inline bool is_analysis(std::string_view pass) {
  return mentions_any(pass, {"live", "interfer", "conflict", "graph", "colo"});
}

}  // namespace lockstep::course
