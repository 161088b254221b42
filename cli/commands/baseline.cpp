#include "experiments/regression/baseline.hpp"

#include <fmt/format.h>

#include <memory>
#include <string>

#include "cli/command.hpp"
#include "cli/jobs_option.hpp"
#include "cli/problem_arguments.hpp"
#include "cli/suite.hpp"

namespace ppgtr::cli {
namespace {

struct BaselineArguments {
  std::string study = "regression";
  std::string out;
  std::string sif_folder;
  int jobs = 0;
};

int run_baseline(const BaselineArguments& arguments, const Parts& parts) {
  const PreparedStudy study =
      prepare_study(read_study(arguments.study, parts), arguments.sif_folder, arguments.jobs);
  const std::size_t runs = renew_baseline(study, arguments.out, arguments.jobs);
  fmt::print("Wrote a baseline of {} runs to {}\n", runs, arguments.out);
  return kExitDone;
}

Action define_baseline(CLI::App& app, const Suite& suite) {
  const auto arguments = std::make_shared<BaselineArguments>();
  app.add_option("STUDY", arguments->study, "A TOML file, or a shipped study")
      ->type_name("")
      ->capture_default_str();
  app.add_option("--out", arguments->out, "A new folder, or a baseline to renew")
      ->type_name("DIR")
      ->required();
  declare_sif_folder(app, arguments->sif_folder);
  declare_jobs(app, arguments->jobs);
  return [arguments, &suite] { return run_baseline(*arguments, suite.parts()); };
}

const Registration kBaselineCommand({"baseline", 71, "Make or renew a baseline for compare",
                                     "ppgtr baseline --out data/baseline", define_baseline});

}  // namespace
}  // namespace ppgtr::cli
