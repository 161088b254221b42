#include "experiments/report/report.hpp"

#include <cmath>

#include <ppgtr/error.hpp>

#include "experiments/figures/complexity_figure.hpp"
#include "experiments/records/history.hpp"
#include "experiments/tests/report/fixtures.hpp"

namespace ppgtr {
namespace {

const std::string kClaimsFile = R"json({"format": "ppgtr-claims", "version": 1, "claims": [
  {"name": "lemma-3.5", "number": "Lemma 3.5", "kind": "printed", "statement": "a <b> c",
   "verdict": "holds", "reading": "no counterexample in 12 instances"},
  {"name": "theorem-4.2", "number": "Theorem 4.2", "kind": "printed", "verdict": "refuted",
   "counterexample": {"certificate": "exact", "instance": {"x": ["10", "0"]},
                      "account": ["315/13 < 25"]}}]})json";

const std::string kComplexityFile = R"json({"format": "ppgtr-complexity", "version": 1, "series": [
  {"t": 0, "h": "zero", "fitted_exponent": 1.99, "predicted_exponent": 2, "points": [
    {"epsilon": 0.1, "iterations": 100, "log10_printed_bound": 4, "log10_repaired_bound": 4.3},
    {"epsilon": 0.01, "iterations": 10000, "log10_printed_bound": 6, "log10_repaired_bound": 6.3}]},
  {"t": 1, "h": "l1", "fitted_exponent": 2.01, "predicted_exponent": 2, "points": [
    {"epsilon": 0.5, "iterations": 54, "log10_printed_bound": 900, "log10_repaired_bound": 900},
    {"epsilon": 0.4, "iterations": 518, "log10_printed_bound": 1400, "log10_repaired_bound": null}]}],
  "divergence": [{"t": 2, "points": [{"iteration": 1, "x": 1, "stationarity": 1},
                                     {"iteration": 100, "x": 1.6, "stationarity": 1}]}]})json";

void add_history(RunRecord& run) {
  ThinnedHistory history;
  for (long k = 0; k <= 40; ++k) {
    Progress progress;
    progress.iteration = k;
    progress.stationarity = k == 40 ? 0 : std::pow(0.7, k);
    progress.hessian_norm = static_cast<double>(k);
    history.add(progress);
  }
  run.history = history.points();
}

/// Results that give every kind of figure and table, with hostile text wherever a user's can stand.
ResultSet hostile_results() {
  const IterationRule rule = solving({60, 70, 78, 80, 81, 80});
  ResultSet results;
  results.title = kHostileLabel;
  add_paper_runs(results, rule, rule, kHostileLabel);
  add_paper_runs(results, rule, rule, kFormulaLabel);
  results.runs.erase(results.runs.begin() + 12, results.runs.begin() + 600);
  results.runs.resize(24);
  for (const std::string& label : {kHostileLabel, kFormulaLabel, std::string("[*] $x --τ 日")}) {
    for (const std::string& problem : {results.runs[0].problem, "../" + kHostileLabel}) {
      results.runs.push_back(run_of(problem, label, 40));
      add_history(results.runs.back());
    }
  }
  return results;
}

int occurrences(const std::string& text, const std::string& part) {
  int count = 0;
  for (std::size_t at = 0; (at = text.find(part, at)) != std::string::npos; ++at) ++count;
  return count;
}

/// While it lives, no program can be found.
class EmptyPath {
 public:
  EmptyPath() { setenv("PATH", "/nonexistent", 1); }
  ~EmptyPath() { setenv("PATH", saved_.c_str(), 1); }

 private:
  std::string saved_ = std::getenv("PATH");
};

}  // namespace

TEST_F(ReportTest, DrawsEachPanelAloneAndTogether) {
  ResultSet results = results_of({{1, 2}, {kFails, 3}});
  for (RunRecord& run : results.runs) run.milestones.push_back(milestone_after(1e-3, 1));
  EXPECT_THAT(write_report(results, folder_), HasSubstr("2 problems; complete study"));
  for (const std::string name :
       {"", "-data-1e-3", "-data-1e-6", "-performance-1e-3", "-performance-1e-6"}) {
    EXPECT_THAT(get("figures/figure1" + name + ".pdf"), testing::StartsWith("%PDF"));
    EXPECT_THAT(get("figures/figure1" + name + ".png"), testing::StartsWith("\x89PNG"));
    EXPECT_EQ(occurrences(get("figures/figure1" + name + ".svg"), "2 problems"), 1) << name;
  }
  EXPECT_EQ(occurrences(get("report.html"), "2 problems"), 2)
      << "in the heading, and under Figure 1";
  EXPECT_THAT(get("figures/figure1.svg"), HasSubstr("font-style=\"italic\" >τ<"));
  EXPECT_THAT(get("figures/figure1.tex"), HasSubstr("Data profile, $\\tau = 10^{-3}$"));
  EXPECT_THAT(get("tables/iterations.tex"), HasSubstr("$\\pi(x, 1) \\le 10^{-6}$"));
  EXPECT_THAT(get("tables/solved.csv"), HasSubstr("\n1e-06,a,2,1,1,1,"));
  EXPECT_THAT(get("tables/iterations.tex"), HasSubstr("P2 & -- & \\textbf{3}"));
}

