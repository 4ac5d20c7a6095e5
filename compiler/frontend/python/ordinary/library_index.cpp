#include "frontend/python/ordinary/library_index.hpp"

#include <algorithm>
#include <array>
#include <mutex>
#include <unordered_set>

#include "support/text.hpp"

namespace lockstep::python {
namespace {

/// `header` is what follows the class's name.
void read_bases(Piece& type, std::string_view header) {
  for (int brackets = 0; header[0] != ':';) {
    const char mark = header[0];
    brackets += mark == '[' ? 1 : mark == ']' ? -1 : 0;
    header.remove_prefix(1);
    if (brackets == 0 && (mark == '(' || mark == ' ')) type.bases.push_back(take_name(header));
    if (mark == '=') type.metaclass = take_name(header);
  }
}

/// A folder's files that start with `_` are all one module.
std::string without_part(const std::string& module) { return module.substr(0, module.find("._")); }

/// `line` is what follows `from`, such as " .collections.abc import Sized as Sized". Gives false without the `as`.
bool read_import(Piece& import, std::string_view line) {
  if (line.find(" as ") == std::string_view::npos) return false;
  const std::vector<std::string_view> words = words_of(line);
  if (words.size() < 4 || words[words.size() - 2] != "as") return false;
  import.kind = Piece::Kind::Import;
  import.name = words.back();
  import.original = words[words.size() - 3];
  if (words[0] != "core") import.source = without_part(joined(std::span(words).first(words.size() - 4), "."));
  return true;
}

bool continues_piece(char first) {
  return first == ' ' || first == '#' || first == ')' || first == ']' || first == '}';
}

/// Adds each piece whose first line has that indentation.
void cut(std::string_view text, const LibraryFile& file, std::uint32_t first_line, std::size_t indentation,
         std::vector<Piece>& pieces);

/// `head` is its line after the decorators, and all that follows. Gives false for what only the type checker reads.
bool classify(Piece& piece, std::string_view head, std::uint32_t head_line) {
  const std::string_view decorators = piece.text.substr(0, piece.text.size() - head.size());
  const auto has_decorator = [&](std::string_view name) { return decorators.find(name) != std::string_view::npos; };
  const std::string_view word = take_name(head);
  if (word == "from") return read_import(piece, head.substr(0, head.find_first_of("#\n")));
  if (word.empty() || word == "import" || word == "pass" || has_decorator("@overload")) return false;
  if (word != "def" && word != "class") {
    piece.name = word;
    const bool has_value = head.substr(0, head.find('\n')).find(" = ") != std::string_view::npos;
    piece.kind = has_value ? Piece::Kind::Variable : Piece::Kind::Declaration;
    return true;
  }
  head.remove_prefix(1);
  piece.name = take_name(head);
  if (word == "def") return true;
  piece.kind = has_decorator("@dataclass") ? Piece::Kind::Record : Piece::Kind::Class;
  piece.is_built_in = has_decorator("@built_in");
  read_bases(piece, head);
  cut(head.substr(head.find('\n') + 1), *piece.file, head_line + 1, 4, piece.members);
  return true;
}

void cut(std::string_view text, const LibraryFile& file, std::uint32_t first_line, std::size_t indentation,
         std::vector<Piece>& pieces) {
  constexpr std::size_t nowhere = std::string_view::npos;
  Piece piece;
  std::size_t start = nowhere;
  std::size_t head = nowhere;
  std::uint32_t head_line = 0;
  const auto finish = [&](std::size_t end) {
    if (head == nowhere) return;
    piece.text = text.substr(start, end - start);
    if (classify(piece, text.substr(head, end - head), head_line)) pieces.push_back(std::move(piece));
    start = head = nowhere;
  };
  std::uint32_t line = first_line;
  for (std::size_t at = 0, end = 0; at < text.size(); at = end + 1, ++line) {
    end = std::min(text.find('\n', at), text.size());
    if (end - at <= indentation || continues_piece(text[at + indentation]) || text[at] == '#') continue;
    finish(at);
    if (start == nowhere) {
      start = at;
      piece = {.file = &file, .line = line};
    }
    if (text[at + indentation] != '@') {
      head = at + indentation;
      head_line = line;
    }
  }
  finish(text.size());
}

/// Such as "collections.abc", or nothing for a file of the core.
std::string module_of(const LibraryFile& file) {
  constexpr std::string_view folder = "modules/";
  if (!file.path.starts_with(folder)) return "";
  std::string name(file.path.substr(folder.size(), file.path.rfind('.') - folder.size()));
  std::ranges::replace(name, '/', '.');
  return without_part(name);
}

LibraryNamespace index_namespace(std::string_view module) {
  constexpr std::size_t pieces_in_core = 1024;  // Or fewer. Pages that are never touched cost nothing.
  LibraryNamespace index{std::string(module)};
  if (module.empty()) index.pieces.reserve(pieces_in_core);
  for (const LibraryFile& file : library_files()) {
    if (module_of(file) == module) cut(file.text, file, 1, 0, index.pieces);
  }
  for (std::size_t i = 0; i < index.pieces.size(); ++i) {
    index.by_name.emplace(index.pieces[i].name, i);
    if (index.pieces[i].is_built_in) index.by_name.emplace(lower_case(index.pieces[i].name), i);
  }
  return index;
}

}  // namespace

const Piece* LibraryNamespace::find(std::string_view wanted) const {
  const auto found = by_name.find(std::string(wanted));
  return found != by_name.end() ? &pieces[found->second] : nullptr;
}

const LibraryNamespace& library_core() {
  static const auto* const core = new LibraryNamespace(index_namespace(""));  // Freeing it would only delay the exit.
  return *core;
}

const LibraryNamespace* library_module(std::string_view name) {
  static std::vector<std::once_flag> once(library_files().size());
  static std::vector<LibraryNamespace> modules(library_files().size());
  for (std::size_t i = 0; i < modules.size() && !name.empty(); ++i) {
    if (module_of(library_files()[i]) != name) continue;
    std::call_once(once[i], [&] { modules[i] = index_namespace(name); });
    return &modules[i];
  }
  return nullptr;
}

const RecordField* find_record_field(std::string_view name) {
  static const auto fields = [] {
    std::unordered_map<std::string_view, RecordField> all;
    for (const Piece& piece : library_core().pieces) {
      if (piece.kind != Piece::Kind::Record) continue;
      for (std::uint32_t i = 0; i < piece.members.size(); ++i)
        all.emplace(piece.members[i].name, RecordField{&piece, i});
    }
    return all;
  }();
  const auto found = fields.find(name);
  return found != fields.end() ? &found->second : nullptr;
}

std::vector<std::string_view> library_module_names() {
  static const auto names = [] {
    std::vector<std::string> all;
    for (const LibraryFile& file : library_files()) {
      std::string name = module_of(file);
      if (!name.empty() && std::ranges::count(all, name) == 0) all.push_back(std::move(name));
    }
    return all;
  }();
  return {names.begin(), names.end()};
}

LibraryName find_in_library(const LibraryNamespace& space, std::string_view name) {
  LibraryName found{&space, space.find(name)};
  if (!found) return {&library_core(), library_core().find(name)};
  while (found && found.piece->kind == Piece::Kind::Import) {
    const LibraryNamespace* source =
        found.piece->source.empty() ? &library_core() : library_module(found.piece->source);
    found = {source, source->find(found.piece->original)};
  }
  return found;
}

LibraryName exported_by(const LibraryNamespace& module, std::string_view name) {
  const bool is_private = name.starts_with('_') && (!name.ends_with("__") || name == "__lacks__");
  return !is_private && module.find(name) != nullptr ? find_in_library(module, name) : LibraryName{};
}

std::vector<std::string_view> lacked_names(std::span<const Piece> pieces) {
  std::vector<std::string_view> names;
  for (const Piece& piece : pieces) {
    if (piece.name != "__lacks__") continue;
    const std::size_t start = piece.text.find('"');
    names = words_of(piece.text.substr(start, piece.text.rfind('"') - start));
  }
  return names;
}

bool lacks(std::span<const Piece> pieces, std::string_view name) {
  return std::ranges::count(lacked_names(pieces), name) > 0;
}

bool is_lacked_attribute(std::string_view name) {
  static const auto names = [] {
    std::unordered_set<std::string_view> all;
    for (const Piece& type : library_core().pieces) {
      for (const std::string_view each : lacked_names(type.members)) all.insert(each);
    }
    for (const Piece& type : library_core().pieces) {
      for (const Piece& member : type.members) all.erase(member.name);
    }
    return all;
  }();
  return names.contains(name);
}

std::string_view take_name(std::string_view& text) {
  const auto is_in_name = [](char c) {
    return c == '_' || (c >= '0' && c <= '9') || ((c | ' ') >= 'a' && (c | ' ') <= 'z');
  };
  const std::string_view name =
      text.substr(0, static_cast<std::size_t>(std::ranges::find_if_not(text, is_in_name) - text.begin()));
  text.remove_prefix(name.size());
  return name;
}

std::vector<std::string_view> words_of(std::string_view text) {
  std::vector<std::string_view> words;
  for (; !text.empty(); text.remove_prefix(std::min<std::size_t>(text.size(), 1))) {
    if (const std::string_view word = take_name(text); !word.empty()) words.push_back(word);
  }
  return words;
}

bool has_word(std::string_view list, std::string_view word) {
  for (std::size_t at = 0; (at = list.find(word, at)) != std::string_view::npos; ++at) {
    const std::size_t end = at + word.size();
    if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return true;
  }
  return false;
}

}  // namespace lockstep::python
