#include "support/support.hpp"

#include <cmath>
#include <numeric>
#include <random>
#include <regex>

namespace test {
namespace {

// The opaque vector is written with plain loops, and so is independent of the library's kernels.
Values& elements(N_Vector v) { return *static_cast<Values*>(v->content); }
bool is_opaque(N_Vector v) { return v->ops->nvgetarraypointer == nullptr; }

template <class Formula>
void assign(N_Vector z, Formula formula) {
  for (size_t i = 0; i < elements(z).size(); ++i) elements(z)[i] = formula(i);
}

N_Vector new_opaque(const Values& initial, SUNContext context) {
  N_Vector made = N_VNewEmpty(context);
  if (made == nullptr) return nullptr;
  made->content = new Values(initial);
  _generic_N_Vector_Ops& ops = *made->ops;
  // A clone starts as NaN, which shows if it is read before it is written.
  ops.nvclone = [](N_Vector v) { return new_opaque(Values(elements(v).size(), NAN), v->sunctx); };
  ops.nvdestroy = [](N_Vector v) {
    delete &elements(v);
    N_VFreeEmpty(v);
  };
  ops.nvgetlength = [](N_Vector v) { return static_cast<sunindextype>(elements(v).size()); };
  ops.nvlinearsum = [](double a, N_Vector x, double b, N_Vector y, N_Vector z) {
    assign(z, [&](size_t i) { return a * elements(x)[i] + b * elements(y)[i]; });
  };
  ops.nvconst = [](double c, N_Vector z) { assign(z, [&](size_t) { return c; }); };
  ops.nvprod = [](N_Vector x, N_Vector y, N_Vector z) {
    assign(z, [&](size_t i) { return elements(x)[i] * elements(y)[i]; });
  };
  ops.nvdiv = [](N_Vector x, N_Vector y, N_Vector z) {
    assign(z, [&](size_t i) { return elements(x)[i] / elements(y)[i]; });
  };
  ops.nvscale = [](double c, N_Vector x, N_Vector z) {
    assign(z, [&](size_t i) { return c * elements(x)[i]; });
  };
  ops.nvabs = [](N_Vector x, N_Vector z) {
    assign(z, [&](size_t i) { return std::abs(elements(x)[i]); });
  };
  ops.nvinv = [](N_Vector x, N_Vector z) {
    assign(z, [&](size_t i) { return 1 / elements(x)[i]; });
  };
  ops.nvaddconst = [](N_Vector x, double b, N_Vector z) {
    assign(z, [&](size_t i) { return elements(x)[i] + b; });
  };
  ops.nvdotprod = [](N_Vector x, N_Vector y) { return times({elements(x)}, elements(y))[0]; };
  ops.nvmaxnorm = [](N_Vector x) { return distance(elements(x), Values(elements(x).size())); };
  ops.nvwrmsnorm = [](N_Vector x, N_Vector w) {
    double sum = 0;
    for (size_t i = 0; i < elements(x).size(); ++i)
      sum += std::pow(elements(x)[i] * elements(w)[i], 2);
    return std::sqrt(sum / static_cast<double>(elements(x).size()));
  };
  return made;
}

}  // namespace

Arena::Arena() {
  EXPECT_EQ(SUNContext_Create(nullptr, &own_context_), 0);
  context_ = own_context_;
}

Arena::~Arena() {
  for (const auto& release : releases_) release();
  SUNContext_Free(&own_context_);
}

N_Vector Arena::keep(N_Vector v) {
  releases_.emplace_back([v] { N_VDestroy(v); });
  return v;
}

SUNMatrix Arena::keep(SUNMatrix matrix) {
  releases_.emplace_back([matrix] { SUNMatDestroy(matrix); });
  return matrix;
}

SUNLinearSolver Arena::keep(SUNLinearSolver solver) {
  releases_.emplace_back([solver] { SUNLinSolFree(solver); });
  return solver;
}

SUNNonlinearSolver Arena::keep(SUNNonlinearSolver solver) {
  releases_.emplace_back([solver] { SUNNonlinSolFree(solver); });
  return solver;
}

N_Vector Arena::vector(const Values& values, Kind kind) {
  if (kind == Kind::kOpaque) return keep(new_opaque(values, context_));
  N_Vector v = keep(N_VNew_Serial(static_cast<sunindextype>(values.size()), context_));
  std::copy(values.begin(), values.end(), NV_DATA_S(v));
  if (kind == Kind::kReplaced)
    v->ops->nvscale = [](double c, N_Vector x, N_Vector z) { N_VScale_Serial(c, x, z); };
  return v;
}

SUNMatrix Arena::dense(const std::vector<Values>& rows) {
  SUNMatrix a = keep(SUNDenseMatrix(static_cast<sunindextype>(rows.size()),
                                    static_cast<sunindextype>(rows[0].size()), context_));
  for (size_t i = 0; i < rows.size(); ++i) {
    for (size_t j = 0; j < rows[i].size(); ++j) SM_ELEMENT_D(a, i, j) = rows[i][j];
  }
  return a;
}

double* data(N_Vector v) { return is_opaque(v) ? elements(v).data() : NV_DATA_S(v); }

Values values(N_Vector v) { return {data(v), data(v) + N_VGetLength(v)}; }

std::vector<Values> rows_of(SUNMatrix matrix) {
  // All three contents start with the two sizes.
  const sunindextype* size = static_cast<sunindextype*>(matrix->content);
  std::vector<Values> rows(size[0], Values(size[1]));
  const SUNMatrix_ID id = SUNMatGetID(matrix);
  if (id == SUNMATRIX_SPARSE) {
    const auto& a = *SM_CONTENT_S(matrix);
    for (sunindextype line = 0; line < a.NP; ++line) {
      for (sunindextype k = a.indexptrs[line]; k < a.indexptrs[line + 1]; ++k) {
        (a.sparsetype == CSC_MAT ? rows[a.indexvals[k]][line] : rows[line][a.indexvals[k]]) +=
            a.data[k];
      }
    }
    return rows;
  }
  for (sunindextype i = 0; i < size[0]; ++i) {
    for (sunindextype j = 0; j < size[1]; ++j) {
      if (id == SUNMATRIX_DENSE) {
        rows[i][j] = SM_ELEMENT_D(matrix, i, j);
      } else if (j - i <= SM_UBAND_B(matrix) && i - j <= SM_LBAND_B(matrix)) {
        rows[i][j] = SM_ELEMENT_B(matrix, i, j);
      }
    }
  }
  return rows;
}

Values times(const std::vector<Values>& rows, const Values& x) {
  Values product;
  product.reserve(rows.size());
  for (const Values& row : rows)
    product.push_back(std::inner_product(row.begin(), row.end(), x.begin(), 0.0));
  return product;
}

Values random_values(size_t n, unsigned seed) {
  std::mt19937 generator(seed);
  std::uniform_real_distribution<double> uniform(-1, 1);
  Values result(n);
  for (double& value : result) value = uniform(generator);
  return result;
}

std::vector<Values> random_rows(size_t n, unsigned seed, double shift, size_t upper, size_t lower) {
  std::vector<Values> rows(n);
  for (size_t i = 0; i < n; ++i) {
    rows[i] = random_values(n, 1000 * seed + static_cast<unsigned>(i));
    rows[i][i] += shift;
    for (size_t j = 0; j < n; ++j) {
      if (j > i ? j - i > upper : i - j > lower) rows[i][j] = 0;
    }
  }
  return rows;
}

double distance(const Values& a, const Values& b) {
  double greatest = a.size() == b.size() ? 0 : INFINITY;
  for (size_t i = 0; i < std::min(a.size(), b.size()); ++i) {
    greatest = std::isnan(a[i] - b[i]) ? INFINITY : std::max(greatest, std::abs(a[i] - b[i]));
  }
  return greatest;
}

double distance(const std::vector<Values>& a, const std::vector<Values>& b) {
  double greatest = a.size() == b.size() ? 0 : INFINITY;
  for (size_t i = 0; i < std::min(a.size(), b.size()); ++i)
    greatest = std::max(greatest, distance(a[i], b[i]));
  return greatest;
}

namespace {

// The pieces between the ".*" are found in turn, since std::regex would recur for each character.
MATCHER_P(HasPieces, pattern, "has a match of " + testing::PrintToString(pattern)) {
  auto from = arg.cbegin();
  for (size_t start = 0; start <= pattern.size();) {
    const size_t end = std::min(pattern.find(".*", start), pattern.size());
    std::smatch match;
    if (!std::regex_search(from, arg.cend(), match, std::regex(pattern.substr(start, end - start))))
      return false;
    from = match[0].second;
    start = end + 2;
  }
  return true;
}

}  // namespace

testing::Matcher<const std::string&> HasMatch(const std::string& pattern) {
  return HasPieces(pattern);
}

void set_variable(const char* name, const char* value) {
#ifdef _WIN32
  _putenv_s(name, value != nullptr ? value : "");
#else
  value != nullptr ? setenv(name, value, 1) : unsetenv(name);
#endif
}

std::string complaints(const std::function<void()>& action) {
  testing::internal::CaptureStderr();
  action();
  return testing::internal::GetCapturedStderr();
}

std::string written(const std::function<void(FILE*)>& action) {
  FILE* file = std::tmpfile();
  action(file);
  std::string text(static_cast<size_t>(std::ftell(file)), ' ');
  std::rewind(file);
  text.resize(std::fread(text.data(), 1, text.size(), file));
  std::fclose(file);
  return text;
}

std::vector<gnomon::kernels::Target> targets() {
  std::vector<gnomon::kernels::Target> all;
  for (int i = 0; i <= static_cast<int>(gnomon::kernels::supported_target()); ++i)
    all.push_back(static_cast<gnomon::kernels::Target>(i));
  return all;
}

}  // namespace test