TEST_F(ReportTest, APartialStudyIsMarkedEverywhere) {
  ResultSet results = hostile_results();
  results.missing_runs = {{"ROSENBR", "ppg-15"}};
  results.missing_shards = {"2/3"};
  const std::string summary = write_report(results, folder_);
  EXPECT_THAT(summary, testing::AllOf(HasSubstr("PARTIAL"), HasSubstr("PROVISIONAL"),
                                      HasSubstr("Missing shards: 2/3")));
  int checked = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder_)) {
    const std::string type = entry.path().extension();
    if (type != ".csv" && type != ".tex" && type != ".svg" && type != ".html") continue;
    EXPECT_NE(read_bytes(entry.path()).find(type == ".csv" ? ",partial" : "PARTIAL"),
              std::string::npos)
        << entry.path();
    ++checked;
  }
  EXPECT_GT(checked, 30);
}

TEST_F(ReportTest, LabelsAreShownAsTyped) {
  const std::string command = "`touch run` $(touch run) @x'; system 'touch run";
  write_report(
      results_of({{1, 2, 3, 4}}, {kHostileLabel, kFormulaLabel, command, "&#x41;\U0010FFF0"}),
      folder_);
  const std::string svg = get("figures/figure1.svg");
  EXPECT_THAT(svg, HasSubstr(">PPG_50% &amp; #1 {a}^~\\ &lt;b>, \"x\" `y`<"));
  EXPECT_THAT(svg, HasSubstr(">" + command + "<"));
  EXPECT_THAT(svg, HasSubstr(">&amp;#x41;\uFFFD<")) << "no font has the last letter";
  EXPECT_FALSE(has("figures/run"));
  EXPECT_THAT(get("report.html"),
              HasSubstr("PPG_50% &amp; #1 {a}^~\\ &lt;b&gt;, &quot;x&quot; `y`"));
  EXPECT_EQ(get("report.html").find("<b>"), std::string::npos);
  for (const char* name : {"runs.csv", "tables/solved.csv", "tables/iterations.csv"}) {
    EXPECT_THAT(get(name), testing::AllOf(HasSubstr(",'=1+1,"), Not(HasSubstr(",=")))) << name;
  }
}

TEST_F(ReportTest, TablesAndPgfplotsCompileWithHostileLabels) {
  put("complexity.json", kComplexityFile);
  {
    const EmptyPath no_gnuplot;
    write_report(hostile_results(), folder_, {Cost::kTime, true});
  }
  std::string document =
      "\\documentclass{article}\\usepackage{booktabs,longtable,pgfplots}\\begin{document}\n";
  int inputs = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder_)) {
    if (entry.path().extension() != ".tex") continue;
    document += "\\input{" + entry.path().lexically_relative(folder_).string() + "}\\clearpage\n";
    ++inputs;
  }
  EXPECT_GT(inputs, 20);
  put("all.tex", document + "\\end{document}\n");
  const std::string command =
      "cd '" + folder_.string() +
      "' && pdflatex -interaction=batchmode -halt-on-error all.tex >/dev/null 2>&1";
  EXPECT_EQ(std::system(command.c_str()), 0)
      << (has("all.log") ? get("all.log") : "pdflatex is not installed");
  EXPECT_EQ(get("all.log").find("Missing character"), std::string::npos);
}

TEST_F(ReportTest, WithoutGnuplotNothingElseIsLost) {
  write_report(results_of({{1, 2}}), folder_);
  const EmptyPath no_gnuplot;
  EXPECT_THAT(write_report(results_of({{5, 6}}), folder_), HasSubstr("gnuplot is not installed"));
  for (const char* name : {"runs.csv", "report.html", "tables/solved.tex", "figures/figure1.tex"}) {
    EXPECT_TRUE(has(name)) << name;
  }
  EXPECT_FALSE(has("figures/figure1.pdf")) << "it shows the earlier results";
}

