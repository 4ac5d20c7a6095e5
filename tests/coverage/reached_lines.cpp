// Usage: reached_lines SEED COUNT
// Runs those programs of `fuzz --lang python`, and prints each line of the library that they reach, as the name of its
// function and its number. library_lines.py compares that with the library's text.
#include <iostream>
#include <map>
#include <set>

#include "generate/generator.hpp"
#include "runtime/machine.hpp"

namespace lockstep::test {
namespace {

using Lines = std::set<std::pair<std::string, std::uint32_t>>;

constexpr std::uint64_t programs_at_once = 1500;

/// The emitter drops the positions of the library's code, so it is not told which code that is until afterwards.
bc::Module with_all_positions(const difftest::Subject& subject) {
  Analysis analysis = difftest::analyse_unoptimised(subject);
  std::vector<bool> is_library;
  for (ast::Function& function : analysis.program->functions)
    is_library.push_back(std::exchange(function.is_library, false));
  bc::Module module = generate(analysis, false);
  for (std::size_t i = 0; i < is_library.size(); ++i) module.functions[i].is_library = is_library[i];
  return module;
}

/// Sets a one-time breakpoint on every instruction.
class Watcher final : public vm::Observer {
 public:
  explicit Watcher(vm::LinkedProgram& program) : program_(program), is_reached_(program.code.size()) {
    for (vm::Instruction& instruction : program.code) saved_.push_back(std::exchange(instruction.handler, 0));
  }

  void probe(const vm::Instruction* pc) override {
    const auto at = static_cast<std::size_t>(pc - program_.code.data());
    program_.code[at].handler = saved_[at];
    is_reached_[at] = true;
  }

  /// An instruction that always takes the slow path has no breakpoint.
  void left_loop(const vm::Machine& /*machine*/, const vm::Site& site) override {
    if (site.op == vm::Op::Slow) is_reached_[static_cast<std::size_t>(&site - program_.sites.data())] = true;
  }

  void add_to(Lines& lines) const {
    for (std::size_t at = 0; at < is_reached_.size(); ++at) {
      const vm::Site& site = program_.sites[at];
      const bc::Function& function = program_.module.functions[site.function];
      if (is_reached_[at] && function.is_library) lines.emplace(function.name, site.position.line);
    }
  }

 private:
  vm::LinkedProgram& program_;
  std::vector<std::uint16_t> saved_;
  std::vector<bool> is_reached_;
};

/// If a member stops the program, it starts again at the next. difftest/company.hpp says how it is told which that is.
void run_company(const difftest::Subject& company, std::size_t size, Lines& lines) {
  const std::shared_ptr<vm::LinkedProgram> program = vm::link(with_all_positions(company), vm::LinkMode::OneForOne);
  Watcher watcher(*program);
  IntegerInput no_input("");
  vm::Machine machine(program);
  machine.observers.push_back(&watcher);
  machine.environment = difftest::environment_for(company, no_input);
  std::size_t started = 0;
  machine.environment.on_read_line = [&]() -> Result<std::string> {
    return started < size ? concat(started++, '\n') : "-1\n";
  };
  while (started < size) {
    const std::size_t before = started;
    const Result<Value> result = machine.run({});
    if (!result && started == before) throw Failure(result.error());
  }
  watcher.add_to(lines);
}

void run_programs(std::uint64_t seed, std::uint64_t begin, std::uint64_t end, Lines& lines) {
  const generator::Gathering& gathering = *generator::generator_for(Language::Python).gathering;
  generator::GeneratorSettings settings;
  settings.language = Language::Python;
  std::map<std::size_t, std::vector<difftest::Subject>> companies;
  for (std::uint64_t index = begin; index < end; ++index) {
    difftest::Subject subject = generator::generate_sample(seed, index, settings).subject;
    companies[gathering.company_for(subject.source)].push_back(std::move(subject));
  }
  for (const auto& [number, subjects] : companies) {
    std::vector<const difftest::Subject*> members;
    members.reserve(subjects.size());
    for (const difftest::Subject& subject : subjects) members.push_back(&subject);
    run_company(gathering.gather(members), members.size(), lines);
  }
}

}  // namespace
}  // namespace lockstep::test

int main(int argc, char** argv) {
  using namespace lockstep::test;
  if (argc != 3) {
    std::cerr << "Usage: reached_lines SEED COUNT\n";
    return 2;
  }
  const std::uint64_t seed = std::stoull(argv[1]);
  const std::uint64_t count = std::stoull(argv[2]);
  Lines lines;
  try {
    for (std::uint64_t first = 0; first < count; first += programs_at_once)
      run_programs(seed, first, std::min(count, first + programs_at_once), lines);
  } catch (const lockstep::Failure& refusal) {
    std::cerr << "A generated program could not be run: " << refusal.what() << '\n';
    return 1;
  }
  for (const auto& [function, line] : lines) std::cout << function << ' ' << line << '\n';
}
