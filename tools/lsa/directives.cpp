// The lines that start with a dot. A name may be used above its declaration, so they are gone through twice: once for
// the names, and once for what those mean.
#include <algorithm>
#include <set>

#include "lsa/draft.hpp"
#include "lsa/spelling.hpp"
#include "system/settings.hpp"

namespace lockstep::lsa {
namespace {

// clang-format off
enum class Directive : std::uint8_t {
  // These belong to the function that they are in.
  Function, Local, Captures, Rest, Export, Library, Signature, Doc, Types,
  // Each of these may be given once.
  Version, Notation, Arith, Division, Scope, Objects, Source, Stripped,
  // Each of these adds to a table.
  Constant, Struct, Cast, Import, Global, Fallback, Builtin, File,
};

constexpr std::array directive_names = std::to_array<std::string_view>({
    ".function", ".local", ".captures", ".rest", ".export", ".library", ".signature", ".doc", ".types",
    ".version", ".notation", ".arith", ".division", ".scope", ".objects", ".source", ".stripped",
    ".constant", ".struct", ".cast", ".import", ".global", ".fallback", ".builtin", ".file"});
// clang-format on

struct Statement {
  Directive directive;
  Word word;
  Line line;  ///< What comes after that word.
};

struct Section {
  Name name;
  Position position;
  FunctionText text;
  std::vector<Statement> statements = {};
};

/// Either a count, or a name for each. Gives the count.
template <typename Add>
std::uint32_t read_count_or_names(Line& line, const Add& add) {
  const std::span<const Word> words = line.take_rest();
  if (words.size() == 1 && words[0].is_integer()) return words[0].number();
  for (const Word& word : words) add(word);
  return static_cast<std::uint32_t>(words.size());
}

std::uint32_t read_count_or_names(Line& line, Names& names) {
  return read_count_or_names(line, [&](const Word& word) { names.add(word.name(), word.position); });
}

template <typename Enum>
Enum read_choice(Line& line, std::span<const std::string_view> words, std::string_view what) {
  return static_cast<Enum>(line.take(what).one_of(words, what));
}

class DeclarationReader {
 public:
  Draft read(Cursor text) {
    gather(text);
    put_program_first();
    for (const Section& section : sections_) draft_.functions.add(section.name, section.position);
    for (Statement& statement : statements_) declare(statement);
    for (const Word& name : assigned_globals_) {
      if (!draft_.globals.has(name.name())) declare_global(name);
    }
    for (Statement& statement : statements_) define(statement);
    for (Section& section : sections_) define(section);
    return std::move(draft_);
  }

 private:
  void gather(Cursor cursor) {
    const Cursor start = cursor;
    while (std::optional<Line> line = read_line(cursor)) {
      const Position position = line->peek().position;
      const auto enter_code = [&] {
        if (sections_.empty()) sections_.push_back({{std::string(program_name)}, position, {start, false}});
      };
      bool has_label = false;
      while (line->take_label()) has_label = true;
      if (has_label) enter_code();
      if (line->at_end()) continue;
      const Word first = line->take("");
      if (!first.text.starts_with('.')) {
        enter_code();
        if (line->take_if(":")) first.refuse("a label's `:` must come straight after its name");
        const bool assigns = read_opcode(first) == bc::Opcode::SetGlobal && !line->at_end();
        if (assigns && !line->peek().raw_number() && !line->peek().is_integer())
          assigned_globals_.push_back(line->peek());
        continue;
      }

      const auto directive = static_cast<Directive>(first.one_of(directive_names, "a directive"));
      if (directive == Directive::Function) {
        if (has_label) first.refuse("`.function` must start its line");
        const Word& name = line->take("the function's name");
        if (name.text.ends_with(':')) name.refuse("a function's name has no `:` after it");
        sections_.push_back({name.name(), name.position, {cursor}});
      }
      if (directive < Directive::Version) enter_code();
      if (directive == Directive::Local) continue;  // It is read with the code.
      (directive < Directive::Version ? sections_.back().statements : statements_)
          .push_back({directive, first, *std::move(line)});
    }
  }

  void put_program_first() {
    if (sections_.empty()) return;
    auto program = std::ranges::find_if(sections_, [](const Section& each) { return each.name.tag == program_tag; });
    if (program == sections_.end())
      program = std::ranges::find(sections_, Name{std::string(program_name)}, &Section::name);
    if (program == sections_.end())
      fail(ErrorKind::Syntax, "no function is called `main`, so there is no program to run", sections_[0].position);
    std::rotate(sections_.begin(), program, program + 1);
  }

