// In Racket itself `(/ 7 2)` is a fraction. A program that says it is Racket must not get 3 instead.
#pragma once

#include <array>
#include <optional>
#include <string_view>

namespace lockstep {

/// Whether the text's `#lang` line names a language that has fractions. Nothing if it has no such line.
std::optional<bool> names_language_with_fractions(std::string_view text);

/// What `/` throws in place of making one. A trap shows only the first 58 characters of each.
constexpr std::array<std::string_view, 2> fraction_complaint{"fraction",
                                                             "`/` leaves a remainder; to drop it, use `quotient`"};

}  // namespace lockstep
