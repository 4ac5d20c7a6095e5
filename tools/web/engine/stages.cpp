#include "web/engine/stages.hpp"

#include <algorithm>

#include "bytecode/disassemble.hpp"
#include "support/text.hpp"
#include "trees/source.hpp"
#include "trees/steps.hpp"

namespace lockstep::web {
namespace {

void add_subtree(Stage<TreeNode>& stage, const trees::Outline& node, std::optional<std::size_t> parent,
                 std::size_t depth) {
  constexpr std::size_t most_nodes = 2000;
  constexpr std::size_t deepest = 100;
  if (stage.items.size() == most_nodes || depth > deepest) {
    stage.is_cut = true;
    return;
  }
  const std::size_t index = stage.items.size();
  stage.items.push_back({node.kind, cut_short(node.label, 48), node.position, parent});
  for (const trees::Outline& child : node.items) add_subtree(stage, child, index, depth + 1);
}

Rewrite split_at_redex(std::string_view line, Position position) {
  constexpr std::size_t longest_part = 600;
  const std::size_t begin = line.find(trees::highlight_on);
  if (begin == std::string_view::npos) return {cut_short(line, longest_part), "", "", position};
  const std::string_view rest = line.substr(begin + trees::highlight_on.size());
  const std::size_t end = rest.find(trees::highlight_off);
  return {cut_short(line.substr(0, begin), longest_part), cut_short(rest.substr(0, end), longest_part),
          cut_short(rest.substr(end + trees::highlight_off.size()), longest_part), position};
}

class RowLister final : public bc::Lister {
 public:
  void begin_function(std::size_t index, const bc::Function& function) override {
    add_row({std::nullopt, describe_function(index, function), {}});
  }

  void add(std::size_t at, Position position, std::string_view instruction) override {
    add_row({at, std::string(instruction), position});
  }

  Stage<CodeRow> stage;

 private:
  void add_row(CodeRow row) {
    constexpr std::size_t most_rows = 5000;
    stage.is_cut = stage.items.size() == most_rows;
    if (!stage.is_cut) stage.items.push_back(std::move(row));
  }
};

}  // namespace

Stage<TreeNode> tree_of(const Job& job) {
  const trees::Source source(job.source(), job.subject().options, false);
  Stage<TreeNode> stage;
  add_subtree(stage, outline(source.forms, source.rules()), std::nullopt, 0);
  return stage;
}

Stage<Rewrite> rewrites_of(const Job& job) {
  constexpr Limits limits{.fuel = 1000, .max_heap = std::uint64_t{4} << 20, .max_depth = 1000};
  job.analyse();  // Holds it to its level.
  Stage<Rewrite> stage;
  Position place;
  Environment environment;
  environment.limits = limits;
  environment.on_print = [&](std::string_view line) {
    if (stage.items.size() > limits.fuel) fail(ErrorKind::Fuel, "there are too many lines");
    stage.items.push_back(split_at_redex(line, place));
  };
  try {
    trees::show_steps(job.source(), job.subject().options, job.subject().arguments, environment, Colour::On,
                      [&](Position position) { place = position; });
  } catch (const Failure& failure) {
    stage.is_cut = is_limit(failure.error.kind);
    if (!stage.is_cut) stage.problem = job.problem(failure.error);
  }
  return stage;
}

Stage<CodeRow> bytecode_of(const Job& job) {
  const bc::Module module = job.module();
  RowLister lister;
  for (std::size_t index = 0; index < module.functions.size() && !lister.stage.is_cut; ++index) {
    lister.add_function(module, index);
  }
  return std::move(lister.stage);
}

Stage<CodeRow> linked_code_of(const Job& job) {
  RowLister lister;
  list(*job.link(), lister);
  return std::move(lister.stage);
}

std::string cut_short(std::string_view text, std::size_t most) {
  std::size_t end = 0;
  for (std::size_t count = 0; count < most && end < text.size(); ++count)
    end += first_character(text.substr(end)).bytes;
  return concat(text.substr(0, end), end < text.size() ? "…" : "");
}

}  // namespace lockstep::web
