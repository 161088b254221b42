# A script that writes OUTPUT, the definition of build_facts(), from SOURCE, VERSION, COMPILER and
# FLAGS.

set(commit "")
# Without this test, a tarball unpacked inside another repository would report that one's commit.
if(EXISTS ${SOURCE}/.git)
  execute_process(
    COMMAND git --no-optional-locks -C ${SOURCE} describe --always --abbrev=40 --exclude=*
            --dirty=-modified
    OUTPUT_VARIABLE commit OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
endif()
if(commit STREQUAL "")
  set(commit unknown)
endif()

file(CONFIGURE OUTPUT ${OUTPUT} @ONLY CONTENT [[
#include "experiments/store/build_facts.hpp"

const ppgtr::BuildFacts& ppgtr::build_facts() {
  static const BuildFacts facts{"@VERSION@", "@commit@", "@COMPILER@", R"flags(@FLAGS@)flags"};
  return facts;
}
]])
