#pragma once

// All that a program needs to add parts and claims to the command. Link `ppgtr::suite`.

#include <ppgtr/parts.hpp>
#include <ppgtr/version.hpp>

#include "cli/suite.hpp"
#include "theory_checks/language/claim_file.hpp"
