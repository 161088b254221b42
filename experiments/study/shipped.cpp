#include <fmt/format.h>

#include <ppgtr/error.hpp>

#include "experiments/study/study.hpp"
#include "support/text/decode.hpp"

namespace ppgtr {

const std::map<std::string_view, std::string_view>& embedded_studies();

std::vector<std::string> shipped_study_names() {
  std::vector<std::string> names;
  for (const auto& [file, content] : embedded_studies()) {
    names.push_back(std::filesystem::path(file).stem().string());
  }
  return names;
}

std::string_view shipped_study_text(const std::string& name) {
  const auto found = embedded_studies().find(name + ".toml");
  if (found == embedded_studies().end()) {
    throw unknown_name("shipped study", name, shipped_study_names());
  }
  return found->second;
}

Study shipped_study(const std::string& name, const Parts& parts) {
  return parse_study(shipped_study_text(name), name + ".toml", parts);
}

Study read_study(const std::string& file_or_name, const Parts& parts) {
  // A folder is passed over, since `study paper --out paper` must find the study again to resume.
  const std::filesystem::path file = file_or_name;
  if (exists(file) && !is_directory(file)) return parse_study(read_text(file), file, parts);
  if (embedded_studies().contains(file_or_name + ".toml"))
    return shipped_study(file_or_name, parts);
  const std::vector<std::string> names = shipped_study_names();
  throw InputError(fmt::format("'{}' is neither a study file nor a shipped study ({}){}",
                               file_or_name, listed(names),
                               suggestion(file.stem().string(), names)));
}

}  // namespace ppgtr
