#include "cli/suite.hpp"

int main(int argc, char** argv) {
  return ppgtr::Suite().main(argc, argv);
}
