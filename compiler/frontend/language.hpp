// All that the driver and the tools know of a language. Each is described once, in `description.cpp` beside its front
// end, and other code asks the description. It never tests which language it has.
#pragma once

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "frontend/front_end.hpp"
#include "reader/cursor.hpp"
#include "reader/line_scanner.hpp"

namespace lockstep {

namespace trees {
class TreeRules;
class StepRules;
}  // namespace trees

/// What there is to go on when no one has said which language a text is in.
struct Clues {
  std::string_view text;
  const CompileOptions& options;
  Level level;
  std::optional<Language> by_extension;
  bool has_lang_line;  ///< It names none of our languages, as `#lang racket` does not.
  Language fallback;   ///< The default language.
  /// Whether it compiles as that language. This is a last resort, for text that no reading can tell apart.
  std::function<bool(Language)> compiles_as;
};

/// Why a language's front end refuses some text, if it does. Types are not checked.
using FindRefusal = std::function<std::optional<Error>(bool allows_free_names)>;

/// A language that takes a file with this one's extension if the file goes beyond this one.
struct Widening {
  Language language;
  bool (*is_needed)(const FindRefusal& find_refusal);
  /// Whether the wider language may well run a program that this one stopped with that error.
  bool (*may_avoid)(const Error& error);
};

struct Choice {
  Language language;
  std::string_view doubt = "";  ///< If it was a guess, what to add to an error.
};

struct LanguageInfo {
  using Read = std::vector<Syntax>(Cursor cursor, SyntaxStore& store);

  /// Whether it is the twin that has no static types.
  bool is_dynamic_twin() const { return twin && !is_typed; }

  Language language{};
  std::string_view name = "";
  std::string_view summary = "";                    ///< A few words for a menu.
  std::array<std::string_view, 3> extensions = {};  ///< The usual one first.
  std::string_view shared_extension = "";           ///< One of those that other kinds of file have too.
  std::string_view trivial_program = "";            ///< Its answer is 42.

  // What its programs mean.
  bool is_typed = false;
  bool has_strict_tests = false;  ///< Even without types, a test must be a Boolean.
  bool has_only_integers = false;
  bool has_doubles = false;
  bool may_give_any_value = false;  ///< If not, a course's tests must each give an integer.
  bool heeds_scoping = false;
  bool deals_in_text = false;  ///< Its ARGs, input and output are any text. Its main function has a signature.
  std::optional<Division> division = std::nullopt;  ///< Its default. Without one it does not heed `--division`.

  // Only the languages of *Essentials of Compilation* have these.
  std::optional<Language> twin = std::nullopt;  ///< The same syntax, with or without static types.
  std::string_view why_no_lany = "";

  // Its text.
  std::string_view comment_mark = ";";
  bool has_only_whole_line_comments = false;
  bool has_indented_blocks = false;
  std::string_view colours = "lisp";  ///< How an editor should show it: "lisp", "python" or "json".

  // From text to the core AST: for a whole program, and for an entry at the prompt.
  Read* read = nullptr;
  MakeFrontEnd* make_front_end = nullptr;
  Read* read_entry = nullptr;
  MakeFrontEnd* make_prompt = nullptr;
  std::unique_ptr<LineScanner> (*make_line_scanner)() = nullptr;

  /// Given text that `read` refuses with that error, finds up to so many of its other syntax errors. Optional.
  std::vector<Error> (*find_more_errors)(std::string_view text, const Error& first, std::size_t most) = nullptr;

  // For the tools that rewrite its source.
  const trees::TreeRules* tree_rules = nullptr;
  const trees::StepRules* step_rules = nullptr;

  // Telling it from the others. All are optional.
  std::optional<Choice> (*claim)(const Clues& clues) = nullptr;  ///< Outranks the file's extension.
  bool (*resembles)(std::string_view text) = nullptr;            ///< Enough for a hint, but not for a choice.
  std::string_view noun = "";                                    ///< For a hint: "if this is NOUN".
  std::optional<Widening> wider = std::nullopt;
};

}  // namespace lockstep
