#pragma once

#include <string>
#include <utility>
#include <vector>

#include "experiments/store/manifest.hpp"
#include "experiments/store/shard.hpp"

namespace ppgtr {

const ProgramFacts& this_program();

/// This process, now.
Invocation this_invocation(Shard shard);

/// Names and values for the reader of a report, from the manifests of one study's folders.
std::vector<std::pair<std::string, std::string>> describe_provenance(
    const std::vector<Manifest>& manifests);

}  // namespace ppgtr
