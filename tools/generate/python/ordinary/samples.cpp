#include "generate/python/ordinary/samples.hpp"

#include <algorithm>
#include <array>

#include "generate/python/calls/calls.hpp"
#include "generate/python/ordinary/grammar.hpp"

namespace lockstep::generator {
namespace {

using difftest::Subject;

void fill(Sample& sample, Random& random, const GeneratorSettings& /*settings*/, std::size_t /*boundary_percent*/) {
  static const Grammar grammar(std::array{expression_rules, statement_rules, function_rules, class_rules, module_rules,
                                          program_rules, guess_rules});
  sample.subject.limits.fuel = 1'000'000;
  sample.subject.source = random.below(3) == 0 ? awkward_calls(random) : expand(grammar, "program", random);
}

/// The translator gives a whole program more general code if any part of it can see which exception is being handled,
/// or computes an attribute's name. Once that may be for `setattr`, no module can even be sure of its built-ins.
/// Those that import go with the awkward calls, so that only one company needs the modules.
std::size_t company_for(std::string_view source) {
  const auto has = [&](std::string_view sign) { return source.find(sign) != std::string_view::npos; };
  if (has("setattr,") || has("setattr)") || (has("def show(") && has("setattr("))) return 2;
  return has("def show(") || has("__context__") || has("import ") ? 1 : 0;
}

/// It is as long as `__main__`, so that text which holds it is laid out in the same way.
std::string module_name(std::size_t place) { return concat("part", hexadecimal(static_cast<std::uint32_t>(place), 4)); }

/// A tree of tests, as a chain would take time in proportion to the number of members.
void write_choice(std::string& text, std::size_t begin, std::size_t end, const std::string& indent) {
  if (end - begin == 1) {
    text += concat(indent, "import ", module_name(begin), '\n');
    return;
  }
  const std::size_t middle = (begin + end) / 2;
  text += concat(indent, "if member < ", middle, ":\n");
  write_choice(text, begin, middle, indent + ' ');
  text += indent + "else:\n";
  write_choice(text, middle, end, indent + ' ');
}

/// Each is a module, which the main program imports when its turn comes.
Subject gather(std::span<const Subject* const> members) {
  Subject whole = *members.front();
  whole.source = "while (member := int(input())) >= 0:\n";
  write_choice(whole.source, 0, members.size(), " ");
  const auto files = std::make_shared<std::map<std::string, std::string>>();
  for (std::size_t i = 0; i < members.size(); ++i) (*files)[module_name(i) + ".py"] = members[i]->source;
  whole.options.read_import = [files](const std::string& path) {
    const auto found = files->find(path);
    return found != files->end() ? std::optional(found->second) : std::nullopt;
  };
  return whole;
}

void replace_all(std::string& text, std::string_view old, std::string_view replacement) {
  for (std::size_t at = 0; (at = text.find(old, at)) != std::string::npos; at += replacement.size())
    text.replace(at, old.size(), replacement);
}

void as_if_alone(difftest::Outcome& outcome, std::size_t place) {
  const std::string name = module_name(place);
  replace_all(outcome.output, name, "__main__");
  if (outcome.error && outcome.error->message.starts_with(name + '.')) outcome.error->message.erase(0, name.size() + 1);
}

const Gathering gathering{company_for, gather, as_if_alone};

}  // namespace

const Generator python_generator{
    .language = Language::Python, .share = 0, .fill = fill, .shrink_text = shrink_python, .gathering = &gathering};

}  // namespace lockstep::generator
