// The front end for the prompt. entries.cpp says how an entry differs from a program.
#include <algorithm>

#include "frontend/python/ordinary/built_in_names.hpp"
#include "frontend/python/ordinary/captures.hpp"
#include "frontend/python/ordinary/front_end.hpp"
#include "frontend/python/ordinary/translator.hpp"
#include "frontend/python/reader/scanner.hpp"

namespace lockstep::python {
namespace {

constexpr std::string_view reserved_words =
    "False None True and as assert break case class continue def del elif else except finally for from global if "
    "import in is lambda match nonlocal not or pass raise return try while with yield";

/// The keywords, and the built-ins that Lockstep has.
std::vector<std::string_view> predefined_words() {
  std::vector<std::string_view> words = built_in_names();
  std::erase_if(words, [](std::string_view name) { return !find_in_library(library_core(), name); });
  std::ranges::copy(words_of(reserved_words), std::back_inserter(words));
  return words;
}

/// The dotted name at the end of the text.
std::string_view last_name(std::string_view typed) {
  const auto is_in_name = [](char c) {
    return is_python_letter(c) || is_python_digit(c) || c == '.' || static_cast<signed char>(c) < 0;
  };
  std::size_t start = typed.size();
  while (start > 0 && is_in_name(typed[start - 1])) --start;
  return typed.substr(start);
}

std::vector<std::string_view> split_at_dots(std::string_view name) {
  std::vector<std::string_view> parts;
  for (std::size_t dot = 0; dot != std::string_view::npos; name.remove_prefix(dot + 1)) {
    dot = name.find('.');
    parts.push_back(name.substr(0, dot));
  }
  return parts;
}

class PromptFrontEnd final : public FrontEnd {
 public:
  explicit PromptFrontEnd(const FrontEndContext& context) : FrontEnd(context) { declare_dialect(context); }

  void begin_entry(EntryOrigin origin, std::uint32_t next_line) override {
    session_.shows_values = origin == EntryOrigin::Typed;
    next_line_ = next_line;
  }

  ast::Node* translate(std::span<const Syntax> forms) override {
    return main_body(forms, [&](Modules& modules) { return translator_.translate_entry(modules); });
  }

  std::optional<std::uint32_t> take_preparation() override {
    return std::exchange(session_.preparation, nullptr)->index;
  }

  bool is_damaged() const override { return is_damaged_; }

  std::vector<std::string_view> built_in_names() const override {
    std::vector<std::string_view> names = predefined_words();
    for (const Symbol* name : session_.bound.in_order) names.push_back(name->text);
    return names;
  }

  ast::Node* list_completions(std::string_view typed) override {
    const std::string_view name = last_name(typed);
    const std::vector<std::string_view> before = words_of(typed.substr(0, typed.size() - name.size()));
    const bool names_module = before.size() == 1 && (before[0] == "import" || before[0] == "from");
    const std::vector<std::string_view> words = names_module ? library_module_names() : predefined_words();
    const std::vector<std::string_view> path = names_module ? std::vector{name} : split_at_dots(name);
    return main_body({}, [&](Modules& empty) { return translator_.translate_completion(empty, path, words); });
  }

 private:
  template <typename Translate>
  ast::Node* main_body(std::span<const Syntax> forms, const Translate& translate) {
    ast::Program& program = context_.program;
    ast::Function& main = program.functions.front();
    try {
      Modules modules(program, context_.options, forms, next_line_, Modules::World::Open);
      main.body = translate(modules);
      find_captures(program, session_.preparation->index);
    } catch (const std::bad_alloc&) {
      is_damaged_ = true;  // Some of the library may be half linked.
      throw;
    }
    return main.body;
  }

  Session session_;
  Translator translator_{context_.program, build_, context_.options, &session_};
  std::uint32_t next_line_ = 1;
  bool is_damaged_ = false;
};

}  // namespace

std::unique_ptr<FrontEnd> make_prompt(const FrontEndContext& context) {
  return std::make_unique<PromptFrontEnd>(context);
}

}  // namespace lockstep::python
