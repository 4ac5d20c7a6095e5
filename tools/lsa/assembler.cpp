#include "lsa/assembler.hpp"

#include <algorithm>

#include "driver/languages.hpp"
#include "lsa/draft.hpp"
#include "reader/limits.hpp"
#include "support/encoding.hpp"

namespace lockstep::lsa {
namespace {

Draft read_draft(std::string_view text) {
  constexpr std::size_t searches_for_each_byte = 16;
  Cursor cursor(text);
  if (cursor.take("#!")) cursor.skip_line();
  cursor.skip_spaces();
  if (lang_line_name(text) == language_name) cursor.skip_line();
  Draft draft = read_declarations(cursor);
  draft.names_to_search = searches_for_each_byte * (expansion_allowance + text.size());
  for (std::size_t index = 0; index < draft.texts.size(); ++index) assemble_code(draft, index);
  draft.settle_version();
  return draft;
}

/// A fault in code is put at its instruction, and any other at its entry's declaration.
void verify_in_text(Draft& draft) {
  try {
    vm::verify(draft.module);
  } catch (vm::Violation& violation) {
    violation.error.position = draft.position_of(violation.entry);
    if (violation.instruction) {
      bc::Code code;
      code.unpack(draft.module.functions[violation.entry.index]);
      violation.error.position = code.position(*violation.instruction);
    }
    throw;
  }
}

bc::Module assemble(std::string_view source, const std::string& file_name, Positions positions, bool verifies) {
  return naming_file(file_name, [&] {
    check_source_size(source);
    const std::string text = decode_text(source);
    Draft draft = read_draft(text);
    bc::Module& module = draft.module;
    std::vector<bc::SourceFile> other_files;
    // The verifier's messages give lines of the text, which are in none of those files.
    if (std::ranges::is_sorted(module.other_files, {}, &bc::SourceFile::first_line))
      other_files.swap(module.other_files);
    if (verifies) verify_in_text(draft);
    module.source_name = file_name;
    if (positions == Positions::AsWritten && (draft.source_name || draft.is_stripped)) {
      module.source_name = draft.source_name.value_or("");
      module.other_files = std::move(other_files);
      for (std::size_t at = 0; at < module.functions.size(); ++at)
        module.functions[at].positions = std::move(draft.texts[at].positions_as_written);
    }
    return std::move(module);
  });
}

}  // namespace

bc::Module assemble(std::string_view source, const std::string& file_name, Positions positions) {
  return assemble(source, file_name, positions, true);
}

bc::Module assemble_unverified(std::string_view source, const std::string& file_name, Positions positions) {
  return assemble(source, file_name, positions, false);
}

}  // namespace lockstep::lsa
