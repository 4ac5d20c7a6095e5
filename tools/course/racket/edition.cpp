#include "course/edition.hpp"

#include <array>

#include "course/racket/layout.hpp"

namespace lockstep::course {
namespace {

/// Today's course names them `dynamic_*`, and older ones `r7_*` or `s7_*`. One of those with a `.tyerr` must have types
/// after all.
bool has_dynamic_name(const std::filesystem::path& test, bool is_to_be_refused) {
  const std::string name = lower_case(test.filename().native());
  const bool has_older_name = name.starts_with("r7_") || name.starts_with("s7_");
  return name.ends_with(".rkt") && (name.starts_with("dynamic") || (has_older_name && !is_to_be_refused));
}

/// Changing a literal keeps the program's shape, and so what is in tail position. The last resort is to add to it all.
std::vector<std::string> with_answer_moved(trees::Source& program, std::int64_t by) {
  constexpr std::size_t most_literals = 12;
  std::vector<trees::Tree*> literals;
  trees::Tree& last = program.forms.back();
  for_each_node(last, [&](trees::Tree& tree) {
    if (tree.kind == trees::Tree::Kind::Integer) literals.push_back(&tree);
  });
  std::vector<std::string> texts;
  for (std::size_t i = 1; i <= std::min(most_literals, literals.size()); ++i) {
    std::int64_t& literal = literals[literals.size() - i]->integer;
    for (const std::int64_t change : {by, -by}) {
      literal += change;
      texts.push_back(lay_out(program));
      literal -= change;
    }
  }
  last = trees::Tree::form("+", {}, std::move(last), trees::Tree::of_integer(by, {}));
  texts.push_back(lay_out(program));
  return texts;
}

constexpr std::array racket_adapter{
#include "racket_adapter.inc"
};

constexpr std::array racket_remedies{
    Remedy{"collection: \"graph\"", "it needs the graph library: raco pkg install graph"},
    Remedy{"Gtk initialization failed",
           "it loads Racket's GUI library, which needs a display; take `rackunit/gui` out of the `require` in "
           "utilities.rkt, or run lockstep under xvfb-run"},
    Remedy{"needs re-compile", "Racket's compiled files are out of step; delete ~/.cache/lockstep"},
    Remedy{"compiler-passes", "run-tests.rkt must call `compiler-tests`, or compiler.rkt provide `compiler-passes`"},
    Remedy{"", "it does not load"}};

}  // namespace

extern const Edition racket_edition{
    .name = "Racket",
    .typed = Language::Eoc,
    .result_extension = ".res",
    .support_file = "utilities.rkt",
    .support_repository = "public-student-support-code",
    .adapter = {.files = racket_adapter,
                .command = R"(cd "$1" && exec racket lockstep_adapter/main.rkt "$2" "$3")",
                .interpreter = "racket",
                .remedies = racket_remedies,
                .how_to_start = "its list of passes is empty; write that pass in compiler.rkt, and then uncomment its "
                                "line in `compiler-passes`",
                .time_to_compile_itself = Seconds(120)},
    .is_named_as_dynamic = has_dynamic_name,
    .tuple_head = "vector",
    .with_answer_moved = with_answer_moved,
    .lay_out = trees::lay_out};

}  // namespace lockstep::course
