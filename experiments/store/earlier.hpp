#pragma once

#include <filesystem>
#include <optional>

#include "experiments/store/manifest.hpp"

namespace ppgtr {

/// Copies the results that `folder` holds to its next `earlier/N`, and returns that path; or an
/// empty one if there are none. `manifest` is the folder's, if it has a study's that can be read.
/// The caller holds the folder's gate.
///
/// Nothing is changed outside `earlier`, and the copy appears in one step, once it is on the disk.
/// So whenever the process dies the results are whole in one place or the other. A second call
/// finds that copy, and makes no other, even if the caller had begun to remove the originals.
std::filesystem::path keep_as_earlier(const std::filesystem::path& folder,
                                      const std::optional<Manifest>& manifest);

/// Removes the second study that `reproduce` keeps inside `folder`.
void remove_nested_results(const std::filesystem::path& folder);

}  // namespace ppgtr
