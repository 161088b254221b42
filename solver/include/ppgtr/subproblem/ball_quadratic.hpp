#pragma once

// The former path of a private header.

#include <ppgtr/detail/ball_quadratic.hpp>
