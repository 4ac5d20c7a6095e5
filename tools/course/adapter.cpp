#include "course/adapter.hpp"

#include <algorithm>
#include <array>

#include "course/causes.hpp"
#include "support/text.hpp"
#include "system/format.hpp"

namespace lockstep::course {
namespace {

namespace fs = std::filesystem;
using Status = Compilation::Status;

/// For when the adapter cannot keep the time itself.
constexpr Seconds grace{3};
constexpr Seconds time_to_start{60};
/// For all the interpreters of one program.
constexpr Seconds time_to_interpret{60};

/// The FAMILY of FAMILY_test_N.rkt.
std::string family_in(const fs::path& name) {
  std::string family = lower_case(name.native());
  family.erase(std::ranges::find_if(family, [](char c) { return c < 'a' || c > 'z'; }), family.end());
  return family;
}

Compilation compilation_from(std::span<const std::string> fields) {
  const std::string& status = fields[0];
  return {status == "ok"           ? Status::Compiled
          : status == "unfinished" ? Status::Unfinished
          : status == "unsuited"   ? Status::Unsuited
          : status == "refused"    ? Status::Refused
          : status == "hung"       ? Status::Hung
                                   : Status::Crashed,
          fields[1], fields[2]};
}

Interpretation interpretation_from(std::string_view ending, const std::string& text) {
  // In the order of the enumerators.
  constexpr std::array<std::string_view, 8> endings{"value", "trap",    "endless",   "error",
                                                    "slow",  "crashed", "ill-typed", "none"};
  const auto place = std::find(endings.begin(), endings.end() - 1, ending) - endings.begin();
  return {static_cast<Interpretation::Ending>(place), text};
}

std::vector<PassStep> steps_from(std::span<const std::string> fields) {
  constexpr std::size_t fields_of_a_step = 10;
  std::vector<PassStep> steps;
  for (; fields.size() >= fields_of_a_step; fields = fields.subspan(fields_of_a_step)) {
    steps.push_back({fields[0], fields[1], interpretation_from(fields[2], fields[3]),
                     interpretation_from(fields[4], fields[5]), fields[6], fields[7], !fields[8].empty(),
                     !fields[9].empty()});
  }
  return steps;
}

}  // namespace

Adapter::Adapter(const Edition& edition, const fs::path& checkout, const std::string& setting) : edition_(edition) {
  make_folder(folder_.path() / "lockstep_adapter");
  for (const AdapterFile& file : edition.adapter.files)
    write_file_atomically(folder_.path() / "lockstep_adapter" / file.name, file.text);
  make_folder(folder_.path() / "tests");  // Some compilers list it as they load.
  process_.emplace(std::string(edition.adapter.command),
                   std::vector{folder_.path().native(), checkout.native(), setting});
  const Fields version = ask("version", "", time_to_start, {});
  if (version[0] != "ok") {
    throw BrokenSetUp(concat(edition_.name, " is needed, as `", edition_.adapter.interpreter, "` on the PATH"),
                      excerpt_of_message(version[2]));
  }
  interpreter_ = version[2];
}

void Adapter::load(Seconds time_limit) {
  const Fields loaded = ask("load", "", time_limit + grace, edition_.adapter.time_to_compile_itself);
  if (loaded[0] == "hung") {
    throw BrokenSetUp(formatted("it hangs as it loads, or needs more than the --timeout of {:g} s", time_limit.count()),
                      excerpt_of_message(loaded[2]));
  }
  if (loaded[0] != "ok") refuse(loaded[2]);
}

std::optional<Compilation> Adapter::prepare(const std::string& family, Seconds time_limit) {
  if (pipelines_.contains(family)) return std::nullopt;
  write_file_atomically(program(), edition_.trivial_program());
  const Fields fields =
      ask("prepare", family, std::clamp(time_limit, grace, 2 * grace), edition_.adapter.time_to_compile_itself);
  if (fields[0] == "broken") refuse(fields[2]);
  Compilation prepared = compilation_from(fields);
  if (prepared.status != Status::Compiled && prepared.status != Status::Unfinished) return prepared;
  Pipeline pipeline{{fields.begin() + 3, fields.end()}, prepared.status == Status::Compiled, prepared.stage};
  if (pipeline.passes.empty() && !pipeline.is_finished) {
    throw BrokenSetUp(concat("no pass is written yet; start with ", quote(pipeline.next_pass)),
                      concat(edition_.adapter.how_to_start, '\n'));
  }
  if (!prepared.text.empty()) notes.insert(prepared.text);
  pipelines_.emplace(family, std::move(pipeline));
  return std::nullopt;
}

Compilation Adapter::compile(const Request& request) {
  const std::string family = family_in(request.name);
  if (std::optional<Compilation> failed = prepare(family, request.time_limit)) {
    if (failed->status != Status::Unsuited && request.source != edition_.trivial_program())
      failed->text += concat("\n(that was on `", edition_.trivial_program(), "`, which is tried first)");
    return *failed;
  }
  const Pipeline& pipeline = pipelines_.at(family);
  // Without assembly, the interpreters are all that there is to go by.
  const bool inspects = request.inspects || !pipeline.is_finished;
  write_file_atomically(program(), request.source);
  if (inspects) write_file_atomically(program().replace_extension(".in"), request.input);
  const Fields fields =
      ask(inspects ? "inspect" : "compile", family, request.time_limit, inspects ? time_to_interpret : Seconds());
  Compilation compilation = compilation_from(fields);
  if (compilation.status == Status::Compiled) compilation = compilation_in(program().replace_extension(".s"));
  compilation.pipeline = pipeline;
  compilation.steps = steps_from(std::span(fields).subspan(3));
  return compilation;
}

Adapter::Fields Adapter::ask(std::string_view verb, std::string_view family, Seconds time_limit, Seconds extra) {
  request_ = formatted("({} \"{}\" {:.3f})\n", verb, family, time_limit.count());
  process_->send(request_, false);
  const ProcessResult result = process_->await_answer(time_limit + extra + grace);
  if (result.end != ProcessResult::End::Answered) {
    process_.reset();
    const Compilation failed = failed_compilation(result);
    return {failed.status == Status::Hung ? "hung" : "crashed", "", failed.text};
  }
  Fields fields(1);
  for (const char c : result.output) c == '\x1F' ? void(fields.emplace_back()) : fields.back().push_back(c);
  if (fields.size() < 3) fields.resize(3);
  return fields;
}

void Adapter::refuse(const std::string& message) const {
  const std::span<const Remedy> remedies = edition_.adapter.remedies;
  const auto suits = [&](const Remedy& each) { return message.find(each.symptom) != std::string::npos; };
  throw BrokenSetUp(std::string(std::ranges::find_if(remedies, suits)->advice), excerpt_of_message(message));
}

}  // namespace lockstep::course
