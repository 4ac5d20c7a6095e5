// The rules that assembly can break. Tools group faults by these, so that rewording a message changes no verdict.
#pragma once

#include <cstdint>
#include <string>
#include <utility>

namespace lockstep::x86 {

enum class Rule : std::uint8_t {
  // Lockstep's own limits.
  Unsupported,
  Limit,
  Input,

  // The text.
  Syntax,
  Character,
  IntelSyntax,
  LabelName,
  Number,
  RegisterName,
  AddressForm,
  Mnemonic,
  Directive,
  Alignment,

  // An instruction's operands.
  OperandCount,
  OperandSize,
  OperandKinds,
  ImmediateSource,
  ImmediateTarget,
  MemoryTarget,
  TwoMemoryOperands,
  WideImmediate,
  WideOffset,
  ShiftCount,
  JumpTarget,
  HighByte,

  // Linking.
  UndefinedLabel,
  DuplicateLabel,
  RuntimesLabel,
  NarrowAddress,
  Main,

  // Running.
  Garbage,
  DivisionByZero,
  QuotientSize,
  PastLastInstruction,
  JumpToNowhere,

  // The calling convention.
  StackBalance,
  ReturnAddress,
  CalleeSaved,
  StackAlignment,

  // Memory.
  StalePointer,
  HeapBounds,
  RootStackBounds,
  StackBounds,
  WildAddress,

  // The collector.
  InitializeSizes,
  CollectBeforeInitialize,
  RootStackTop,
  TracedStalePointer,
  TracedNonPointer,
  TracedPastFreePointer,
  UnmarkedPointer,
  GarbageHeader,
  ForwardingHeader,
  HeaderLength,
};

/// A broken rule. Two faults with equal breaches are taken to come from the same bug in a compiler.
struct Breach {
  Breach(Rule broken, std::string which = "") : rule(broken), variant(std::move(which)) {}

  Rule rule;
  /// Tells apart the cases that a compiler has separate code for, such as each mnemonic. It is only ever compared.
  std::string variant;
};

}  // namespace lockstep::x86
