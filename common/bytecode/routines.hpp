// The operands of the instruction `routine`: functions on numbers and texts alone, which all engines share.
// A routine's number is its place here, and is part of the format.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

namespace lockstep::bc {

// clang-format off
// X(Name, name, parameters, meaning). A parameter is i for an integer, d for a double and t for a text.

/// These reach the host.
#define LOCKSTEP_SYSTEM_ROUTINES(X) \
  X(Write,            write_text,         "it",   "stream, text: write to output (1) or errors (2); false if it has a surrogate") \
  X(ReadLine,         read_line,          "",     "the next line of input with its newline, or an empty text at the end") \
  X(Argument,         program_argument,   "i",    "the program's name (0) or one of its ARGs, or void") \
  X(Exit,             exit_program,       "i",    "end the run with that exit status") \
  X(Suggest,          suggest_name,       "tt",   "word, candidates with spaces between: a hint that names the nearest, or an empty text")

/// A start and a stop count as in a slice. A negative limit is no limit.
#define LOCKSTEP_TEXT_ROUTINES(X) \
  X(TextFind,         text_find,          "ttii", "text, wanted, start, stop: where it first is, or -1") \
  X(TextFindLast,     text_find_last,     "ttii", "text, wanted, start, stop: where it last is, or -1") \
  X(TextCount,        text_count,         "ttii", "text, wanted, start, stop: how often it is there, without overlaps") \
  X(TextStarts,       text_starts,        "ttii", "text, wanted, start, stop: whether that part starts with it") \
  X(TextEnds,         text_ends,          "ttii", "text, wanted, start, stop: whether that part ends with it") \
  X(TextReplace,      text_replace,       "ttti", "text, old, new, limit: the text with replacements") \
  X(TextSplit,        text_split,         "tti",  "text, separator, limit: a list of the parts between separators, or of the words if it is empty") \
  X(TextSplitLast,    text_split_last,    "tti",  "as text_split, but cutting from the end") \
  X(TextLines,        text_lines,         "ti",   "text, whether to keep their ends: a list of its lines") \
  X(TextTrim,         text_trim,          "ti",   "text, sides: without white space at the start (1), the end (2) or both (3)") \
  X(TextStrip,        text_strip,         "tit",  "text, sides, characters: as text_trim, but without those characters") \
  X(TextIs,           text_is,            "ti",   "text, test from 0: as isalpha, isalnum, isdecimal, isdigit, isnumeric, isspace, isprintable, isascii, isidentifier, islower, isupper or istitle") \
  X(TextInCase,       text_in_case,       "ti",   "text, case from 0: as lower, upper, casefold, swapcase, capitalize or title") \
  X(TextQuoted,       text_quoted,        "t",    "in quotes and with escapes, as Python's repr") \
  X(TextInAscii,      text_in_ascii,      "t",    "with an escape for each character above 127")

/// Those on doubles give an infinity or a NaN where C does.
#define LOCKSTEP_NUMBER_ROUTINES(X) \
  X(ReadInteger,      read_integer,       "ti",   "text, base: as Python's int; void if it is malformed, and false if it is no fixnum") \
  X(ReadDouble,       read_double,        "t",    "as Python's float; void if it is malformed") \
  X(ReadHexDouble,    read_hex_double,    "t",    "as Python's float.fromhex; void if it is malformed, and false if it is too large") \
  X(IntegerDigits,    integer_digits,     "ii",   "integer, base from 2 to 36: the digits of its magnitude") \
  X(DoubleDigits,     double_digits,      "diii", "double, the letter e, f or g, precision, whether as with `#`: its magnitude as printf writes it") \
  X(RoundDouble,      round_double,       "di",   "double, places: the nearest with so many decimal places") \
  X(WholeOfDouble,    whole_of_double,    "di",   "double, way from 0: the integer towards zero, below, above or nearest, or void if that is no fixnum") \
  X(IntegerRatio,     integer_ratio,      "ii",   "the double nearest to their quotient") \
  X(PowerModulo,      power_modulo,       "iii",  "base, exponent, modulus: as Python's pow, or void if there is none") \
  X(CommonDivisor,    common_divisor,     "ii",   "their greatest common divisor, or void if that is no fixnum") \
  X(IntegerRoot,      integer_root,       "i",    "the square root rounded down, or void if there is none") \
  X(BitLengthOf,      bit_length_of,      "i",    "how many bits its magnitude needs") \
  X(BitCountOf,       bit_count_of,       "i",    "how many bits of its magnitude are set") \
  X(DoubleQuotient,   double_quotient,    "dd",   "as Python's //") \
  X(DoubleModulo,     double_modulo,      "dd",   "as Python's %") \
  X(DoubleExponent,   double_exponent,    "d",    "the power of two that C's frexp gives, or 0 if it is not finite") \
  X(ScaleDouble,      scale_double,       "di",   "double, exponent: times that power of two") \
  X(SquareRoot,       square_root,        "d",    "the square root") \
  X(MathOfOne,        math_of_one,        "id",   "function from 0, double: C's acos, acosh, asin, asinh, atan, atanh, cbrt, cos, cosh, erf, erfc, exp, exp2, expm1, log, log10, log1p, log2, sin, sinh, tan, tanh or trunc") \
  X(MathOfTwo,        math_of_two,        "idd",  "function from 0, two doubles: C's atan2, copysign, fmod, nextafter, pow or remainder")

/// These reach the host too.
#define LOCKSTEP_CLOCK_ROUTINES(X) \
  X(ReadClock,        read_clock,         "i",    "nanoseconds since 1970 (0), on a clock that never goes back (1), or of the processor's time (2)") \
  X(SleepFor,         sleep_for,          "d",    "wait for that many seconds") \
  X(RandomSeed,       random_seed,        "",     "32 random bits")

#define LOCKSTEP_PATTERN_ROUTINES(X) \
  X(MatchPattern,     match_pattern,      "ttiii", "compiled pattern, text, start, stop, mode: a list of where its groups matched, or void")

#define LOCKSTEP_JSON_ROUTINES(X) \
  X(JsonTokens,       json_tokens,        "ti",   "text, start: a list that describes the JSON value there, or void unless that is well formed and simple") \
  X(JsonQuoted,       json_quoted,        "ti",   "text, whether to escape all but ASCII: as a JSON string") \
  X(JsonUnescaped,    json_unescaped,     "t",    "with each of JSON's escapes replaced by its character")

#define LOCKSTEP_TWISTER_ROUTINES(X) \
  X(TwisterSeeded,    twister_seeded,     "t",    "the Mersenne Twister's state for that key") \
  X(TwisterTwisted,   twister_twisted,    "t",    "the state that follows that one") \
  X(TwisterOutputs,   twister_outputs,    "t",    "a list of the 624 words that the state gives out")

#define LOCKSTEP_ROUTINES(X) \
  LOCKSTEP_SYSTEM_ROUTINES(X) LOCKSTEP_TEXT_ROUTINES(X) LOCKSTEP_NUMBER_ROUTINES(X) LOCKSTEP_CLOCK_ROUTINES(X) \
  LOCKSTEP_PATTERN_ROUTINES(X) LOCKSTEP_JSON_ROUTINES(X) LOCKSTEP_TWISTER_ROUTINES(X)

#define LOCKSTEP_ENUMERATOR(name, ...) name,
enum class Routine : std::uint8_t { LOCKSTEP_ROUTINES(LOCKSTEP_ENUMERATOR) };
#undef LOCKSTEP_ENUMERATOR
// clang-format on

struct RoutineInfo {
  std::string_view name;
  std::string_view parameters;
  std::string_view meaning;
};

#define LOCKSTEP_ROW(enumerator, name, parameters, meaning) RoutineInfo{#name, parameters, meaning},
inline constexpr std::array routine_table{LOCKSTEP_ROUTINES(LOCKSTEP_ROW)};
#undef LOCKSTEP_ROW

constexpr const RoutineInfo& info(Routine routine) { return routine_table[static_cast<std::size_t>(routine)]; }

constexpr std::size_t most_routine_parameters = 6;
static_assert(std::ranges::all_of(routine_table, [](const RoutineInfo& each) {
  return each.parameters.size() <= most_routine_parameters;
}));

}  // namespace lockstep::bc
