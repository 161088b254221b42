#include "experiments/report/page.hpp"

#include <fmt/format.h>

#include <map>
#include <stdexcept>

#include "experiments/report/page_data.hpp"
#include "support/files.hpp"

namespace ppgtr {

const std::map<std::string_view, std::string_view>& embedded_templates();

namespace page {
namespace {

/// Beyond this the page would be slow to open. The files are in figures/convergence all the same.
constexpr std::size_t kMostConvergencePlots = 300;

/// An SVG file as a URL that can stand in single quotes. Shown as an image, each drawing keeps its
/// own ids and can run no script.
std::string svg_data_url(std::string_view svg) {
  std::string url = "data:image/svg+xml,";
  for (const char letter : svg) {
    if (letter == '\n' || letter == '\t') {
      if (!url.ends_with(' ')) url += ' ';
    } else if (std::string_view("%#&'<").find(letter) != std::string_view::npos) {
      url += fmt::format("%{:02X}", int{letter});
    } else {
      url += letter;
    }
  }
  return url;
}

/// Panels are shown one by one, so that a narrow screen can stack them.
Data image_list(const std::vector<figures::Figure>& all, const std::filesystem::path& folder) {
  Data images = empty_list();
  for (const figures::Figure& figure : all) {
    const std::filesystem::path file = folder / (figure.name + ".svg");
    if (figure.panels.empty() || !std::filesystem::exists(file)) continue;
    Data image;
    image.set("name", figure.panels.front().title);
    image.set("url", svg_data_url(read_bytes(file)));
    images.push_back(image);
  }
  return images;
}

void add_images(Data& data, const ReportFigures& drawn, const std::filesystem::path& folder) {
  const auto add = [&](const std::string& name, const std::vector<figures::Figure>& all) {
    const Data images = image_list(all, folder);
    data.set("has_" + name, !images.is_empty_list());
    data.set(name, images);
  };
  add("profile_images", separate_panels(drawn.profiles));
  add("sensitivity_images", {drawn.sensitivity});
  add("growth_images", separate_panels(drawn.hessian_growth));
  add("complexity_images", separate_panels(drawn.complexity));
  const bool few = drawn.convergence.pages.size() <= kMostConvergencePlots;
  add("convergence_images", few ? drawn.convergence.pages : std::vector<figures::Figure>{});
}

Data provenance_list(const ResultSet& results) {
  Data list = empty_list();
  for (const auto& [name, value] : results.provenance) {
    Data entry;
    entry.set("name", name);
    entry.set("value", value);
    entry.set("long", value.find('\n') != std::string::npos);
    list.push_back(entry);
  }
  return list;
}

}  // namespace
}  // namespace page

std::string report_page(const Analysis& analysis, const std::vector<CheckedClaim>& claims,
                        const ReportFigures& drawn, const std::filesystem::path& figure_folder) {
  const ResultSet& results = analysis.index.results();
  const auto embedded = [](std::string_view name) {
    return std::string(embedded_templates().at(name));
  };
  page::Data data;
  data.set("style", embedded("report.css"));
  data.set("script", embedded("report.js"));
  data.set("evidence", embedded("evidence.html"));
  data.set("title", results.title);
  data.set("coverage", analysis.coverage());
  data.set("partial", results.partial());
  data.set("notes", page::list_of(analysis.notes));
  data.set("has_answers", !analysis.verdicts.empty() || !claims.empty());
  if (!analysis.verdicts.empty())
    data.set("verdicts", page::verdict_section(analysis.verdicts.front()));
  if (analysis.verdicts.size() > 1)
    data.set("sensitivity", page::sensitivity_section(analysis.verdicts));
  if (!claims.empty()) data.set("statements", page::statement_section(claims));
  data.set("has_growth", !analysis.growth.empty());
  data.set("growth_findings", page::list_of(growth_findings(analysis.growth)));
  data.set("solved_by_reading", page::solved_section(analysis));
  data.set("runs", page::run_section(analysis.index));
  data.set("provenance", page::provenance_list(results));
  page::add_images(data, drawn, figure_folder);

  kainjow::mustache::mustache page(embedded("report.html"));
  std::string html = page.render(data);
  if (!page.is_valid()) throw std::logic_error("the report's template: " + page.error_message());
  return html;
}

}  // namespace ppgtr
