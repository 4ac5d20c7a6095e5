// What the book's runtime.c defines, and where the machine puts each.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "x86/program.hpp"

namespace lockstep::x86 {

enum class Global : std::uint8_t { FreePtr, FromspaceBegin, FromspaceEnd, RootstackBegin, RootstackEnd };

constexpr std::array<std::string_view, 5> global_names{"free_ptr", "fromspace_begin", "fromspace_end",
                                                       "rootstack_begin", "rootstack_end"};

constexpr std::uint64_t address_of(Global global) { return data_base + 8 * static_cast<std::uint64_t>(global); }

// clang-format off
enum class Routine : std::uint8_t {
  ReadInt, Exit, Initialize, Collect,
  PrintInt, PrintBool, PrintVoid, PrintVecBegin, PrintVecEnd, PrintSpace, PrintEllipsis,
  PrintAny, PrintVector, PrintHeap,
  AnyTag, IsPtr, ToPtr, GetVecLength, ApplyClosure, IsVectorProxy,
  ProxyVectorLength, ProxyVectorRef, ProxyVectorSet,
  ProxyVecofLength, ProxyVecofRef, ProxyVecofSet,
  ProxyVecLength, ProxyVecRef, ProxyVecSet,
};

constexpr auto routine_names = std::to_array<std::string_view>({
  "read_int", "exit", "initialize", "collect",
  "print_int", "print_bool", "print_void", "print_vecbegin", "print_vecend", "print_space", "print_ellipsis",
  "print_any", "print_vector", "print_heap",
  "any_tag", "is_ptr", "to_ptr", "get_vec_length", "apply_closure", "is_vector_proxy",
  "proxy_vector_length", "proxy_vector_ref", "proxy_vector_set",
  "proxy_vecof_length", "proxy_vecof_ref", "proxy_vecof_set",
  "proxy_vec_length", "proxy_vec_ref", "proxy_vec_set",
});
// clang-format on

static_assert(routine_names.size() == static_cast<std::size_t>(Routine::ProxyVecSet) + 1);

}  // namespace lockstep::x86
