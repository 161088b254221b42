#pragma once

// Between Python's values and ours. Every array is copied, so that neither side can change or free
// what the other holds. The common case is handled here; ppgtr/_arrays.py converts the rest, or
// raises an error that names `what`. Each function needs the GIL.

#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <memory>
#include <string_view>

#include <ppgtr/objective.hpp>

namespace py = pybind11;

namespace ppgtr::python {

inline constexpr Index kAnySize = -1;

double to_number(py::handle value, const char* what);
void to_vector(py::handle value, const char* what, Index size, Vector<double>& out);
Vector<double> to_vector(py::handle value, const char* what, Index size = kAnySize);
/// A square matrix, of which the symmetric part is taken.
void to_symmetric(py::handle value, const char* what, Index size, Matrix<double>& out);
/// From any matrix that SciPy can store by compressed columns.
SparseMatrix<double> to_sparse(py::handle value, const char* what, Index size = kAnySize);

py::array to_array(const Vector<double>& vector);
py::array symmetric_to_array(const Matrix<double>& matrix);
/// Bytes that are not UTF-8, as from a user's file, become U+FFFD.
py::str to_text(std::string_view text);

/// A function of ppgtr/_arrays.py.
py::object array_helper(const char* name);

/// A Python object that any thread may copy and drop, with or without the GIL.
using SharedObject = std::shared_ptr<const py::object>;
SharedObject share(py::object object);

}  // namespace ppgtr::python
