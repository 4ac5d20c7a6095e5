#include "course/compiler.hpp"

#include <mutex>

#include "course/checkout.hpp"
#include "driver/languages.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"
#include "system/files.hpp"

namespace lockstep::course {
namespace {

namespace fs = std::filesystem;
using Status = Compilation::Status;

class CommandCompiler final : public Compiler {
 public:
  explicit CommandCompiler(std::string command) : command_(std::move(command)) {}

  Compilation compile(const Request& request) override {
    Compilation compilation = run(request);
    const bool has_output = compilation.status == Status::Compiled;
    const bool is_from_book = info(language_of_file(request.name.native()).value_or(default_language)).twin.has_value();
    const Target written = target_of(has_output ? compilation.text : "", is_from_book ? Target::X86 : Target::Text);
    const std::scoped_lock lock(mutex_);
    if (has_output && !first_target_) first_target_ = written;
    // Faulty bytecode may look like nothing at all, and so pass for x86.
    compilation.target = written != Target::X86 ? written : first_target_.value_or(written);
    return compilation;
  }

  bool writes_bytecode() const override {
    const std::scoped_lock lock(mutex_);
    return first_target_.value_or(Target::X86) != Target::X86;
  }

 private:
  Compilation run(const Request& request) const {
    const TemporaryFolder folder;
    const fs::path file = folder.path() / request.name;
    const fs::path assembly = folder.path() / "out.s";
    write_file_atomically(file, request.source);
    const ProcessResult result = run_command(command_, file, "", request.time_limit, assembly);
    const bool has_exited = result.end == ProcessResult::End::Exited;
    const bool has_written = fs::is_regular_file(assembly) && !fs::is_empty(assembly);
    if (has_exited && result.code == 0)
      return has_written ? compilation_in(assembly)
                         : Compilation{Status::Crashed, "", "exit code 0, but it wrote nothing to {out}"};
    if (has_exited && result.code == 1) return {Status::Refused, "", result.errors + result.output};
    return failed_compilation(result);
  }

  std::string command_;
  mutable std::mutex mutex_;
  std::optional<Target> first_target_;
};

}  // namespace

Compilation failed_compilation(const ProcessResult& result) {
  if (result.end == ProcessResult::End::TimedOut) return {Status::Hung, "", ""};
  return {Status::Crashed, "", concat(describe_end(result), '\n', result.errors, result.output)};
}

Compilation compilation_in(const fs::path& file) {
  if (!fs::is_regular_file(file)) return {Status::Crashed, "", "it ended well, but wrote no assembly"};
  return {Status::Compiled, "", read_file(file)};
}

std::optional<fs::path> checkout_named(const std::string& description) {
  std::error_code too_long;
  if (fs::is_directory(description, too_long)) return description;
  if (edition_of(description).adapter.usual_script == nullptr || !fs::is_regular_file(description, too_long))
    return std::nullopt;
  return fs::path(description).has_parent_path() ? fs::path(description).parent_path() : ".";
}

std::unique_ptr<Compiler> open_compiler(const std::string& description, const std::optional<std::string>& support,
                                        Seconds time_to_load) {
  if (support) return open_over_support(description, *support, time_to_load);
  if (const std::optional<fs::path> folder = checkout_named(description))
    return open_checkout(*folder, *folder == description ? "" : fs::path(description).filename(), time_to_load);
  return open_command(description);
}

std::unique_ptr<Compiler> open_command(const std::string& command) {
  if (command.find("{out}") == std::string::npos) {
    fail(ErrorKind::Usage, concat("--compiler takes a checkout of the book's support code, or a command that writes "
                                  "assembly or bytecode to {out}; ",
                                  quote(command), " is no folder, and has no {out}"));
  }
  return std::make_unique<CommandCompiler>(command);
}

}  // namespace lockstep::course
