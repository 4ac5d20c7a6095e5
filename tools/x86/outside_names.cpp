#include "x86/outside_names.hpp"

#include <algorithm>

#include "x86/mnemonics.hpp"

namespace lockstep::x86 {
namespace {

constexpr std::string_view library_functions =
    "cheney copy_vector process_vector validate_vector "
    "printf fprintf dprintf sprintf snprintf asprintf vprintf vfprintf vsnprintf puts fputs putchar putc fputc fwrite "
    "fflush perror scanf fscanf sscanf getchar getc fgetc ungetc fgets getline fread fopen fclose feof setbuf setvbuf "
    "malloc calloc realloc free aligned_alloc posix_memalign mmap munmap mprotect sbrk "
    "memcpy memmove memset memcmp memchr bzero strlen strnlen strcmp strncmp strcpy strncpy strcat strncat strdup "
    "strndup strchr strrchr strstr strtok strerror "
    "atoi atol atoll atof strtol strtoll strtoul strtoull strtod "
    "toupper tolower isalnum isalpha isdigit islower isupper isspace isprint ispunct "
    "abs labs llabs div ldiv lldiv rand srand random srandom qsort bsearch "
    "abort _exit _Exit atexit raise signal setjmp _setjmp longjmp getenv system "
    "open close read write getpid sleep usleep time clock clock_gettime gettimeofday "
    "__isoc99_scanf __isoc99_fscanf __isoc99_sscanf __isoc23_scanf __isoc23_strtol __printf_chk __fprintf_chk "
    "__assert_fail __assert_rtn __stack_chk_fail __errno_location";

/// Unless one of these is called, it is far likelier to be the program's own variable.
constexpr std::string_view seldom_used_functions =
    "index rindex sqrt cbrt pow exp exp2 log log2 log10 sin cos tan asin acos atan atan2 sinh cosh tanh hypot "
    "floor ceil round lround trunc rint fabs fmod fmin fmax";

constexpr std::string_view library_variables = "stdin stdout stderr __stdinp __stdoutp __stderrp";

bool is_in_c_names(char c) {
  return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

/// Of the name, comment, literal, line for the preprocessor or single character that the text starts with.
std::size_t length_of_c_token(std::string_view text) {
  const auto through = [&](std::string_view end, std::size_t from) {
    return std::min(text.find(end, from), text.size()) + end.size();
  };
  if (text.starts_with("/*")) return through("*/", 2);
  if (text.starts_with("//") || text[0] == '#') return through("\n", 1);
  std::size_t length = 1;
  if (text[0] == '"' || text[0] == '\'') {
    while (length < text.size() && text[length] != text[0]) length += text[length] == '\\' ? 2U : 1U;
    return length + 1;
  }
  while (is_in_c_names(text[0]) && length < text.size() && is_in_c_names(text[length])) ++length;
  return length;
}

}  // namespace

bool is_in_c_library(std::string_view name, Usage usage) {
  if (usage == Usage::Call) return is_listed(name, library_functions) || is_listed(name, seldom_used_functions);
  return is_listed(name, library_variables) || (usage == Usage::Address && is_listed(name, library_functions));
}

bool is_offered_by(std::string_view c_source, std::string_view name, Usage usage) {
  std::size_t depth = 0;  // Parameters and local variables are no one else's to use.
  bool is_private = false;
  while (!c_source.empty()) {
    const std::string_view token = c_source.substr(0, length_of_c_token(c_source));
    c_source.remove_prefix(token.size());
    if (token == "(" || token == "{") ++depth;
    if ((token == ")" || token == "}") && depth > 0) --depth;
    if (depth > 0) continue;
    if (token == "static" || token == "typedef") is_private = true;
    if (token == ";" || token == "}") is_private = false;
    if (token != name || is_private) continue;
    const std::size_t next = c_source.find_first_not_of(" \t\r\n");
    if (next == std::string_view::npos) break;
    if (c_source[next] == '(') return usage != Usage::Contents;
    if (std::string_view(";=,[").find(c_source[next]) != std::string_view::npos) return usage != Usage::Call;
  }
  return false;
}

}  // namespace lockstep::x86
