#pragma once

namespace ppgtr {

/// How this program was built.
struct BuildFacts {
  const char* version;
  const char* commit;  ///< ends in "-modified" if the sources differed from it
  const char* compiler;
  const char* flags;
};

/// Defined in a file that BuildFacts.cmake writes.
const BuildFacts& build_facts();

}  // namespace ppgtr
