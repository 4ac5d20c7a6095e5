#include "web/engine/protocol.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "bytecode/codec.hpp"
#include "driver/languages.hpp"
#include "support/encoding.hpp"
#include "support/text.hpp"
#include "system/files.hpp"
#include "x86/fault.hpp"

namespace lockstep::web {
namespace {

using Json = nlohmann::json;

// An enumerator's name in JSON is found by its number.
constexpr std::array stride_names{"instruction", "line", "call", "breakpoint"};
constexpr std::array node_names{"program", "operation", "literal", "reference"};
constexpr std::array panel_names{"globals", "registers", "waiting", "running", "gap"};
constexpr std::array verdict_names{"agree", "inconclusive", "differ"};

/// Its overloads find each other in any order, as they are members.
class Encoder {
 public:
  template <typename Plain>
  static Json of(const Plain& plain) {
    return plain;
  }

  template <typename Item>
  static Json of(const std::optional<Item>& item) {
    return item ? of(*item) : Json();
  }

  template <typename Item>
  static Json of(const std::vector<Item>& items) {
    Json array = Json::array();
    for (const Item& item : items) array.push_back(of(item));
    return array;
  }

  template <typename Item>
  static Json of(const Stage<Item>& stage) {
    return {{"items", of(stage.items)}, {"isCut", stage.is_cut}, {"problem", of(stage.problem)}};
  }

  static Json of(Position position) {
    if (position.line == 0) return {};
    const bool is_open = position.width == UINT32_MAX;
    return {{"line", position.line}, {"column", position.column}, {"width", is_open ? Json() : Json(position.width)}};
  }

  static Json of(const Note& note) { return {{"message", note.message}, {"position", of(note.position)}}; }

  static Json of(const Problem& problem) {
    return {{"kind", problem.kind}, {"report", problem.report}, {"marks", of(problem.marks)}};
  }

  static Json of(const TreeNode& node) {
    return {{"kind", node_names[static_cast<std::size_t>(node.kind)]},
            {"label", node.label},
            {"position", of(node.position)},
            {"parent", of(node.parent)}};
  }

  static Json of(const Rewrite& line) {
    return {{"before", line.before}, {"redex", line.redex}, {"after", line.after}, {"position", of(line.position)}};
  }

  static Json of(const CodeRow& row) {
    return {{"at", of(row.at)}, {"text", row.text}, {"position", of(row.position)}};
  }

  static Json of(const Ending& ending) { return {{"problem", of(ending.problem)}, {"status", of(ending.status)}}; }

  static Json of(const Comparison::Side& side) { return {{"outcome", side.outcome}, {"seconds", of(side.seconds)}}; }

  static Json of(const Comparison& comparison) {
    return {{"verdict", verdict_names[static_cast<std::size_t>(comparison.verdict)]},
            {"oracle", of(comparison.oracle)},
            {"vm", of(comparison.vm)},
            {"runs", comparison.runs}};
  }

  static Json of(const Cell& cell) {
    return {{"name", cell.name},
            {"text", cell.text},
            {"object", of(cell.object)},
            {"warning", cell.warning},
            {"isNew", cell.is_new}};
  }

  static Json of(const Cells& cells) { return {{"shown", of(cells.shown)}, {"omitted", cells.omitted}}; }

  static Json of(const Panel& panel) {
    return {{"kind", panel_names[static_cast<std::size_t>(panel.kind)]},
            {"title", panel.title},
            {"variables", of(panel.variables)},
            {"operands", of(panel.operands)}};
  }

  static Json of(const Object& object) {
    return {{"title", object.title}, {"fields", of(object.fields)}, {"isUnreachable", object.is_unreachable}};
  }

