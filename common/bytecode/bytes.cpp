#include "bytecode/bytes.hpp"

#include "support/failure.hpp"
#include "support/text.hpp"

namespace lockstep::bc {

void ByteReader::refuse(std::string_view why) { fail(ErrorKind::Bytecode, std::string(why)); }

void ByteReader::refuse_unknown(std::string_view what, unsigned value) { refuse(concat("unknown ", what, ' ', value)); }

}  // namespace lockstep::bc
