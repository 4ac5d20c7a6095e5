// Where the book's two editions differ. Each is described in a folder of its own, beside its adapter.
#pragma once

#include <chrono>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>

#include "frontend/level.hpp"
#include "support/text.hpp"
#include "trees/source.hpp"

namespace lockstep::course {

using Seconds = std::chrono::duration<double>;

struct AdapterFile {
  std::string_view name;
  std::string_view text;
};

/// What to tell the user if a checkout fails to load with these words.
struct Remedy {
  std::string_view symptom;
  std::string_view advice;
};

/// How a checkout's compiler is loaded and driven.
struct AdapterInfo {
  std::span<const AdapterFile> files;  ///< For the folder "$1/lockstep_adapter".
  /// A script that runs it in the folder "$1", for the checkout "$2", with the setting "$3".
  std::string_view command;
  std::string_view interpreter;      ///< The program that it needs on the PATH.
  std::span<const Remedy> remedies;  ///< The last has no symptom, and so suits any failure.
  std::string_view how_to_start;     ///< For a checkout with no pass.
  /// The first load may compile all the support code, and `--timeout` is not for that.
  Seconds time_to_compile_itself{0};
  /// If there is one, the setting is the script that runs the checkout's tests. Otherwise it is a folder for a cache.
  std::string (*usual_script)(const std::filesystem::path& checkout) = nullptr;
};

struct Edition {
  std::string_view extension() const { return info(typed).extensions[0]; }
  std::string_view trivial_program() const { return info(typed).trivial_program; }
  std::string compiler_file() const { return concat("compiler", extension()); }
  std::string script_file() const { return concat("run-tests", extension()); }

  std::string_view name;
  Language typed;
  std::string_view result_extension;
  std::string_view support_file;        ///< Every copy of the support code has it.
  std::string_view support_repository;  ///< Its name, if it lies beside a checkout.
  AdapterInfo adapter;

  bool answers_by_printing = false;       ///< A program has no result, and its output has no separators.
  bool always_reads_input = false;        ///< Its harness opens the `.in` whether or not the program reads.
  bool can_expect_traps = true;           ///< In its harness.
  bool traps_on_unbound = true;           ///< Its compilers check that a variable has a value.
  bool has_compiler_among_tests = false;  ///< So a file with its extension need not be a test.

  /// Whether a test's name or folder says that it is dynamically typed.
  bool (*is_named_as_dynamic)(const std::filesystem::path& test, bool is_to_be_refused);
  std::string_view tuple_head;  ///< In a tree.
  /// If there is one, whether Lockstep takes a program that the edition's compilers need not.
  bool (*is_unfair)(const trees::Source& program) = nullptr;
  /// If there is one, the harness needs the answer as an exit code. This gives programs like the one given, in which it
  /// is greater by that much if all goes well.
  std::vector<std::string> (*with_answer_moved)(trees::Source& program, std::int64_t by) = nullptr;
  /// If there is one, it lays a generated program out for a person.
  std::string (*lay_out)(const trees::Source& program) = nullptr;
};

/// The name of a level's tests in the book's support code, such as "cond". Without a level, the language's name.
std::string_view family_of(Level level, Language language);

/// The first is the default language's.
std::span<const Edition* const> editions();

/// The languages from other books keep the first edition's customs.
const Edition& edition_of(Language language);
const Edition& edition_of(const std::filesystem::path& program);

}  // namespace lockstep::course
