#include "course/edition.hpp"

#include "adapter_text.hpp"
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

}  // namespace

extern const Edition racket_edition{.name = "Racket",
                                    .typed = Language::Eoc,
                                    .result_extension = ".res",
                                    .support_file = "utilities.rkt",
                                    .adapter = {.text = racket_adapter,

                                                .command = R"(cd "$1" && exec racket adapter.rkt "$2" "$3")",
                                                .interpreter = "racket",
                                                .advice = "it does not load",
                                                .finds_passes_by_family = true},
                                    .is_named_as_dynamic = has_dynamic_name,
                                    .tuple_head = "vector",
                                    .lay_out = trees::lay_out};

}  // namespace lockstep::course
