#include "lsa/form.hpp"

#include "bytecode/codec.hpp"
#include "driver/languages.hpp"
#include "support/encoding.hpp"
#include "support/failure.hpp"

namespace lockstep::lsa {

Form form_of_file(std::string_view file_name) {
  const std::string name = lower_case(file_name);
  return name.ends_with(".bc") ? Form::Binary : name.ends_with(extension) ? Form::Text : Form::Source;
}

bool has_programs_extension(std::string_view file_name) {
  return language_of_file(file_name) || form_of_file(file_name) != Form::Source;
}

Form form_of(std::string_view file_name, std::string_view bytes, bool has_language) {
  constexpr std::size_t room_for_lang_line = 512;
  const Form by_name = form_of_file(file_name);
  if (bytes.starts_with(bc::magic) || by_name == Form::Binary) return Form::Binary;
  if (has_language) return Form::Source;
  const Result<std::string> start = attempt([&] { return decode_text(bytes.substr(0, room_for_lang_line)); });
  if (start && lang_line_name(*start) == language_name) return Form::Text;
  return start && declared_language(*start) ? Form::Source : by_name;
}

bc::Module read_bytecode(Form form, std::string_view bytes, const std::string& file_name, Positions positions) {
  if (form == Form::Text) return assemble(bytes, file_name, positions);
  return naming_file(file_name, [&] { return bc::decode(bytes); });
}

}  // namespace lockstep::lsa
