// Where an error happened, from the calls that were in progress. The library's calls are left out.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "bytecode/module.hpp"
#include "lockstep/error.hpp"

namespace lockstep {

/// How far a call had got. A trace, as `guard` gives it, is a vector of an earlier trace or void, and then these four
/// numbers for each of the user's calls that was left, innermost first.
struct Place {
  static constexpr std::size_t number_count = 4;

  std::uint32_t function;
  Position position;
};

class CallChain {
 public:
  explicit CallChain(Error& error) : error_(error) {}

  /// The next call outwards. The name must outlive this.
  void add(std::string_view function, Position position);
  /// The outermost call so far was made by the host.
  void add_host();

 private:
  Error& error_;
  std::string_view callee_;
  bool has_callee_ = false;
};

/// Turns lines that are counted through all the program's files into lines of the file that each is in.
void name_files(Error& error, std::string_view own_file, std::span<const bc::SourceFile> other_files);

/// The error that `abort` stops with, apart from where.
Error aborted(std::string_view kind, std::string message);

}  // namespace lockstep
