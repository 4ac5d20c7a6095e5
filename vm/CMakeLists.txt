lockstep_part(vm alone=dispatch/*,objects/dispatch,heap/*,verify/verifier verify=verify/* host=api,host/* link=link/* objects=objects/* runtime=runtime/*,runtime/*/*)
target_link_libraries(lockstep_vm PUBLIC lockstep_common)

# Merging the like ends of handlers would add a jump to each, and hoisting their common parts would spill
# registers. The few instructions that every dispatch runs must not straddle two cache lines.
set(gcc_loop_options -fno-crossjumping -fno-tree-tail-merge -fno-gcse -fno-tree-pre -fno-code-hoisting
                     -fno-tree-vectorize -fno-tree-loop-distribute-patterns -fcf-protection=none -falign-loops=32)
# Emscripten's Clang would spend a fifth of its time on asking which stores each load can see, and gain nothing.
set(wasm_loop_options -mllvm -memssa-check-limit=4)
set_source_files_properties(dispatch/dispatch.cpp objects/dispatch.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON
  COMPILE_OPTIONS "$<$<CXX_COMPILER_ID:GNU>:${gcc_loop_options}>;$<$<BOOL:${EMSCRIPTEN}>:${wasm_loop_options}>")
