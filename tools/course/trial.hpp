// Compiles one program with someone's compiler, runs what that writes, and judges what it did.
#pragma once

#include <optional>

#include "course/compiler.hpp"
#include "course/diagnosis.hpp"
#include "difftest/engines.hpp"
#include "x86/fault.hpp"

namespace lockstep::course {

struct Finding {
  enum class Kind : std::uint8_t {
    Wrong,
    WrongAnswer,  ///< And nothing else to see.
    Hang,         ///< Of the compiler.
    Unchecked,    ///< Lockstep cannot tell, and it is no fault of the compiler's.
  };

  Kind kind = Kind::Wrong;
  std::string headline;
  std::string cause;  ///< Findings that probably come from one bug have the same.
  std::string actual;
  std::string assembly = {};  ///< Or the bytecode.
  Target target = Target::X86;
  std::optional<x86::Fault> fault = {};
  std::optional<Error> error = {};  ///< For bytecode, what refused it or stopped it.
  bool needs_stress = false;        ///< It shows only when the program collects at every chance.
  std::optional<Diagnosis> diagnosis = {};
  bool comes_and_goes = false;  ///< So there is no diagnosis.
};

struct Judgement {
  std::optional<Finding> finding;  ///< Nothing if the compiler is right, as far as it goes.
  Pipeline pipeline = {};
  /// If the passes were inspected. A Finding that blames the compiler has a copy.
  std::optional<Diagnosis> diagnosis = {};
  std::vector<std::string> cautions = {};  ///< About assembly that only some platforms take.
};

/// Who says what a program should do. A test's own files say nothing of how much work that takes.
enum class Authority : std::uint8_t { Oracle, FilesOverLimit, FilesOverRefusal };

struct Trial {
  const Edition& edition;
  const difftest::Subject& subject;  ///< It names its language.
  std::filesystem::path name;
  std::string input;
  const difftest::Outcome& wanted;
  Seconds time_limit;  ///< For each step.
  Authority authority = Authority::Oracle;
};

Judgement judge(Compiler& compiler, const Trial& trial);

/// Compiles the program again, to find the pass that is to blame for a finding. A compiler may not give the same
/// assembly twice, so the finding is replaced by that of the run that was inspected.
void find_wrong_pass(Compiler& compiler, const Trial& trial, Finding& finding);

/// Expected against actual, and any fault at its line, in a file of that name.
std::string describe(const Finding& finding, const difftest::Outcome& wanted, const std::string& assembly_name,
                     Colour colour);

/// Tries that language's trivial program, under that name. Throws BrokenSetUp if the compiler gives neither bytecode
/// nor assembly that can be run, and is not unfinished. Otherwise gives whether it was cleared of blame.
bool check_set_up(Compiler& compiler, Language language, const std::filesystem::path& name, Seconds time_limit);

}  // namespace lockstep::course
