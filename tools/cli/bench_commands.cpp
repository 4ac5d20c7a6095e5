#include "cli/bench_commands.hpp"

#include "course/answers.hpp"
#include "course/edition.hpp"
#include "course/foreign.hpp"
#include "difftest/cross_check.hpp"
#include "system/escapes.hpp"
#include "system/format.hpp"

namespace lockstep::cli {

BenchCommands::BenchCommands(Task task, Console& console)
    : task_(std::move(task)), console_(console), file_(task_.program.name()) {
  if (task_.program.is_file()) return;
  const std::string_view extension = task_.language ? info(*task_.language).extensions[0] : lsa::extension;
  file_ = folder_.emplace().path() / concat("program", extension);
  write_file_atomically(file_, task_.program.bytes());
}

bool BenchCommands::add_all(std::span<const std::string> others, const measure::BenchPlan& plan) {
  const std::string engine = plan.times_vm ? "" : plan.times_native ? " --engine native" : " --engine oracle";
  const std::string own = concat(shell_word(console_.own_name), " run", engine, flags_for_run(), " {} --");
  bool all_agree = add(std::string(measure::process_name), "lockstep run" + engine, own);
  for (std::size_t at = 0; at < others.size(); ++at)
    all_agree = add(concat("command", at > 0 ? std::to_string(at + 1) : ""), others[at], others[at]) && all_agree;
  return all_agree;
}

std::string BenchCommands::flags_for_run() const {
  const CompileOptions& options = task_.subject.options;
  const SourceOptions source{task_.language, options.arithmetic, options.division, options.scoping};
  return concat(task_.language ? source.language_flags() : concat(" --lang ", lsa::language_name),
                options.optimise ? "" : " -O0", " --max-heap ", task_.subject.limits.max_heap, " --max-depth ",
                task_.subject.limits.max_depth);
}

bool BenchCommands::add(std::string name, const std::string& shown, const std::string& command) {
  if (!time_one_run(shown, command)) return false;
  agreeing_.push_back({std::move(name), shown, [=, this] {
                         if (const std::optional<double> seconds = time_one_run(shown, command)) return *seconds;
                         fail(ErrorKind::Usage, concat(quote(shown), " does not do the same each time"));
                       }});
  return true;
}

std::optional<double> BenchCommands::time_one_run(const std::string& shown, const std::string& command) const {
  const ProcessResult result =
      course::ForeignCompiler(command, false, course::Seconds(task_.timeout)).run(file_, task_.subject, task_.input);
  if (agrees(result)) return result.seconds;
  const std::string actual = result.end == ProcessResult::End::TimedOut
                                 ? formatted("no answer in {:g} s, the --timeout", task_.timeout)
                                 : course::describe(result);
  console_.err(concat(quote(shown), " does not agree on ", printable(task_.program.name()), ", so it is not timed\n",
                      difftest::labelled("expected", task_.wanted.describe()), difftest::labelled("actual", actual)));
  return std::nullopt;
}

bool BenchCommands::agrees(const ProcessResult& result) const {
  const Language language = task_.language.value_or(default_language);
  const bool prints_as_book = course::edition_of(language).answers_by_printing && !info(language).deals_in_text;
  return result.end == ProcessResult::End::Exited && result.code == (task_.wanted.exit_status() & 0xFF) &&
         !result.is_output_cut &&
         (prints_as_book ? course::is_printed_as : course::is_written_as)(task_.wanted, result.output);
}

}  // namespace lockstep::cli
