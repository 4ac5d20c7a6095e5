lockstep_part(common
  bytecode/bytes.cpp bytecode/checksum.cpp bytecode/code.cpp bytecode/decode.cpp bytecode/disassemble.cpp bytecode/encode.cpp
  bytecode/module.cpp
  engine/environment.cpp engine/meter.cpp engine/printer.cpp engine/python_text.cpp engine/traps.cpp
  support/display_width.cpp support/encoding.cpp support/failure.cpp support/fixnum.cpp support/pages.cpp
  support/report.cpp support/stack.cpp support/suggest.cpp support/text.cpp
)
lockstep_use_headers(lockstep_common xxhash.h libxxhash-dev)