  void declare_global(const Word& name) {
    draft_.globals.add(name.name(), name.position);
    module_.globals.push_back({name.name().kept, std::nullopt});
  }

  /// Takes the new entry's name, if the statement gives one.
  void declare(Statement& statement) {
    Line& line = statement.line;
    switch (statement.directive) {
      case Directive::Struct: {
        const Word& name = line.take("the structure's name");
        draft_.structs.add(name.name(), name.position);
        module_.structs.push_back({name.name().kept, read_count_or_names(line, draft_.fields.emplace_back("field"))});
        return;
      }
      case Directive::Import: {
        const Word& name = line.take("the import's name");
        draft_.imports.add(name.name(), name.position);
        module_.imports.push_back(read_import(name, line));
        return;
      }
      case Directive::Global: return declare_global(Line(line).take("the global's name"));
      case Directive::Cast: return declare_cast(line);
      default: return;
    }
  }

  HostSignature read_import(const Word& name, Line& line) {
    const auto read_type = [&] {
      const Word& word = line.take("`->` and the result's type");
      const auto type = static_cast<HostType>(word.one_of(host_types, "a type"));
      if (type == HostType::Any) draft_.needs_version(3, word);
      return type;
    };
    HostSignature signature{name.name().kept, {}};
    while (!line.take_if("->")) signature.parameters.push_back(read_type());
    signature.result = read_type();
    return signature;
  }

  /// A cast's name is its kind, with a tag if there are others of that kind.
  void declare_cast(Line line) {
    const Word& word = line.take("a kind of cast");
    const Name name = word.name();
    const auto kind = static_cast<bc::Cast::Kind>(Word{name.kept, word.position}.one_of(cast_kinds, "a kind of cast"));
    if (kind > bc::Cast::Kind::Function) draft_.needs_version(2, word);
    if (kind == bc::Cast::Kind::Struct) line.take("a structure");
    for (const Word& part : line.rest()) draft_.add_cast_if_plain(part);
    draft_.casts.add(name, word.position);
    module_.casts.push_back({kind, 0, {}});
  }

  static void require_first(const Statement& statement, std::set<Directive>& seen) {
    if (!seen.insert(statement.directive).second) statement.word.refuse(quote(statement.word.text) + " is given twice");
  }

  void define(Statement& statement) {
    auto& [directive, word, line] = statement;
    if (directive < Directive::Constant) require_first(statement, seen_);
    directive < Directive::Constant ? define_header(directive, word, line) : define_entry(directive, word, line);
    line.finish();
  }

  void define_header(Directive directive, const Word& word, Line& line) {
    switch (directive) {
      case Directive::Version: {
        const Word& number = line.take("a number");
        if (number.number() < 1 || number.number() > bc::format_version)
          number.refuse(concat("this Lockstep has versions 1 to ", bc::format_version, " of the format"));
        draft_.stated_version = static_cast<std::uint16_t>(number.number());
        return;
      }
      case Directive::Notation:
        module_.notation = read_choice<bc::Notation>(line, notation_names, "a notation");
        return draft_.needs_version(spelling(module_.notation).first_version, word);
      case Directive::Arith:
        module_.arithmetic = read_arithmetic(line.take("checked, mod:N or wrap:BITS"));
        draft_.arithmetic_position = line.span_from(word);
        return;
      case Directive::Division:
        module_.division = read_choice<Division>(line, division_names, "a division");
        return draft_.needs_version(module_.division == Division::Truncate ? 1 : 2, word);
      case Directive::Scope:
        module_.scoping = read_choice<Scoping>(line, scope_names, "a scope");
        return draft_.needs_version(module_.scoping == Scoping::Lexical ? 1 : 2, word);
      case Directive::Objects:
        draft_.stated_objects = read_choice<bool>(line, no_or_yes, "an answer");
        return draft_.needs_version(*draft_.stated_objects ? 3 : 1, word);
      default:
        if (draft_.is_stripped || draft_.source_name) word.refuse("`.source` and `.stripped` do not go together");
        draft_.is_stripped = directive == Directive::Stripped;
        if (!draft_.is_stripped) draft_.source_name = line.take("the source's name").string();
    }
  }

