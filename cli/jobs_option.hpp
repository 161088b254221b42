#pragma once

#include "cli/command.hpp"

namespace ppgtr::cli {

/// --jobs. Without it `jobs` stays 0, which stands for all cores.
inline void declare_jobs(CLI::App& app, int& jobs) {
  app.add_option("--jobs,-j", jobs, "The most threads to use; by default one for each core")
      ->type_name("J")
      ->check(CLI::Range(0, 1 << 16).description(""));
}

}  // namespace ppgtr::cli