TEST_F(ReportTest, ShowsTheTheoremChecks) {
  put("claims.json", kClaimsFile);
  put("complexity.json", kComplexityFile);
  write_report(results_of({{1, 2}}), folder_);
  const std::string page = get("report.html");
  for (const char* text : {"1 of 2 hold as printed", "Refuted:</strong> Theorem 4.2", "x = (10, 0)",
                           "315/13 &lt; 25", "a &lt;b&gt; c", ": 1.99 (theory: 2)"}) {
    EXPECT_NE(page.find(text), std::string::npos) << text;
  }
  EXPECT_EQ(page.find("{{"), std::string::npos);
}

TEST_F(ReportTest, ShowsWhatNewerChecksAdd) {
  put("claims.json", R"json({"format": "ppgtr-claims", "version": 1, "precision": "50",
    "summary": "one heuristic", "claims": [
    {"name": "a", "verdict": "holds", "statement": "plain a", "latex": "$x^2$", "proof": "a_holds",
     "unnoticed_factor": 1.231},
    {"name": "b", "verdict": "refuted", "statement": "plain $b$", "latex": "$\\unknown$",
     "number": "Remark 4.5", "heuristic": true, "unnoticed_factor": null}]})json");
  const EmptyPath no_gnuplot;
  write_report(results_of({{1, 2}}), folder_);
  const std::string page = get("report.html");
  for (const char* text :
       {"<msup><mi>x</mi><mn>2</mn></msup>", "plain $b$", "Checked at 50 digits", "<code>a_holds<",
        "1 of all 2 claims", "factor: <strong>1.24<", "Heuristic:</strong> Remark 4.5",
        "The checks find one heuristic.", "2501.04889v1"}) {
    EXPECT_NE(page.find(text), std::string::npos) << text;
  }
  EXPECT_EQ(occurrences(page, "plain a") + occurrences(page, "Refuted:"), 0);
}

TEST_F(ReportTest, NamesThePapersSolversAsItDoesAndAUsersLabelAsTyped) {
  ResultSet results = results_of({{1, 2, 3, 4}}, {"ppg-15", "ppg-30", "ppg-safe-5", "spg-15"});
  results.runs[3].base_solver = "newton";
  const EmptyPath no_gnuplot;
  write_report(results, folder_);
  EXPECT_THAT(get("tables/iterations-body.tex"), HasSubstr("{PPG} &  &  \\\\"));
  EXPECT_THAT(get("tables/iterations-body.tex"),
              HasSubstr("$N = 15$ & $30$ & ppg-safe-5 & spg-15"));
  EXPECT_THAT(get("tables/solved-body.tex"), HasSubstr("PPG ($N = 30$) & \\textbf{1}"));
  EXPECT_THAT(get("figures/figure1.tex"), HasSubstr("{PPG ($N = 15$)}"));
  EXPECT_THAT(get("tables/solved.csv"), HasSubstr(",ppg-15,"));
}

TEST_F(ReportTest, NoLabelBreaksAnSvgFile) {
  write_report(results_of({{1, 2, 3}}, {"a[b[1]]>0", "\uFFFF\x01", "\xE9\xED\xA0\x80"}), folder_);
  const std::string svg = get("figures/figure1.svg");
  for (const char* text : {">a[b[1]]&gt;0<", ">\uFFFD <", ">\uFFFD\uFFFD<"}) {
    EXPECT_NE(svg.find(text), std::string::npos) << text;
  }
}

TEST_F(ReportTest, ANewerClaimsFileIsRefusedAlone) {
  put("claims.json", R"({"format": "ppgtr-claims", "version": 2})");
  const EmptyPath no_gnuplot;
  EXPECT_THAT(write_report(results_of({{1, 2}}), folder_), HasSubstr("newer"));
  EXPECT_THROW(draw_complexity_figure(put("complexity.json", "{"), folder_), InputError);
}

TEST_F(ReportTest, CopesWithNothingToCompare) {
  ResultSet results;
  results.missing_runs = {{"P1", "a"}};
  EXPECT_THAT(write_report(results, folder_), HasSubstr("0 of 1 problem; PARTIAL"));
  results.runs = {run_of("P1", "a", 1), run_of("P2", "b", 1)};
  EXPECT_THAT(write_report(results, folder_), HasSubstr("no problem was run by every solver"));
  EXPECT_THAT(write_report(results_of({{kFails, kFails}}), folder_, {Cost::kTime, true}),
              Not(HasSubstr("gnuplot")));
  EXPECT_TRUE(has("figures/figure1.png"));
}

TEST_F(ReportTest, RemovesItsOwnFilesAndNoOthers) {
  write_report(hostile_results(), folder_);
  put("figures/figure1-edited.pdf", "mine");
  remove_report(folder_);
  std::vector<std::string> left;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder_)) {
    left.push_back(entry.path().filename());
  }
  EXPECT_THAT(left, ElementsAre("figures", "figure1-edited.pdf"));
}

}  // namespace ppgtr