  void define_entry(Directive directive, const Word& word, Line& line) {
    if (directive >= Directive::Fallback) draft_.needs_version(3, word);
    switch (directive) {
      case Directive::Constant: {
        const Word& value = line.take("a constant");
        return draft_.add_constant(read_constant(value), value.position);
      }
      case Directive::Cast: {
        bc::Cast& cast = module_.casts[draft_.casts.find(line.take(""))];
        if (cast.kind == bc::Cast::Kind::Struct) cast.struct_type = draft_.structs.find(line.take(""));
        for (const Word& part : line.take_rest()) cast.parts.push_back(draft_.casts.find(part));
        return;
      }
      case Directive::Global: return define_global(line);
      case Directive::Fallback: return define_fallback(word, line);
      case Directive::Builtin:
        for (const Word& name : line.take_rest()) module_.built_ins.push_back(name.name().kept);
        return;
      case Directive::File:
        if (!draft_.source_name) word.refuse("`.file` needs a `.source` above it");
        module_.other_files.push_back({line.take("the file's name").string(), line.take("its first line").number()});
        draft_.file_positions.push_back(line.span_from(word));
        return;
      default: return;  // It was complete when it was declared.
    }
  }

  void define_global(Line& line) {
    bc::Global& global = module_.globals[draft_.globals.find(line.take(""))];
    if (line.take_if("=")) global.function = draft_.functions.find(line.take("a function"));
    if (line.at_end()) return;
    const Word& role = line.peek();
    global.role = read_choice<bc::GlobalRole>(line, global_roles, "`=` or a role");
    if (global.role != bc::GlobalRole::Variable) draft_.needs_version(3, role);
  }

  void define_fallback(const Word& word, Line& line) {
    bc::Fallback fallback{read_opcode(line.take("an instruction"))};
    if (info(fallback.opcode).operand == bc::OperandKind::Operator) {
      const Word& symbol = line.take("an operator");
      const std::uint32_t operand = read_operator(symbol, fallback.opcode);
      if (operand > UINT8_MAX) symbol.refuse("a fallback's operator must fit in a byte");
      fallback.operand = static_cast<std::uint8_t>(operand);
    }
    fallback.function = draft_.functions.find(line.take("a function"));
    module_.fallbacks.push_back(fallback);
    draft_.fallback_positions.push_back(line.span_from(word));
    draft_.uses_objects = true;
  }

  void define(Section& section) {
    bc::Function& function = module_.functions.emplace_back();
    function.name = section.name.kept;
    std::set<Directive> seen;
    for (Statement& statement : section.statements) {
      require_first(statement, seen);
      if (statement.directive >= Directive::Library) draft_.needs_version(3, statement.word);
      define_property(statement, function, section.text);
      statement.line.finish();
    }
    draft_.texts.push_back(std::move(section.text));
  }

  void define_property(Statement& statement, bc::Function& function, FunctionText& text) {
    Line& line = statement.line;
    switch (statement.directive) {
      case Directive::Function: {
        Names parameters("parameter");
        function.parameter_count = read_count_or_names(
            line, [&](const Word& word) { parameters.add(text.parameters.emplace_back(word.name()), word.position); });
        return;
      }
      case Directive::Captures: function.capture_count = read_count_or_names(line, text.captures); return;
      case Directive::Rest: function.has_rest = true; return;
      case Directive::Export: function.exported = true; return;
      case Directive::Library: function.is_library = true; return;
      case Directive::Signature:
        function.signature = std::make_shared<bc::Signature>(read_signature(line.take_rest()));
        draft_.uses_objects = true;
        return;
      case Directive::Doc: {
        if (!function.signature) statement.word.refuse("`.doc` needs a `.signature` above it");
        auto documented = std::make_shared<bc::Signature>(*function.signature);
        documented->documentation = line.take("the documentation").string();
        function.signature = std::move(documented);
        return;
      }
      default: function.parameter_types = line.take("the parameters' types").string();
    }
  }

  Draft draft_;
  bc::Module& module_ = draft_.module;
  std::vector<Section> sections_;
  std::vector<Statement> statements_;  ///< Those that belong to no function.
  std::vector<Word> assigned_globals_;
  std::set<Directive> seen_;
};

}  // namespace

Draft read_declarations(Cursor text) { return DeclarationReader().read(text); }

}  // namespace lockstep::lsa
