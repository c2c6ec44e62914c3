#include "api/supply.hpp"

#include <arkode/arkode_arkstep.h>
#include <arkode/arkode_mristep.h>
#include <gnomon/ensemble.h>
#include <nvector/nvector_manyvector.h>
#include <nvector/nvector_serial.h>
#include <sundials/sundials_logger.h>
#include <sunmatrix/sunmatrix_sparse.h>
#include <sunmemory/sunmemory_system.h>
#if SUNDIALS_MPI_ENABLED
#include <nvector/nvector_parallel.h>
#endif

#include <algorithm>
#include <climits>
#include <cmath>
#include <cstring>
#include <map>
#include <numeric>

#include "api/isolated.hpp"

namespace test {
namespace {

constexpr size_t kLong = 512;  // an array of numbers
constexpr size_t kShort = 4;   // one of objects

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

template <class T>
T* array_of(size_t count) {
  return static_cast<T*>(std::calloc(count, sizeof(T)));  // NOLINT(bugprone-sizeof-expression)
}

template <class T>
void* rising(T first) {
  T* values = array_of<T>(kLong);
  std::iota(values, values + kLong, first);
  return values;
}

const Function* find_function(const std::string& name) {
  const auto found = std::ranges::find(functions(), name, &Function::name);
  return found != functions().end() ? &*found : nullptr;
}

// The function that makes an object of a type. Of several, it is the first whose word is in the
// name of the function that is to take the object.
struct Maker {
  const char* type;
  const char* word;
  const char* function;
};

constexpr Maker kMakers[] = {
    {"N_Vector", "_OpenMP", "N_VNew_OpenMP"},
    {"N_Vector", "_Pthreads", "N_VNew_Pthreads"},
    {"SUNMatrix", "FromBand", "SUNBandMatrix"},
    {"SUNMatrix", "FromDense", "SUNDenseMatrix"},
    {"SUNMatrix", "Band", "SUNBandMatrix"},
    {"SUNMatrix", "Sparse", "SUNSparseFromDenseMatrix"},
    {"SUNMatrix", "KLU", "SUNSparseFromDenseMatrix"},
    {"SUNMatrix", "Pattern", "SUNSparseFromDenseMatrix"},
    {"SUNMatrix", "", "SUNDenseMatrix"},
    {"DlsMat", "Band", "SUNDlsMat_NewBandMat"},
    {"DlsMat", "", "SUNDlsMat_NewDenseMat"},
    {"SUNLinearSolver", "LapackBand", "SUNLinSol_LapackBand"},
    {"SUNLinearSolver", "LapackDense", "SUNLinSol_LapackDense"},
    {"SUNLinearSolver", "Band", "SUNLinSol_Band"},
    {"SUNLinearSolver", "KLU", "SUNLinSol_KLU"},
    {"SUNLinearSolver", "PCG", "SUNLinSol_PCG"},
    {"SUNLinearSolver", "SPBCGS", "SUNLinSol_SPBCGS"},
    {"SUNLinearSolver", "SPFGMR", "SUNLinSol_SPFGMR"},
    {"SUNLinearSolver", "SPGMR", "SUNLinSol_SPGMR"},
    {"SUNLinearSolver", "SPTFQMR", "SUNLinSol_SPTFQMR"},
    {"SUNLinearSolver", "", "SUNLinSol_Dense"},
    {"SUNNonlinearSolver", "FixedPoint", "SUNNonlinSol_FixedPoint"},
    {"SUNNonlinearSolver", "SensSim", "SUNNonlinSol_NewtonSens"},
    {"SUNNonlinearSolver", "", "SUNNonlinSol_Newton"},
    {"SUNAdaptController", "MRIHTol_", "SUNAdaptController_MRIHTol"},
    {"SUNAdaptController", "_MRIHTol", "SUNAdaptController_MRIHTol"},
    {"SUNAdaptController", "ImExGus", "SUNAdaptController_ImExGus"},
    {"SUNAdaptController", "", "SUNAdaptController_Soderlind"},
    {"SUNDomEigEstimator", "Arnoldi", "SUNDomEigEstimator_Arnoldi"},
    {"SUNDomEigEstimator", "", "SUNDomEigEstimator_Power"},
    {"SUNAdjointCheckpointScheme", "", "SUNAdjointCheckpointScheme_Create_Fixed"},
    {"SUNAdjointStepper", "", "SUNAdjointStepper_Create"},
    {"SUNStepper", "", "ARKodeCreateSUNStepper"},
    {"MRIStepInnerStepper", "", "ARKStepCreateMRIStepInnerStepper"},
    {"SUNLogger", "", "SUNLogger_Create"},
    {"SUNProfiler", "", "SUNProfiler_Create"},
    {"SUNMemoryHelper", "", "SUNMemoryHelper_Sys"},
    {"SUNMemory", "", "SUNMemoryHelper_Alloc"},
    {"ARKodeButcherTable", "", "ARKodeButcherTable_LoadERK"},
    {"ARKodeSPRKTable", "", "ARKodeSPRKTable_Load"},
    {"MRIStepCoupling", "", "MRIStepCoupling_LoadTable"},
    {"SplittingStepCoefficients", "", "SplittingStepCoefficients_Strang"},
    {"GnEnsemble", "", "GnEnsembleCreate"}};

class Supplier {
 public:
  Supplier(const Function& function, void* integrator, SUNContext context)
      : function_(function), integrator_(integrator), context_(context) {}

