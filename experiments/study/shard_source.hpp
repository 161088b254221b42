#pragma once

#include <string_view>

#include "experiments/store/shard.hpp"

namespace ppgtr {

/// Reads "I/N"; or, for "slurm" and "mpi", what a job array or mpirun puts in the environment.
/// Throws `InputError`.
Shard parse_shard(std::string_view text);

}  // namespace ppgtr
