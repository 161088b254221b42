#include "experiments/report/report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <vector>

#include <ppgtr/decimal.hpp>
#include <ppgtr/error.hpp>

#include "experiments/figures/complexity_figure.hpp"
#include "experiments/figures/result_figures.hpp"
#include "experiments/records/runs_csv.hpp"
#include "experiments/report/page.hpp"
#include "experiments/report/summary.hpp"
#include "experiments/tables/tables.hpp"
#include "support/files.hpp"

namespace ppgtr {
namespace {

std::vector<ResultTable> report_tables(const Analysis& analysis, Cost cost) {
  const RunIndex& index = analysis.index;
  std::vector<CostMatrix> counted;
  for (const auto& group : analysis.counted)
    counted.insert(counted.end(), group.begin(), group.end());
  std::vector<ResultTable> tables{problem_table(index), solved_table(index, counted),
                                  cost_table(index, Cost::kIterations)};
  if (cost != Cost::kIterations) tables.push_back(cost_table(index, cost));
  if (!analysis.verdicts.empty()) tables.push_back(verdict_table(index, analysis.verdicts.front()));
  if (analysis.verdicts.size() > 1) tables.push_back(sensitivity_table(index, analysis.verdicts));
  if (!analysis.growth.empty()) tables.push_back(hessian_growth_table(index, analysis.growth));
  return tables;
}

/// A damaged file of the theorem checks costs its own part of the report, and no more.
template <class Read>
auto read_if_present(const std::filesystem::path& file, Read read,
                     std::vector<std::string>& notes) {
  try {
    if (std::filesystem::exists(file)) return read(file);
  } catch (const InputError& error) {
    notes.push_back(fmt::format("Left out of the report: {}", error.what()));
  }
  return decltype(read(file)){};
}

std::string draw_report_figures(const ReportFigures& all, const std::filesystem::path& folder) {
  std::vector<figures::Figure> wanted{all.profiles, all.sensitivity, all.hessian_growth,
                                      all.complexity};
  std::erase_if(wanted, [](const figures::Figure& figure) { return figure.panels.empty(); });
  return figures::draw(wanted, all.convergence, folder);
}

/// Deletes the files of a folder that `ours` accepts, and the folder if that empties it.
template <class Ours>
void remove_files_if(const std::filesystem::path& folder, Ours ours) {
  if (!std::filesystem::is_directory(folder)) return;
  const std::vector<std::filesystem::path> files(std::filesystem::directory_iterator(folder), {});
  for (const std::filesystem::path& file : files) {
    if (ours(file.stem().string(), file.extension().string())) std::filesystem::remove(file);
  }
  if (!std::filesystem::is_symlink(folder) && std::filesystem::is_empty(folder))
    std::filesystem::remove(folder);
}

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

/// The names that `draw` gives to the figures of a report and to their panels. A user's own copy,
/// such as figure1-edited.pdf, is not among them.
bool is_report_figure(std::string_view stem) {
  for (const std::string_view prefix :
       {"figure1-data-", "figure1-performance-", "hessian-growth-", "complexity-t"}) {
    if (stem.starts_with(prefix) && is_decimal(stem.substr(prefix.size()))) return true;
  }
  return is_among(stem, {"figure1", "sensitivity", "convergence", "hessian-growth",
                         "hessian-growth-exponents", "complexity", "complexity-divergence"});
}

void remove_figures_and_tables(const std::filesystem::path& folder) {
  remove_files_if(folder / "figures" / "convergence", [](std::string_view, std::string_view type) {
    return is_among(type, {".svg", ".tex"});
  });
  remove_files_if(folder / "figures", [](std::string_view stem, std::string_view type) {
    return is_report_figure(stem) && is_among(type, {".pdf", ".svg", ".png", ".tex", ".gp"});
  });
  remove_files_if(folder / "tables", [](std::string_view stem, std::string_view type) {
    return is_among(type, {".tex", ".csv"}) &&
           (is_among(stem, {"problems", "solved", "verdicts", "sensitivity", "hessian-growth"}) ||
            std::ranges::find(kCostNames, stem) != kCostNames.end());
  });
}

}  // namespace

std::string write_report(const ResultSet& results, const std::filesystem::path& folder,
                         const ReportOptions& options) {
  Analysis analysis = analyse(results, options.cost);
  const RunIndex& index = analysis.index;
  const auto claims = read_if_present(folder / "claims.json", read_claims_json, analysis.notes);
  const ReportFigures all{
      figures::profile_figure(index, analysis.profiled),
      figures::sensitivity_figure(index, analysis.verdicts),
      figures::hessian_growth_figure(index, analysis.growth),
      complexity_figure(
          read_if_present(folder / "complexity.json", read_complexity_json, analysis.notes)),
      options.convergence_plots ? figures::convergence_album(index) : figures::Album{}};

  // runs.csv is replaced in one step and never removed, since it may be this report's source.
  std::filesystem::remove(folder / "report.html");
  remove_figures_and_tables(folder);
  std::filesystem::create_directories(folder / "tables");
  replace_file(folder / "runs.csv", format_runs_csv(results));
  for (const ResultTable& table : report_tables(analysis, options.cost)) {
    replace_file(folder / "tables" / (table.name + ".tex"), table.latex);
    replace_file(folder / "tables" / (table.name + ".csv"), table.csv);
  }
  if (std::string trouble = draw_report_figures(all, folder / "figures"); !trouble.empty()) {
    analysis.notes.push_back(std::move(trouble));
  }
  replace_file(folder / "report.html", report_page(analysis, claims, all, folder / "figures"));

  std::string summary = summarise(analysis) + "\n";
  for (const char* name : {"report.html", "figures/figure1.pdf", "tables/", "runs.csv"}) {
    if (std::filesystem::exists(folder / name))
      summary += fmt::format("Wrote {}\n", (folder / name).string());
  }
  return summary;
}

void check_report(const ResultSet& results, const ReportOptions& options) {
  profiled_matrices(RunIndex(results), options.cost);
}

void remove_report(const std::filesystem::path& folder) {
  std::filesystem::remove(folder / "report.html");
  std::filesystem::remove(folder / "runs.csv");
  remove_figures_and_tables(folder);
}

void copy_theory_results(const std::vector<std::filesystem::path>& sources,
                         const std::filesystem::path& folder) {
  const auto is_the_folder = [&](const std::filesystem::path& source) {
    std::error_code ignored;
    return std::filesystem::equivalent(source, folder, ignored) ||
           std::filesystem::equivalent(source, folder / "runs.csv", ignored);
  };
  const bool own_files_count = std::ranges::any_of(sources, is_the_folder);
  for (const char* name :
       {"claims.json", "complexity.json", "tables/claims.tex", "tables/claims.csv"}) {
    if (own_files_count && std::filesystem::exists(folder / name)) continue;
    std::filesystem::remove(folder / name);
    const auto source = std::ranges::find_if(sources, [&](const std::filesystem::path& each) {
      return std::filesystem::is_directory(each) && std::filesystem::exists(each / name);
    });
    if (source == sources.end()) continue;
    std::filesystem::create_directories((folder / name).parent_path());
    replace_file(folder / name, read_bytes(*source / name));
  }
}

}  // namespace ppgtr