  // With `makes`, a last parameter that can take the result is left empty.
  std::vector<ApiValue> arguments(bool makes = false) {
    std::vector<ApiValue> values;
    for (const ApiVariable& p : function_.parameters) {
      const bool is_result = makes && p.pointers == 2;
      values.push_back(is_result ? ApiValue{.pointer = array_of<void*>(1)} : value_for(p));
    }
    return values;
  }

 private:
  ApiValue value_for(const ApiVariable& p) {
    const std::string_view type = p.type;
    if (p.pointers > 0) return {.pointer = pointer_to(type, p.name, p.pointers)};
    if (type == "function") return {.pointer = reinterpret_cast<void*>(+[] { return 0L; })};
    if (type == "MPI_Comm") return {.integer = null_communicator()};
    if (type == "real") return {.real = real_for(p.name)};
    return {.integer = integer_for(type, p.name)};
  }

  // It is a pointer in Open MPI and an int in MPICH.
  static int64_t null_communicator() {
#if SUNDIALS_MPI_ENABLED
    return (intptr_t)MPI_COMM_NULL;
#else
    return 0;
#endif
  }

  static double real_for(std::string_view name) {
    if (is_among(name, {"t0", "droptol"})) return 0;
    if (is_among(name, {"t", "tB0", "tBout"})) return 0.25;
    return name.starts_with("eta_max") || is_among(name, {"tout", "tstop"}) ? 2 : 0.5;
  }

  long integer_for(std::string_view type, std::string_view name) const {
    if (type == "enum") {
      if (function_.mentions("MRIStepCoupling")) return ARKODE_MRI_GARK_ERK33a;
      return name == "imethod" || name == "itable" ? ARKODE_SDIRK_2_1_2 : 0;
    }
    if (is_among(name, {"which", "is", "k", "job", "output_rank", "argc", "index", "partition"}))
      return 0;
    if (is_among(name, {"Ns", "nvec", "count", "partitions", "num_subvectors", "lmm", "s", "stages",
                        "smu", "a_smu", "b_smu"}))
      return 2;
    return is_among(name, {"M", "N", "m", "n", "nB", "Nlocal", "NlocalB", "vec_length", "states",
                           "local_length", "global_length", "NNZ", "kry_dim", "maxl"})
               ? kUnknowns
               : 1;
  }

  void* pointer_to(std::string_view type, std::string_view name, int pointers) {
    if (pointers > 1) {
      void** items = array_of<void*>(kShort);
      std::generate_n(items, kShort, [&] { return pointer_to(type, name, pointers - 1); });
      return static_cast<void*>(items);
    }
    if (type == "real") return rising(1.0);
    if (type == "int") return rising(0);
    if (type == "long") return rising(int64_t{0});
    if (type == "char") return std::strcpy(array_of<char>(kLong), "stdout");
    if (type == "FILE") return function_.mentions("FileClose") ? std::tmpfile() : stdout;
    if (type == "void" && (name.ends_with("_mem") || name == "integrator")) return integrator_;
    if (type == "void" && is_among(name, {"comm", "QRdata", "queue"})) return nullptr;
    if (is_among(type, {"void", "function", "GnEnsembleRecord"}) || type.ends_with("CheckPointRec"))
      return array_of<double>(kLong);
    if (type == "SUNContext") return function_.releases() ? new_context() : context_;
    return object_of(type);
  }

  void* object_of(std::string_view type) {
    // These would need MPI to be running.
    if (type == "N_Vector" && (function_.mentions("_MPI") || function_.mentions("_Parallel")))
      return nullptr;
    const Maker* maker = std::ranges::find_if(kMakers, [&](const Maker& m) {
      return m.type == type && function_.mentions(m.word) &&
             (m.function != function_.name || *m.word == '\0');
    });
    if (maker != std::end(kMakers)) return complete(type, make(*find_function(maker->function)));
    if (type != "N_Vector") Case::fail("the test has no way to make a " + std::string(type));
    if (!function_.mentions("_ManyVector") || function_.mentions("N_VNew")) return ones(context_);
    return N_VNew_ManyVector(2, std::array{ones(context_), ones(context_)}.data(), context_);
  }

