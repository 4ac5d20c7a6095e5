#include "support/display_width.hpp"

#include <clocale>
#include <cwchar>

#ifdef __APPLE__
#include <xlocale.h>
#endif

#include "support/text.hpp"

namespace lockstep {
namespace {

/// The C library knows the widths, but only in a UTF-8 locale, and the process's own is the host's to choose.
locale_t utf8_locale() {
  for (const char* name : utf8_locales) {
    if (const locale_t found = newlocale(LC_CTYPE_MASK, name, nullptr)) return found;
  }
  return nullptr;
}

std::size_t width_of(char32_t character) {
  static const locale_t locale = utf8_locale();
  if (locale == nullptr) return 1;
  const locale_t outer = uselocale(locale);
  const int width = wcwidth(static_cast<wchar_t>(character));
  uselocale(outer);
  return width < 0 ? 1 : static_cast<std::size_t>(width);
}

}  // namespace

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) {
    const auto [character, bytes] = first_character(text);
    width += bytes == 1 ? 1 : width_of(character);
    text.remove_prefix(bytes);
  }
  return width;
}

}  // namespace lockstep
