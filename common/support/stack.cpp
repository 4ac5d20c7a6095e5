#include "support/stack.hpp"

#include <sys/mman.h>

#include <exception>
#include <new>
#include <utility>
#include <vector>

#include "support/pages.hpp"

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define LOCKSTEP_ADDRESS_SANITIZER
#endif
#endif
#if defined(__SANITIZE_ADDRESS__) || defined(LOCKSTEP_ADDRESS_SANITIZER)
#include <sanitizer/common_interface_defs.h>
#else
// AddressSanitizer must be told of each change of stack. Nobody else is listening.
#define __sanitizer_start_switch_fiber(...) static_cast<void>(0)
#define __sanitizer_finish_switch_fiber(...) static_cast<void>(0)
#endif

namespace lockstep {
namespace {

#ifdef __wasm__
// Only variables whose address is taken lie on a segment. The rest of each frame is on a stack of the browser's, which
// is under a megabyte and cannot be measured. So segments are short enough to run out first.
constexpr std::size_t segment_bytes = std::size_t{96} << 10;
constexpr std::size_t guard_bytes = 0;
constexpr std::size_t margin_bytes = std::size_t{32} << 10;
#else
constexpr std::size_t segment_bytes = std::size_t{2} << 20;
/// A whole number of pages on any system. Touching it is a crash, rather than harm to what lies below.
constexpr std::size_t guard_bytes = std::size_t{64} << 10;
/// Below the floor, for all that a walk calls without recursing: throwing, formatting, reading input.
constexpr std::size_t margin_bytes = std::size_t{256} << 10;
#endif

/// Segments are kept until the outermost walk ends, so a loop that keeps crossing an edge stays quick.
thread_local std::vector<Pages> segments;
thread_local std::size_t segments_in_use = 0;

struct Call {
  void (*work)(void*);
  void* context;
  std::exception_ptr thrown = nullptr;
  void* sanitizer_state = nullptr;
  const void* outer_stack = nullptr;
  std::size_t outer_bytes = 0;
};

/// The first frame on a segment. Exceptions stop here, as the unwinder cannot follow the change of stack.
void start_segment(Call* call) noexcept {
  __sanitizer_finish_switch_fiber(nullptr, &call->outer_stack, &call->outer_bytes);
  try {
    call->work(call->context);
  } catch (...) {
    call->thrown = std::current_exception();
  }
  __sanitizer_start_switch_fiber(nullptr, call->outer_stack, call->outer_bytes);
}

#ifdef __wasm__
/// The page does this, in tools/web/page/engine/instance.ts.
extern "C" [[clang::import_module("page")]] void start_on_stack(Call* call, void (*start)(Call*), std::byte* top);
#endif

/// Calls `start(call)` with the stack pointer at `top`, and keeps the old one in a register that calls preserve.
/// The portable ways cost a system call or a thread at each crossing. The clobbers are all that a call may change.
void switch_stack(Call* call, void (*start)(Call*), std::byte* top) {
#if defined(__x86_64__)
  asm volatile("movq %%rsp, %%rbx\n movq %%rdx, %%rsp\n callq *%%rsi\n movq %%rbx, %%rsp"
               : "+D"(call), "+S"(start), "+d"(top)
               :
               : "rax", "rbx", "rcx", "r8", "r9", "r10", "r11", "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm6",
                 "xmm7", "xmm8", "xmm9", "xmm10", "xmm11", "xmm12", "xmm13", "xmm14", "xmm15", "cc", "memory");
#elif defined(__aarch64__)
  asm volatile("mov x19, sp\n mov sp, %2\n mov x0, %0\n blr %1\n mov sp, x19"
               :
               : "r"(call), "r"(start), "r"(top)
               : "x0", "x1", "x2", "x3", "x4", "x5", "x6", "x7", "x8", "x9", "x10", "x11", "x12", "x13", "x14", "x15",
                 "x16", "x17",
#ifndef __APPLE__  // There it belongs to the system.
                 "x18",
#endif
                 "x19", "x30", "v0", "v1", "v2", "v3", "v4", "v5", "v6", "v7", "v16", "v17", "v18", "v19", "v20", "v21",
                 "v22", "v23", "v24", "v25", "v26", "v27", "v28", "v29", "v30", "v31", "cc", "memory");
#elif defined(__wasm__)
  start_on_stack(call, start, top - reinterpret_cast<std::uintptr_t>(top) % 16);  // `new` aligns only to 8 here.
#else
#error "Lockstep runs on x86-64, ARM64 and WebAssembly"
#endif
}

}  // namespace

thread_local constinit std::uintptr_t stack_floor = UINTPTR_MAX;

std::size_t stack_bytes_in_use() { return segments_in_use * (segment_bytes - guard_bytes - margin_bytes); }

void call_on_next_segment(void (*work)(void*), void* context) {
  if (segments_in_use == segments.size()) {
    Pages segment(segment_bytes);
    if (guard_bytes != 0 && mprotect(segment.begin(), guard_bytes, PROT_NONE) != 0) throw std::bad_alloc();
    segments.push_back(std::move(segment));
  }
  std::byte* const bottom = segments[segments_in_use++].begin();
  const std::uintptr_t outer_floor =
      std::exchange(stack_floor, reinterpret_cast<std::uintptr_t>(bottom + guard_bytes + margin_bytes));
  Call call{work, context};
  __sanitizer_start_switch_fiber(&call.sanitizer_state, bottom, segment_bytes);
  // The optimiser sees no call in the assembly, and would assume that this file's variables cannot change there.
  static const volatile auto opaque_switch = &switch_stack;
  opaque_switch(&call, start_segment, bottom + segment_bytes);
  __sanitizer_finish_switch_fiber(call.sanitizer_state, nullptr, nullptr);
  stack_floor = outer_floor;
  if (--segments_in_use == 0) segments.resize(1);  // The first stays for the thread's next walk.
  if (call.thrown) std::rethrow_exception(call.thrown);
}

}  // namespace lockstep
