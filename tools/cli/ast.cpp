#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "driver/languages.hpp"
#include "trees/desugar.hpp"
#include "trees/outline.hpp"
#include "trees/source.hpp"
#include "trees/substitute.hpp"

namespace lockstep::cli {
namespace {

void substitute_all(trees::Source& source, std::span<const std::string> substitutions, Console& console) {
  std::vector<trees::Source> owners;  // The replacements' trees point into these.
  std::map<std::string, trees::Tree> replacements;
  for (const std::string& each : substitutions) {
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
         concat(source.rules().header_for(*source.analysis.program).value_or(""),
                source.rules().program_as_sexp(source.forms));
}

enum class TreeFormat : std::uint8_t { Sexp, Json, Dot, Tree };

class AstCommand final : public Command {
 public:
  void add_flags(Flags& flags) override {
    program_.add_flags(flags, ProgramOptions::Takes::File);
    flags.choice("--format", {"sexp", "json", "dot", "tree"}, "How to show it (default sexp)", format_);
    flags.toggle("--desugar", "Rewrite subtraction, cond, let* and elif in simpler forms", desugars_);
    flags.toggle("--size", "Print the number of nodes instead", counts_nodes_);
    flags.repeated("--subst", "NAME=EXPR", "Replace a free variable; repeat it to replace several at once",
                   substitutions_);
  }

  int run(Console& console) const override {
    const Input input(program_, console);
    CompileOptions options = input.widened_options();
    options.read_import = nullptr;  // The tree is of this file alone.
    trees::Source source(input.source("ast"), options, false);
    if (!substitutions_.empty()) substitute_all(source, substitutions_, console);
    if (desugars_) desugar(source);
    console.out(show(source, input));
    return 0;
  }

 private:
  std::string show(const trees::Source& source, const Input& input) const {
    const auto root = [&] { return outline(source.forms, source.rules()); };
    if (counts_nodes_) return concat(count_nodes(root()), '\n');
    switch (format_) {
      case TreeFormat::Json: return draw_as_json(root());
      case TreeFormat::Dot: return draw_as_dot(root());
      case TreeFormat::Tree: return draw_for_terminal(root());
      case TreeFormat::Sexp: break;
    }
    return as_sexp(source, input);
  }

  ProgramOptions program_;
  TreeFormat format_ = TreeFormat::Sexp;
  bool desugars_ = false;
  bool counts_nodes_ = false;
  std::vector<std::string> substitutions_;
};

}  // namespace

const CommandInfo ast_command{"ast", make_command<AstCommand>, "Show a program's tree", R"(
  lockstep ast --format tree average.itx
  lockstep ast --format dot average.itx | dot -Tpng -o tree.png
  lockstep ast --lang intex --subst 'a=(+ b 1)' -e '(* a a)')"};

}  // namespace lockstep::cli
