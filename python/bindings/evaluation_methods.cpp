// The methods that a solver written in Python calls at every step. pybind11 takes longer to
// dispatch a call than a small problem takes to evaluate, so these use Python's own fast
// convention.

#include <algorithm>
#include <array>
#include <cstddef>
#include <exception>
#include <string>

#include <ppgtr/error.hpp>

#include "python/bindings/bindings.hpp"
#include "python/bindings/evaluator.hpp"

namespace ppgtr::python {
namespace {

constexpr std::size_t kMostParameters = 3;
/// In the order of the parameters. One that the caller left out is None.
using Arguments = std::array<py::handle, kMostParameters>;

struct Method {
  const char* name;
  std::array<const char*, kMostParameters> parameters;  ///< only the first is required
  py::object (*call)(SharedEvaluator&, const Arguments&);
  const char* doc;  ///< it opens with the signature, in the form that `inspect` reads
};

/// PyCUTEst's methods take multipliers and indices of constraints, of which these problems have
/// none.
void refuse_constraint_argument(py::handle given, const char* name) {
  if (given.is_none()) return;
  throw InputError(std::string(name) + " must be None: the problem has no constraints");
}

constexpr Method kObj{"obj",
                      {"x", "gradient"},
                      [](SharedEvaluator& self, const Arguments& given) {
                        return self.value(given[0],
                                          py::bool_(py::reinterpret_borrow<py::object>(given[1])));
                      },
                      "obj($self, /, x, gradient=False)\n--\n\n"
                      "f(x), or with `gradient` the pair of f(x) and its gradient."};

constexpr Method kGrad{"grad",
                       {"x", "index"},
                       [](SharedEvaluator& self, const Arguments& given) -> py::object {
                         refuse_constraint_argument(given[1], "index");
                         return self.gradient(given[0]);
                       },
                       "grad($self, /, x, index=None)\n--\n\nThe gradient of f at x."};

constexpr Method kHess{
    "hess",
    {"x", "v"},
    [](SharedEvaluator& self, const Arguments& given) -> py::object {
      refuse_constraint_argument(given[1], "v");
      return self.hessian(given[0]);
    },
    "hess($self, /, x, v=None)\n--\n\nThe Hessian of f at x, as a dense matrix."};

constexpr Method kGradHess{"gradhess",
                           {"x", "v", "gradient_of_lagrangian"},
                           [](SharedEvaluator& self, const Arguments& given) -> py::object {
                             refuse_constraint_argument(given[1], "v");
                             return self.gradient_and_hessian(given[0]);
                           },
                           "gradhess($self, /, x, v=None, gradient_of_lagrangian=True)\n--\n\n"
                           "The gradient and the dense Hessian at x, in one pass."};

constexpr Method kHprod{
    "hprod",
    {"p", "x", "v"},
    [](SharedEvaluator& self, const Arguments& given) -> py::object {
      refuse_constraint_argument(given[2], "v");
      return self.product(given[0], given[1]);
    },
    "hprod($self, /, p, x=None, v=None)\n--\n\n"
    "The Hessian at x times p. Without x, it is the Hessian that was last asked for."};

[[noreturn]] void refuse_call(const Method& method, const std::string& fault) {
  throw py::type_error(method.name + ("() " + fault));
}

std::size_t place_of(const Method& method, py::handle keyword) {
  for (std::size_t i = 0; i < kMostParameters && method.parameters[i] != nullptr; ++i) {
    if (PyUnicode_CompareWithASCIIString(keyword.ptr(), method.parameters[i]) == 0) return i;
  }
  refuse_call(method, "has no argument " + std::string(py::repr(keyword)));
}

/// The values of the keywords follow the `count` positional ones.
Arguments in_order(const Method& method, PyObject* const* values, std::size_t count,
                   PyObject* keywords) {
  if (count > kMostParameters || (count > 0 && method.parameters[count - 1] == nullptr)) {
    refuse_call(method, "cannot take " + std::to_string(count) + " arguments");
  }
  Arguments given{};
  std::copy_n(values, count, given.begin());
  for (Py_ssize_t k = 0; keywords != nullptr && k < PyTuple_GET_SIZE(keywords); ++k) {
    const std::size_t place = place_of(method, PyTuple_GET_ITEM(keywords, k));
    if (given[place])
      refuse_call(method, std::string("got ") + method.parameters[place] + " twice");
    given[place] = values[count + k];
  }
  if (!given[0]) refuse_call(method, std::string("needs ") + method.parameters[0]);
  for (py::handle& argument : given) {
    if (!argument) argument = Py_None;
  }
  return given;
}

/// Makes the exception that is being handled Python's, just as pybind11 would: by throwing it again
/// from a function that pybind11 calls.
void raise_in_python() {
  try {
    py::cpp_function([thrown = std::current_exception()] { std::rethrow_exception(thrown); })();
  } catch (py::error_already_set& error) {
    error.restore();
  }
}

template <const Method& Called>
PyObject* enter(PyObject* self, PyObject* const* values, Py_ssize_t count, PyObject* keywords) {
  try {
    const Arguments given = in_order(Called, values, count, keywords);
    return Called.call(py::handle(self).cast<SharedEvaluator&>(), given).release().ptr();
  } catch (const std::exception&) {
    raise_in_python();
    return nullptr;
  }
}

template <const Method& Added>
void add_method(py::handle type) {
  static PyMethodDef definition{
      Added.name, reinterpret_cast<PyCFunction>(reinterpret_cast<void (*)()>(&enter<Added>)),
      METH_FASTCALL | METH_KEYWORDS, Added.doc};
  PyObject* method = PyDescr_NewMethod(reinterpret_cast<PyTypeObject*>(type.ptr()), &definition);
  if (method == nullptr) throw py::error_already_set();
  type.attr(Added.name) = py::reinterpret_steal<py::object>(method);
}

}  // namespace

void add_evaluation_methods(py::handle evaluator_type) {
  add_method<kObj>(evaluator_type);
  add_method<kGrad>(evaluator_type);
  add_method<kHess>(evaluator_type);
  add_method<kGradHess>(evaluator_type);
  add_method<kHprod>(evaluator_type);
}

}  // namespace ppgtr::python
