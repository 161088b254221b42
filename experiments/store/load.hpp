#pragma once

#include <filesystem>
#include <vector>

#include "experiments/records/import_options.hpp"
#include "experiments/records/result_set.hpp"
#include "support/text/csv.hpp"

namespace ppgtr {

/// Reads result folders, and the files that `read_runs_csv` takes. The shards of a study are
/// merged, whether they share a folder or not, and whatever the study lacks is named in
/// `missing_runs` and `missing_shards`. Different studies and files are put side by side by
/// `combine`.
///
/// Nothing is written, so a study may still be running. Throws `InputError`.
ResultSet load_results(const std::vector<std::filesystem::path>& sources,
                       const CsvOptions& csv = {}, const ImportOptions& import = {});

}  // namespace ppgtr
