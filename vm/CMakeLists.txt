lockstep_part(vm
  api.cpp
  heap/heap.cpp
  verify/verifier.cpp
  link/code_writer.cpp link/implied_checks.cpp link/linked_cast.cpp link/linked_listing.cpp link/linker.cpp
  link/loading.cpp link/operand_stack.cpp link/selector.cpp link/selector_arithmetic.cpp
  link/selector_comparisons.cpp link/superinstructions.cpp link/survey.cpp
  dispatch/dispatch.cpp
  runtime/call_stack.cpp runtime/calls.cpp runtime/casts.cpp runtime/composites.cpp runtime/entry_points.cpp
  runtime/errors.cpp runtime/inspector.cpp runtime/likeness.cpp runtime/machine.cpp runtime/observers.cpp
  runtime/primitives.cpp runtime/python_operators.cpp runtime/roots.cpp runtime/slow_path.cpp
)
target_link_libraries(lockstep_vm PUBLIC lockstep_common)
lockstep_unite(lockstep_vm "^link/" "^runtime/")

# Merging the like ends of handlers would add a jump to each, and hoisting their common parts would spill
# registers. The few instructions that every dispatch runs must not straddle two cache lines.
set(gcc_loop_options -fno-crossjumping -fno-tree-tail-merge -fno-gcse -fno-tree-pre -fno-code-hoisting
                     -fno-tree-vectorize -fno-tree-loop-distribute-patterns -fcf-protection=none -falign-loops=32)
# Emscripten's Clang would spend a fifth of its time on asking which stores each load can see, and gain nothing.
set(wasm_loop_options -mllvm -memssa-check-limit=4)
set_source_files_properties(dispatch/dispatch.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON COMPILE_OPTIONS
  "$<$<CXX_COMPILER_ID:GNU>:${gcc_loop_options}>;$<$<BOOL:${EMSCRIPTEN}>:${wasm_loop_options}>")
