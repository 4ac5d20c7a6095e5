// Where the book's two editions differ. Each is described in a folder of its own, beside its adapter.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>

#include "trees/source.hpp"

namespace lockstep::course {

/// How a checkout's compiler is loaded and driven.
struct AdapterInfo {
  std::string_view text;  ///< Of its source.
  /// A script that runs it in the folder "$1", for the checkout "$2", with the setting "$3".
  std::string_view command;
  std::string_view interpreter;         ///< The program that it needs on the PATH.
  std::string_view advice;              ///< For a checkout that does not load, when nothing more is known.
  bool finds_passes_by_family = false;  ///< It must first be asked to prepare each family of tests.
  /// If there is one, the setting is the script that runs the checkout's tests. Otherwise it is a folder for a cache.
  std::string (*usual_script)(const std::filesystem::path& checkout) = nullptr;
};

struct Edition {
  std::string_view extension() const { return info(typed).extensions[0]; }
  std::string_view trivial_program() const { return info(typed).trivial_program; }

  std::string_view name;
  Language typed;
  std::string_view result_extension;
  std::string_view support_file;  ///< Every checkout of the support code has it.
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
  /// If there is one, it lays a generated program out for a person.
  std::string (*lay_out)(const trees::Source& program) = nullptr;
};

/// The first is the default language's.
std::span<const Edition* const> editions();

/// The languages from other books keep the first edition's customs.
const Edition& edition_of(Language language);
const Edition& edition_of(const std::filesystem::path& program);

}  // namespace lockstep::course
