#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>

#include "support/tests/refusal.hpp"
#include "support/toml_field.hpp"

namespace ppgtr {
namespace {

std::string repeated(const std::string& part, int count) {
  std::string whole;
  for (int i = 0; i < count; ++i) whole += part;
  return whole;
}

std::string toml_refusal(const std::string& content) {
  return refusal([&] { parse_toml(content, "t"); });
}

TEST(Toml, RefusesAKeyOfEndlessPartsWhereverItStands) {
  for (const char* part : {"a.", "\"=\" . ", "'#'."}) {
    const std::string key = repeated(part, 100'000) + "a";
    for (const std::string& line :
         {key + " = 1", "[" + key + "]", "[[" + key + "]]", "v = [{" + key + " = 1}]"}) {
      EXPECT_THAT(toml_refusal("s = \"\"\"a\"\"\"\"\n" + line),
                  testing::HasSubstr("t:2: a key has more than the limit of 16"));
    }
  }
  EXPECT_THAT(toml_refusal("v = " + repeated("[", 100'000)), testing::HasSubstr("t:1: "));
  std::string tables;
  for (int i = 0; i < 60'000; ++i) tables += "[a" + std::to_string(i) + ".b]\n";
  EXPECT_THAT(toml_refusal(tables), testing::HasSubstr("limit of 50000 tables"));
}

TEST(Toml, CountsNoDotsInStringsCommentsOrNumbers) {
  const std::string dots(100, '.');
  EXPECT_EQ(toml_refusal("a.b = \"\\\"" + dots + "\" # " + dots + "\nc = '''\n'" + dots +
                         "'''\nd = [\n" + repeated("[1.5, 2.5],\n", 60'000) + "]"),
            "(accepted)");
}

}  // namespace
}  // namespace ppgtr
