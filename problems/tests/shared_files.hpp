#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <string_view>

namespace ppgtr {

/// CUTEst's files and reference values, which are not part of the project: in $PPGTR_SHARED, or in
/// the folder `shared` beside the checkout.
inline std::filesystem::path cutest_folder() {
  const char* shared = std::getenv("PPGTR_SHARED");
  return std::filesystem::path(shared != nullptr ? shared : PPGTR_SOURCE_DIR "/../shared") /
         "cutest";
}

/// The fixture of tests that need those files. They skip without them, except in CI.
class SharedFilesTest : public testing::Test {
 protected:
  void SetUp() override {
    if (std::filesystem::is_directory(cutest_folder())) return;
    const char* ci = std::getenv("CI");
    ASSERT_FALSE(ci != nullptr && std::string_view(ci) == "true")
        << "the reference files are missing from " << cutest_folder();
    GTEST_SKIP() << "no reference files in " << cutest_folder();
  }
};

}  // namespace ppgtr
