#pragma once

#include "support/text.hpp"
#include "x86/assembler.hpp"
#include "x86/cautions.hpp"
#include "x86/fault.hpp"
#include "x86/linker.hpp"

namespace lockstep::x86 {

/// What instructions and directives share while one file is being assembled.
struct Assembly {
  Assembly(Program& made, std::string_view own_runtime, bool has_macos_main)
      : program(made), linker(made, own_runtime, cautions), is_for_macos(has_macos_main) {}

  void count_item(Position position) {
    if (++items <= most_items) return;
    fail(ErrorKind::TooLarge, concat("a program may have ", most_items, " instructions and labels"), position);
  }

  Program& program;
  Cautions cautions;
  Linker linker;
  bool is_for_macos;
  Scanner scanner{program.text, is_for_macos};
  OperandReader reader{scanner, cautions};
  std::size_t items = 0;
};

}  // namespace lockstep::x86
