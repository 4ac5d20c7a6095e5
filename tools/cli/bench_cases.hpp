// From the words of a `bench` command to each thing that it measures.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/options.hpp"
#include "system/integer_input.hpp"

namespace lockstep::cli {

struct Sweep {
  /// Among the ARGs, it stands for the value. Without it, that is the last ARG.
  static constexpr std::string_view placeholder = "{}";

  std::vector<std::string> values;
  bool is_of_input = false;
};

/// One row of the table.
struct BenchCase {
  ProgramOptions program;
  bool is_from_folder = false;  ///< Then it is run as a test is, with its directives and its `.in` file.
  std::optional<std::string> swept = {};
  std::size_t sweep_number = 0;  ///< The same for all the values of one program.
};

/// Fails with `usage` or `io`.
std::vector<BenchCase> bench_cases(const ProgramOptions& options, const Sweep& sweep);

/// Standard input, for any number of programs that each read it from its start. It is read only as they need it.
class SharedInput {
 public:
  /// With `first` before it. It refers to this.
  IntegerInput open(std::string first);
  const std::string& read_so_far() const { return bytes_; }

 private:
  std::string bytes_;
  bool has_ended_ = false;
};

}  // namespace lockstep::cli
