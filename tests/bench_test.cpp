// What `bench` measures and writes. No test here depends on how long anything takes.
#include <cmath>
#include <nlohmann/json.hpp>

#include "lockstep/native.hpp"
#include "measure/bench_export.hpp"
#include "measure/bench_report.hpp"
#include "measure/sweep.hpp"
#include "support/catch.hpp"
#include "support/running.hpp"
#include "support/terminal.hpp"

namespace lockstep::test {
namespace {

using nlohmann::json;

std::vector<json> rows_of(const Sandbox& box, const std::string& flags, std::string_view input = "") {
  const ProcessResult result = box.run("lockstep bench --json " + flags, input);
  CAPTURE(flags, result.errors);
  REQUIRE(result.code == 0);
  std::vector<json> rows;
  for (const std::string_view line : split_lines(result.output)) rows.push_back(json::parse(line));
  return rows;
}

json column_of(const std::vector<json>& rows, const std::string& key) {
  json values = json::array();
  for (const json& row : rows) values.push_back(row.value(key, json()));
  return values;
}

/// Bytecode, which has no oracle, and then two programs in source.
std::vector<measure::BenchFigures> known_figures() {
  const auto timing = [](std::string name, std::vector<double> runs) {
    return measure::Timing{.name = std::move(name), .runs = {std::move(runs)}, .compiles = {{0.5}}};
  };
  return {{.program = "a.lsa", .timings = {timing("vm", {0.001})}},
          {.program = "=b,<c>.rkt", .timings = {timing("oracle", {2, 4, 6}), timing("vm", {2, 2, 2})}},
          {.program = "d.itx", .arguments = "3", .timings = {timing("oracle", {8e-6}), timing("vm", {1e-6})}}};
}

}  // namespace

TEST_CASE("bench prints both times and their ratio", "[bench]") {
  const Sandbox box;
  const std::string json = box.exiting(0, "lockstep bench --json -e '(+ (read) 1)'", "1");
  for (const char* key : {"\"oracle_seconds\":0.", "\"vm_seconds\":0.", "\"ratio\":"}) CHECK(contains(json, key));
  CHECK(contains(box.exiting(255, "lockstep bench -e '(/ 1 0)'"), "error[division-by-zero]"));
}

TEST_CASE("bench shows each engine's heap, and bars only on a terminal", "[bench]") {
  const Sandbox box;
  box.write("a.rkt", "(let ([i 0]) (while (< i 4000) (make-vector 3 i) (set! i (+ i 1))))");
  CHECK(box.exiting(0, "lockstep bench a.rkt 2>/dev/null | cut -d ' ' -f 1").starts_with("oracle\nvm\nratio\n"));
  CHECK(contains(box.exiting(0, "lockstep bench --json a.rkt | tr '}' ,"),
                 R"("vm_peak_heap_bytes":65536,"vm_collections":1,)"));
  CHECK(contains(Terminal(box, "lockstep bench a.rkt").wait_for("██"), "peak heap"));
}

TEST_CASE("bench takes several files, and goes on past one that fails", "[bench]") {
  const Sandbox box;
  box.write("a.itx", "(intex 1 (/ 6 ($ 1)))");
  box.write("b.rkt", "(/ 6 (- (read) 1))");
  CHECK(box.transcript("lockstep bench --json a.itx a.itx 2 b.rkt 2>/dev/null | cut -d , -f 1", "2") ==
        "{\"program\":\"a.itx\"\n{\"program\":\"a.itx\"\n{\"program\":\"b.rkt\"\n");
  const ProcessResult result = box.run("lockstep bench a.itx 0 b.rkt none.rkt b.rkt", "2");
  CHECK(result.code == 255);
  CHECK(contains(box.exiting(2, "lockstep bench b.rkt a.itx 3"), "b.rkt: error[usage]"));
  CHECK(contains(box.exiting(3, "lockstep bench --max-heap 1M -e '(vector? (make-vector 99999 0))'"), "on the oracle"));
  CHECK(result.output.starts_with("b.rkt\noracle"));
  CHECK(contains(result.output, "the geometric mean of 2 ratios"));
}

TEST_CASE("the table has a row for each program, and the mean of the ratios", "[bench]") {
  CHECK(measure::bench_table(known_figures()) ==
        "program          oracle                   vm          oracle/vm\n"
        "a.lsa                                1.00 ms ± ?\n"
        "=b,<c>.rkt      4.00 s  ± 25.0%      2.00 s  ± 0.0%        2.0x\n"
        "d.itx 3         8.00 us ± ?          1.00 us ± ?           8.0x\n"
        "mean                                                       4.0x  (the geometric mean of those above)\n");
}

TEST_CASE("exports keep names as text, and say how they were made", "[bench]") {
  measure::Provenance provenance("--runs 3");
  CHECK_FALSE(provenance.processor.empty());
  provenance.processor = "a <chip>";
  provenance.build = "cc";
  const std::string csv = measure::bench_csv(known_figures(), provenance);
  const std::vector<std::string_view> lines = split_lines(csv);
  REQUIRE(lines.size() == 4);
  CHECK(lines[0] ==
        "program,arguments,runs,oracle_seconds,oracle_spread_seconds,oracle_compile_seconds,oracle_peak_heap_bytes,"
        "oracle_collections,vm_seconds,vm_spread_seconds,vm_compile_seconds,vm_peak_heap_bytes,vm_collections,ratio,"
        "version,build,processor,flags\r");
  const std::string end = concat(provenance.version, ",cc,a <chip>,'--runs 3\r");
  CHECK(lines[1] == "a.lsa,,1,,,,,,0.001000000,,0.500000000,0,0,," + end);
  CHECK(lines[2] ==
        "\"'=b,<c>.rkt\",,3,4.000000000,1.000000000,0.500000000,0,0,2.000000000,0.000000000,0.500000000,0,0,2.000," +
            end);

  const Sandbox box;
  box.write("a.svg", measure::bench_svg(known_figures(), provenance));
  const std::string words = box.exiting(0, R"sh(python3 -c 'import xml.etree.ElementTree as tree
print(*tree.parse("a.svg").getroot().itertext(), sep="|")')sh");
  for (const char* part : {"|=b,<c>.rkt|", "|4 s|", "|8 µs|", "on a <chip>|", "|Flags: --runs 3|",
                           "Medians of 1 to 3 runs", "(logarithmic scale)"}) {
    CAPTURE(part);
    CHECK(contains(words, part));
  }
}

TEST_CASE("a plot draws each median with its quartiles and extremes", "[bench]") {
  const std::vector<measure::BenchFigures> one{
      {.program = "a", .timings = {{.name = "vm", .runs = {{1, 2, 3, 6, 10}}}}}};
  const std::string svg = measure::bench_svg(one, measure::Provenance(""));
  // The axis runs from 0 at 39 pixels to 10 s at 660.
  CHECK(contains(svg, R"(<path d="M101.1 88.0L660.0 88.0" stroke="#0072B2" stroke-width="1"/>)"));
  CHECK(contains(svg, R"(<path d="M163.2 88.0L411.6 88.0" stroke="#0072B2" stroke-width="4"/>)"));
  CHECK(contains(svg, R"(<path d="M225.3 88.0m)"));
}

TEST_CASE("a plot of growth has mixed scales only for growth that is steep", "[bench]") {
  const auto scales_for = [](const std::vector<int>& inputs, double (*time)(double)) {
    std::vector<measure::BenchFigures> all;
    all.reserve(inputs.size());
    for (const int n : inputs)
      all.push_back({.program = "a", .swept = concat(n), .timings = {{.name = "vm", .runs = {{time(n)}}}}});
    const std::string svg = measure::bench_svg(all, measure::Provenance(""));
    return std::pair(contains(svg, "ARG (logarithmic"), contains(svg, "run (logarithmic"));
  };
  const auto linear = [](double n) { return n + 0.01; };
  CHECK(scales_for({0, 10, 20, 30}, linear) == std::pair(false, false));
  CHECK(scales_for({1, 10, 100, 1000}, linear) == std::pair(true, true));
  CHECK(scales_for({0, 10, 20, 30}, [](double n) { return std::exp2(n); }) == std::pair(false, true));
}

TEST_CASE("a sweep is a list of values and ranges", "[bench]") {
  using Values = std::vector<std::string>;
  CHECK(measure::parse_sweep("7,-1..1,10..30+15,1..100x10,a..b", "") ==
        Values{"7", "-1", "0", "1", "10", "25", "1", "10", "100", "a..b"});
  CHECK(measure::parse_sweep("2..4611686018427387903x4611686018427387903", "") == Values{"2"});
  for (const char* wrong : {"", "1,", "5..1", "1..", "1..5+0", "0..8x2", "1..8x1", "1..2000", "1..5-1"})
    CHECK_THROWS_AS(measure::parse_sweep(wrong, "--sweep-arg"), Failure);
}

TEST_CASE("bench takes a number of runs, and a choice of engines", "[bench]") {
  const Sandbox box;
  const json row = rows_of(box, "--runs 7 --engines vm -O0 -e '(+ (read) 1)'", "1").at(0);
  CHECK(row["runs"] == 7);
  CHECK(row["flags"] == "--runs 7 --engines vm -O0");
  CHECK(row.contains("vm_seconds"));
  for (const char* key : {"oracle_seconds", "native_seconds", "ratio"}) CHECK_FALSE(row.contains(key));
  CHECK(rows_of(box, "--runs 2000 --seconds 1000 --engine oracle -e 1").at(0)["runs"] == 2000);
  CHECK(rows_of(box, "--runs 1M --seconds 0.000000001 -e 1").at(0)["runs"] == 1);
  // An engine that is left out is not run, so its limit does not matter.
  CHECK(rows_of(box, "--runs 1 --engines vm --max-heap 1M -e '(vector? (make-vector 99999 0))'").size() == 1);
  for (const auto& [flags, message] : std::vector<std::pair<std::string, std::string>>{
           {"--runs 0", "at least 1"},
           {"--engines vm,orcle", "did you mean `oracle`?"},
           {"--json --csv", "only one of"},
           {"--plot a.png", "must end in .svg"},
           {"--csv a.txt", "must end in .csv"},
           {"--csv none/a.csv", "cannot write"},
           {"--sweep-arg 1 --sweep-input 1", "do not go together"},
           {"--engines oracle --lang lsa", "the oracle needs source text"}}) {
    CHECK(contains(box.exiting(2, concat("lockstep bench -e read ", flags)), message));
  }
}

TEST_CASE("bench takes folders, whose programs bring their own ARGs and input", "[bench]") {
  const Sandbox box;
  box.write("t/a.itx", "; args: 4\n(intex 1 (/ 8 $1))");
  box.write("t/in/b.rkt", "(/ 1 (read))");
  box.write("t/in/b.in", "1");
  box.write("t/c.lsa", "read");
  box.write("t/d.py", "import sys\nassert input() == '0'");
  for (const char* other : {"t/.hidden/e.rkt", "t/data.json", "t/notes.txt", "t/f.rkt", "t/f.tyerr"})
    box.write(other, "(");
  const std::vector<json> rows = rows_of(box, "--runs 1 t", "0\n");
  CHECK(column_of(rows, "program") == json{"t/a.itx", "t/c.lsa", "t/d.py", "t/in/b.rkt"});
  CHECK(column_of(rows, "arguments") == json{"4", "", "", ""});
  CHECK_FALSE(rows[1].contains("oracle_seconds"));

  const std::string report = box.exiting(0, "lockstep bench --runs 2 t --csv t.csv --plot t.svg 2>/dev/null", "0\n");
  CHECK(split_lines(report).back().starts_with("mean"));
  CHECK(split_lines(box.read("t.csv")).size() == 5);
  CHECK(contains(box.read("t.svg"), ">t/a.itx 4<"));
  CHECK(box.exiting(0, "lockstep bench --runs 1 --csv t/a.itx 2 | cut -d , -f 1,2") ==
        "program,arguments\nt/a.itx,2\n");
  CHECK(contains(box.exiting(2, "mkdir none; lockstep bench none"), "there are no programs in none"));
}

TEST_CASE("bench sweeps an ARG or an input, and counts instructions", "[bench]") {
  const Sandbox box;
  const std::string flags = " --runs 1 --instructions ";
  // Each pass has 13 instructions, and the start and the end have 7.
  const std::vector<json> sums = rows_of(box, R"("$ROOT/examples/bytecode/sum.lsa" --sweep-arg 1..100x10)" + flags);
  CHECK(column_of(sums, "swept") == json{1, 10, 100});
  CHECK(column_of(sums, "instructions") == json{20, 137, 1307});
  CHECK(column_of(rows_of(box, "-e '(program (a b) (/ a b))' {} 5 --sweep-arg 0,-1" + flags), "arguments") ==
        json{"0 5", "-1 5"});

  box.write("a.rkt", "(let ([n (read)]) (let ([step (read)]) (while (> n 0) (set! n (- n step)))))");
  const json counts = column_of(rows_of(box, "a.rkt --sweep-input 0,10,20 --plot a.svg" + flags, "5"), "instructions");
  CHECK(counts[1] > counts[0]);
  CHECK(counts[2].get<int>() - counts[1].get<int>() == counts[1].get<int>() - counts[0].get<int>());
  for (const char* words : {">Run time of a.rkt<", ">Instructions of a.rkt<", ">input<"})
    CHECK(contains(box.read("a.svg"), words));
  CHECK(contains(box.exiting(2, "lockstep bench -e 1 --sweep-input 1"), "reads no input"));
  CHECK(rows_of(box, "- --sweep-arg 1,2" + flags, "(intex 1 $1)").size() == 2);
}

TEST_CASE("bench times another command only if its output agrees", "[bench]") {
  const Sandbox box;
  box.write("a b.py", "import sys\nprint(input(), sys.argv[1])\nprint(1)\nprint(2)");
  const json row = rows_of(box, "'a b.py' 'x y' --runs 2 --engines vm --against 'python3 {}'", "hi\n").at(0);
  CHECK(row["command"] == "python3 {}");
  CHECK(row["command_ratio"].get<double>() ==
        Approx(row["command_seconds"].get<double>() / row["process_seconds"].get<double>()).margin(0.001));

  for (const char* wrong : {"printf \"hi x\\n12\"; : {}", "python3 {} x; exit 1", "sleep 50; :"}) {
    const ProcessResult result = box.run(
        concat("lockstep bench --json --runs 1 --engines vm --timeout 3 'a b.py' x --against '", wrong, "'"), "hi\n");
    CHECK(result.code == 1);
    CHECK(contains(result.errors, "does not agree on a b.py, so it is not timed"));
    CHECK((contains(result.output, "vm_seconds") && !contains(result.output, "command_seconds")));
  }
  CHECK(contains(box.exiting(2, "lockstep bench -e 1 --runs 3 --against 'echo 1 >> n; wc -l < n; :'"),
                 "not do the same each time"));
  CHECK(contains(box.exiting(0, "lockstep bench -e '(+ 1 (read))' --runs 1 --against 'lockstep run -O0'", "4"),
                 "command over process"));
}

TEST_CASE("the native tier's compile time has its own part", "[bench]") {
  if (!why_no_native().empty()) return;
  const Sandbox box;
  const json hot = rows_of(box, R"("$ROOT/examples/bytecode/sum.lsa" 1000000 --runs 2)").at(0);
  CHECK(hot["native_code_generation_seconds"] > 0);
  CHECK(hot["native_compile_seconds"] > hot["native_code_generation_seconds"]);
  CHECK(rows_of(box, "-e 1 --runs 2").at(0)["native_code_generation_seconds"] == 0);
}

}  // namespace lockstep::test