  static Json of(const Moment& moment) {
    return {{"position", of(moment.position)},
            {"at", moment.at},
            {"code", of(moment.code)},
            {"panels", of(moment.picture.panels)},
            {"objects", of(moment.picture.objects)},
            {"output", moment.output}};
  }
};

Fields fields_in(const Json& json) {
  return {json.at("name"),      json.at("language"),  json.at("level"),   json.at("input"),
          json.at("arguments"), json.at("optimises"), json.at("stresses")};
}

Json list_languages() {
  Json all = Json::array();
  for (const LanguageInfo& each : languages()) {
    if (!is_offered(each)) continue;
    std::vector<std::string> levels;
    for (std::size_t i = 0; i < level_names.size(); ++i) {
      const auto fits = attempt([&] {
        check_level(static_cast<Level>(i), each.language);
        return true;
      });
      if (fits) levels.emplace_back(level_names[i]);
    }
    all.push_back({{"name", each.name},
                   {"summary", each.summary},
                   {"colours", each.colours},
                   {"extension", each.extensions[0]},
                   {"levels", levels}});
  }
  all.push_back({{"name", assembly_name},
                 {"summary", "check assembly"},
                 {"colours", "assembly"},
                 {"extension", ".s"},
                 {"levels", Json::array()}});
  return all;
}

/// Its language, and its text whatever the encoding.
Json open_file(const std::string& name, const std::string& bytes) {
  const std::string extension = extension_of(name);
  if (bytes.starts_with(bc::magic) || extension == ".bc") return {{"language", bytecode_name}, {"text", ""}};
  const std::string text = decode_text(bytes);
  if (extension == ".s") return {{"language", assembly_name}, {"text", text}};
  const Language language = first_choice(text, {.file_name = name}).language;
  require_offered(language);
  return {{"language", info(language).name}, {"text", text}};
}

/// Refuses what cannot run, and otherwise says what it will be run with.
Json check(const Job& job) {
  if (job.is_assembly()) {
    job.assemble();
  } else {
    job.module();
  }
  std::string arguments;
  for (const std::int64_t each : job.subject().arguments) arguments += concat(arguments.empty() ? "" : " ", each);
  return {{"input", job.input()}, {"arguments", arguments}};
}

Json step(Recording& recording, const Json& request) {
  const Timeline& timeline = recording.timeline();
  if (timeline.size() == 0) return {{"moment", nullptr}, {"ending", Encoder::of(recording.ending())}};
  std::vector<std::uint32_t> breakpoints = request.at("breakpoints");
  std::sort(breakpoints.begin(), breakpoints.end());
  const auto last = static_cast<double>(timeline.size() - 1);
  auto index = static_cast<std::size_t>(std::clamp(request.at("from").get<double>(), 0.0, last));
  for (const Json& move : request.at("moves")) {
    const auto by = std::ranges::find(stride_names, move.at("by").get<std::string>()) - stride_names.begin();
    index = timeline.after({static_cast<Stride>(by), move.at("isForwards")}, index, breakpoints);
  }
  Moment moment = recording.moment(index);
  if (index + 1 == timeline.size() && recording.ending()) moment.output = recording.final_output();
  return {{"index", index},
          {"count", timeline.size()},
          {"moment", Encoder::of(moment)},
          {"ending", Encoder::of(recording.ending())}};
}

}  // namespace

Recording& Responder::recording_of(const Job& job, const Fields& fields) {
  if (!recording_ || fields != recorded_fields_ || job.subject().source != recorded_bytes_) {
    recording_.reset();
    recording_ = Recording::make(job);
    recorded_fields_ = fields;
    recorded_bytes_ = job.subject().source;
  }
  return *recording_;
}

std::string Responder::respond(std::string_view request_text, std::string bytes) {
  const Json request = Json::parse(request_text);
  const std::string question = request.at("question");
  std::optional<Job> job;
  const auto answer = [&]() -> Json {
    if (question == "languages") return list_languages();
    if (question == "open") return open_file(request.at("name"), bytes);
    const Fields fields = fields_in(request.at("fields"));
    job.emplace(fields, std::move(bytes));
    if (question == "check") return check(*job);
    if (question == "compile") {
      const std::string file = encode(job->module());
      return Bytecode(file.begin(), file.end());
    }
    if (question == "tree") return Encoder::of(tree_of(*job));
    if (question == "rewrites") return Encoder::of(rewrites_of(*job));
    if (question == "bytecode") return Encoder::of(bytecode_of(*job));
    if (question == "linked") return Encoder::of(linked_code_of(*job));
    if (question == "run") return Encoder::of(run(*job, write_));
    if (question == "compare") return Encoder::of(compare_engines(*job));
    if (question == "step") return step(recording_of(*job, fields), request);
    fail(ErrorKind::Usage, concat(quote(question), " is not a question"));
  };

  Json reply;
  const auto refuse = [&](const Error& error, std::span<const Note> notes) {
    reply = {{"problem", Encoder::of(job ? job->problem(error, notes) : problem_of(error, notes, ""))}};
  };
  try {
    reply["answer"] = on_more_stack(answer);
  } catch (const x86::Fault& fault) {
    refuse(fault.error, fault.notes);
  } catch (const Failure& failure) {
    refuse(failure.error, {});
  } catch (const std::bad_alloc&) {
    refuse(out_of_memory(), {});
  }
  return reply.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace lockstep::web
