// Whether some text is the right answer, allowing for the ways in which editors and Racket write one.
#pragma once

#include <string>
#include <string_view>

#include "difftest/outcome.hpp"

namespace lockstep::course {

/// The exit code of a program that has trapped.
constexpr int trapped = 255;

/// Text without the white space at its end and at the ends of its lines, where editors differ.
std::string without_trailing_space(std::string_view text);

/// Whether `text` is all that the run wrote. A vector may have Racket's quote before it, and a void result may
/// be written as `#<void>`.
bool is_written_as(const difftest::Outcome& outcome, std::string_view text);

/// Whether `text` is all that a Python program printed. The book's `print` writes no newline, so there may be any
/// white space between two values, or none.
bool is_printed_as(const difftest::Outcome& outcome, std::string_view text);

/// The output as the book's `print` gives it, if it is only lines of one integer; otherwise as it is.
std::string as_the_book_prints(std::string_view output);

/// What a language's trivial program does.
difftest::Outcome trivial_outcome();

}  // namespace lockstep::course
