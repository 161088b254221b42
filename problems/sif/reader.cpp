#include "problems/sif/reader.hpp"

#include "problems/sif/hielow.hpp"
#include "problems/sif/objective.hpp"
#include "problems/sif/parameters.hpp"
#include "problems/sif/source.hpp"

namespace ppgtr::sif {

Problem read_problem(const std::filesystem::path& file, const ParameterValues& values) {
  return parse_problem(read_source(file), file.string(), values);
}

Problem parse_problem(std::string_view content, const std::string& source,
                      const ParameterValues& values, const Limits& limits) {
  return naming_source(source, [&] {
    const bool hielow = is_hielow(content);
    Deck deck = hielow ? Deck() : read_deck(content);
    apply_parameters(values, deck);
    if (hielow) return read_hielow(content);
    return Objective(deck, limits)
        .build(deck.name.empty() ? std::filesystem::path(source).stem().string()
                                 : std::string(deck.name));
  });
}

std::vector<Parameter> list_parameters(const std::filesystem::path& file) {
  const std::string content = read_source(file);
  if (is_hielow(content)) return {};
  return naming_source(file.string(), [&] { return parameters_of(read_deck(content)); });
}

}  // namespace ppgtr::sif