  void* make(const Function& maker) {
    void* stepper =
        maker.mentions("ARKStepCreate") || maker.mentions("ARKodeCreate")
            ? ARKStepCreate([](double, N_Vector, N_Vector f, void*) { return N_VConst(0, f), 0; },
                            nullptr, 0, ones(context_), context_)
            : nullptr;
    const std::vector<ApiValue> values = Supplier(maker, stepper, context_).arguments(true);
    void* made = maker.call(values.data()).pointer;
    for (size_t i = 0; i < values.size(); ++i) {
      if (maker.parameters[i].pointers == 2) made = *static_cast<void**>(values[i].pointer);
    }
    if (made == nullptr) Case::fail(maker.name + " has made nothing");
    return made;
  }

  static void* complete(std::string_view type, void* object) {
    if (type == "N_Vector") N_VConst(1, static_cast<N_Vector>(object));
    if (type == "SUNMatrix") SUNMatScaleAddI(0, static_cast<SUNMatrix>(object));
    if (type == "GnEnsemble") {
      GnEnsembleSetMemberRhs(static_cast<GnEnsemble>(object),
                             [](sunindextype, double, const double*, const double*, double* out,
                                void*) { return std::fill_n(out, kUnknowns, 1.0), 0; });
    }
    return object;
  }

  const Function& function_;
  void* integrator_;
  SUNContext context_;
};

// Whether the parameter may say how long an array of the call is.
bool may_count(const Function& function, std::string_view name) {
  if (function.mentions("AtIndex") || name.ends_with("_size") || name == "memsize") return true;
  return !is_among(name, {"which", "is", "index", "j", "partition", "itask", "ism", "interp"}) &&
         std::ranges::any_of(function.parameters, [](const ApiVariable& p) {
           return p.pointers > 1 ||
                  (p.pointers == 1 && is_among(p.type, {"real", "int", "long", "char"})) ||
                  is_among(p.name, {"src", "ptr"});
         });
}

}  // namespace

bool Function::releases() const {
  return mentions("Free") || mentions("estroy") || mentions("Dealloc") || mentions("FileClose");
}

bool Function::takes(const Subject& subject) const {
  return !parameters.empty() && is_among(parameters[0].name, {subject.handle, "integrator"});
}

bool Function::is_for(const Subject& subject) const {
  return takes(subject) && std::ranges::any_of(subject.prefixes, [&](const std::string& prefix) {
           return name.starts_with(prefix);
         });
}

const std::vector<Function>& functions() {
  static const std::vector<Function> kAll(kApiFunctions, kApiFunctions + kApiFunctionCount);
  return kAll;
}

SUNContext new_context() {
  SUNContext context = nullptr;
#if GNOMON_SUNDIALS_API == 7
  SUNContext_Create(SUN_COMM_NULL, &context);
#else
  SUNContext_Create(nullptr, &context);
#endif
  return context;
}

std::vector<ApiValue> valid_arguments(const Function& function, void* integrator,
                                      SUNContext context) {
  return Supplier(function, integrator, context).arguments();
}

std::vector<Oddity> oddities(const Function& function) {
  std::vector<Oddity> all;
  for (size_t place = 0; place < function.parameters.size(); ++place) {
    const ApiVariable& p = function.parameters[place];
    const std::string_view type = p.type;
    const auto add = [&](ApiValue value, const std::string& text) {
      all.push_back({place, value, p.name + (" = " + text)});
    };
    if (p.pointers > 0 || type == "function") {
      add({.pointer = nullptr}, "NULL");
    } else if (type == "real") {
      for (const double value : {double{NAN}, HUGE_VAL, -1.0, 0.0, 1e300, 1e-300}) {
        std::array<char, 16> text{};
        std::snprintf(text.data(), text.size(), "%g", value);
        add({.real = value}, text.data());
      }
    } else if (type != "MPI_Comm") {
      const bool is_long = type == "long";
      std::vector<int64_t> values = {0};
      if (!function.mentions("Helper_Copy"))
        values.insert(values.end(), {-1, is_long ? INT64_MIN : INT_MIN});
      if (!may_count(function, p.name))
        values.insert(values.end(),
                      {1000, is_long ? INT64_MAX : INT_MAX, int64_t{1} << (is_long ? 32 : 16)});
      for (const int64_t value : values) add({.integer = value}, std::to_string(value));
    }
  }
  return all;
}

}  // namespace test
