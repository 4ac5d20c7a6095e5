lockstep_part(compiler
  reader/cursor.cpp reader/infix_reader.cpp reader/json_reader.cpp reader/python_expressions.cpp
  reader/python_statements.cpp reader/python_tokens.cpp reader/sexp_reader.cpp reader/sexp_tokens.cpp reader/syntax.cpp
  ast/builder.cpp ast/signature.cpp ast/types.cpp
  frontend/scope.cpp
  frontend/intex/intex.cpp
  frontend/python/built_ins.cpp frontend/python/expressions.cpp frontend/python/functions.cpp frontend/python/loops.cpp
  frontend/python/names.cpp frontend/python/prompt.cpp frontend/python/statements.cpp frontend/python/types.cpp
  frontend/racket/bindings.cpp frontend/racket/built_ins.cpp frontend/racket/forms.cpp frontend/racket/missing_names.cpp
  frontend/racket/primitives.cpp frontend/racket/program.cpp frontend/racket/prompt.cpp frontend/racket/types.cpp
  frontend/racket/wrong_calls.cpp
  frontend/tll/callers.cpp frontend/tll/dynamic_scope.cpp frontend/tll/forms.cpp frontend/tll/lexical_scope.cpp
  frontend/tll/tll.cpp
  check/cast_planner.cpp check/checker.cpp check/checker_primitives.cpp check/checker_sequences.cpp
  check/type_relations.cpp
  backend/emitter.cpp backend/optimiser.cpp
  driver/hints.cpp driver/languages.cpp driver/pipeline.cpp
  prompt/open_entry.cpp prompt/prompt.cpp prompt/retyping.cpp
)
lockstep_use_headers(lockstep_compiler nlohmann/json.hpp nlohmann-json3-dev)
target_link_libraries(lockstep_compiler PUBLIC lockstep_common)

lockstep_unite(lockstep_compiler "python[/_]" "^reader/" "^frontend/racket/" "^frontend/" "^check/(checker|type)"
               "^(ast|backend)/" "^driver/" "^prompt/")
