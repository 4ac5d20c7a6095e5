// A grammar of calls, read from the files of catalogue/. README.md gives their notation.
#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "generate/random.hpp"

namespace lockstep::generator {

std::span<const std::string_view> catalogue_files();

class Catalogue {
 public:
  /// Throws `std::logic_error` for a mistake in the files.
  explicit Catalogue(std::span<const std::string_view> files);

  /// One of the rule's patterns, with its holes still open.
  std::string_view pattern_of(std::string_view rule, Random& random) const;
  std::string filled(std::string_view pattern, Random& random) const;
  /// The imports and definitions that the code names, each after those that it needs itself.
  std::string prelude_for(std::string_view code) const;

 private:
  struct Rule {
    std::vector<std::string> patterns;
    std::vector<std::size_t> lots;  ///< The number of each pattern, as often as its weight.
  };

  void read(std::string_view file);
  void read_import(std::string_view line);
  void define(std::string_view name, std::string code);
  static void read_patterns(Rule& rule, std::string_view line);
  void check_holes(std::string_view pattern) const;

  const Rule& rule_named(std::string_view name) const;
  void fill(std::string& out, std::string_view pattern, Random& random, int depth) const;
  void add_prelude(std::string& out, std::string_view code, std::vector<std::string_view>& added) const;

  std::map<std::string, Rule, std::less<>> rules_;
  std::map<std::string, std::string, std::less<>> definitions_;
};

}  // namespace lockstep::generator
