lockstep_part(common
  bytecode/bytes.cpp bytecode/checksum.cpp bytecode/code.cpp bytecode/decode.cpp bytecode/disassemble.cpp bytecode/encode.cpp
  bytecode/module.cpp
  runtime/environment.cpp runtime/meter.cpp runtime/printer.cpp runtime/python_text.cpp runtime/traps.cpp
  support/encoding.cpp support/failure.cpp support/fixnum.cpp support/pages.cpp support/report.cpp
  support/suggest.cpp support/text.cpp
)
lockstep_use_headers(lockstep_common xxhash.h libxxhash-dev)
