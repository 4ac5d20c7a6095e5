#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "driver/languages.hpp"
#include "trees/desugar.hpp"
#include "trees/outline.hpp"
#include "trees/source.hpp"
#include "trees/substitute.hpp"

namespace lockstep::cli {
namespace {

void substitute_all(trees::Source& source, const Options& options, Console& console) {
  std::vector<trees::Source> owners;  // The replacements' trees point into these.
  std::map<std::string, trees::Tree> replacements;
  for (const std::string& each : options.substitutions) {
    const std::size_t equals = each.find('=', 1);
    if (equals == std::string::npos) fail(ErrorKind::Usage, concat("--subst needs NAME=EXPR, found ", quote(each)));
    const std::string name = each.substr(0, equals);
    Result<trees::Source> parsed =
        attempt([&] { return trees::Source(each.substr(equals + 1), {source.language()}, false); });
    if (!parsed) fail(ErrorKind::Usage, concat("--subst ", quote(name), ": ", parsed.error().message));
    if (parsed->forms.size() != 1 || !source.rules().is_expression(parsed->forms[0])) {
      fail(ErrorKind::Usage, concat("--subst ", quote(name), " needs one expression"));
    }
    if (!replacements.emplace(name, parsed->forms[0]).second) {
      fail(ErrorKind::Usage, concat("--subst names ", quote(name), " twice"));
    }
    owners.push_back(*std::move(parsed));
  }
  const std::set<std::string> occurred = substitute(source, replacements);
  for (const auto& each : replacements) {
    if (!occurred.contains(each.first)) {
      console.note(quote(each.first) + " is not free here, so nothing replaces it");
    }
  }
}

std::string as_sexp(const trees::Source& source, const Input& input) {
  const bool needs_name = source.rules().needs_lang_line(declared_language(input.text()).has_value());
  return (needs_name ? concat("#lang ", info(source.language()).name, '\n') : "") +
         source.rules().program_as_sexp(source.forms);
}

std::string show(const trees::Source& source, const Input& input, const Options& options) {
  const auto root = [&] { return outline(source.forms, source.rules()); };
  if (options.counts_nodes) return concat(count_nodes(root()), '\n');
  switch (options.format) {
    case TreeFormat::Json: return draw_as_json(root());
    case TreeFormat::Dot: return draw_as_dot(root());
    case TreeFormat::Tree: return draw_for_terminal(root());
    case TreeFormat::Sexp: break;
  }
  return as_sexp(source, input);
}

}  // namespace

int ast_command(const Options& options, Console& console) {
  const Input input(options, console, Input::Arguments::None);
  trees::Source source(input.source("ast"), options.compile_options(input.name()), false);
  if (!options.substitutions.empty()) substitute_all(source, options, console);
  if (options.desugars) desugar(source);
  console.out(show(source, input, options));
  return 0;
}

}  // namespace lockstep::cli
