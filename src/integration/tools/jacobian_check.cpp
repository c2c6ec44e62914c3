// Compares a Jacobian with differences, column by column. The differences are one-sided, so that
// they keep the signs of y, and come in two sizes, whose gap bounds their own error.
#include "integration/blame.hpp"
#include "integration/linear_system.hpp"
#include "integration/tolerances.hpp"
#include "integration/tools/probes.hpp"
#include "integration/tools/tools.hpp"

namespace gnomon {
namespace {

constexpr double kRelativeError = 1e-4;

struct Finding {
  size_t row;
  size_t column;
  double given;
  double difference;
  double badness;
};

// Methods that return a bool are false if a callback fails.
class Comparison {
 public:
  Comparison(Integrator& integrator, double t, N_Vector y)
      : tools_(*integrator.tools),
        point_(*integrator.innards().point),
        system_(*integrator.innards().system),
        t_(t),
        y_(y),
        n_(host_elements(y).size()) {}

  N_Vector weights() const { return vector(2); }
  bool has_values() const {
    return system_.callbacks.jacobian != nullptr || system_.callbacks.product != nullptr;
  }

  bool start() {
    const LinearCallbacks& given = system_.callbacks;
    void* data = point_.data();
    point_.follow(y_, y_);
    if (point_.evaluate(point_.rhs, t_, y_, f()) != 0) return false;
    if (given.jacobian != nullptr) {
      return SUNMatZero(matrix()) == 0 &&
             given.jacobian(t_, y_, f(), matrix(), data, vector(4), vector(5), vector(6)) == 0;
    }
    return given.product_set_up == nullptr || given.product_set_up(t_, y_, f(), data) == 0;
  }

  // The sizes of the terms in each f, which set its round-off. Without values, f stands in for
  // them.
  bool measure_terms() {
    for (size_t i = 0; i < n_; ++i) tools_.numbers[i] = std::abs(at(f())[i]);
    for (size_t j = 0; has_values() && j < n_; ++j) {
      if (!take_column(j)) return false;
      for (size_t i = 0; i < n_; ++i) {
        if (std::isfinite(at(column())[i]))
          tools_.numbers[i] += std::abs(at(column())[i] * at(y_)[j]);
      }
    }
    return true;
  }

  template <class Found>
  bool compare_column(size_t j, Found found) {
    if (has_values() && !take_column(j)) return false;
    const double y = at(y_)[j];
    const double size = 1e-5 * std::abs(y) + 1e-2 / at(weights())[j];
    const double h = std::copysign(
        std::exp2(std::round(std::log2(std::min(size, y != 0 ? 1e-3 * std::abs(y) : size)))), y);
    for (size_t k = 0; k < 3; ++k) {
      N_VScale(1, y_, vector(4));
      at(vector(4))[j] += std::ldexp(h, static_cast<int>(k));
      point_.follow(y_, vector(4));
      if (point_.evaluate(point_.rhs, t_, vector(4), vector(5 + k)) != 0) return false;
    }
    for (size_t i = 0; i < n_; ++i) {
      const auto change = [&](size_t k) { return at(vector(5 + k))[i] - at(f())[i]; };
      const double fine = (4 * change(0) - change(1)) / (2 * h);
      const double coarse = (4 * change(1) - change(2)) / (4 * h);
      if (!has_values() && std::ranges::binary_search(system_.sparse_differences().pattern()[j],
                                                      static_cast<sunindextype>(i)))
        continue;
      const double given = has_values() ? at(column())[i] : 0;
      const double larger = std::max(std::abs(given), std::abs(fine));
      const double doubt =
          10 * std::abs(fine - coarse) + 100 * kRoundoff * tools_.numbers[i] / std::abs(h);
      if (std::isfinite(given) && !(std::abs(given - fine) > kRelativeError * larger + doubt))
        continue;
      found(Finding{i, j, given, fine,
                    std::isfinite(given) ? std::abs(given - fine) / larger : HUGE_VAL});
    }
    return true;
  }

 private:
  static double* at(N_Vector v) { return N_VGetArrayPointer(v); }
  N_Vector vector(size_t i) const { return tools_.vectors[i].get(); }
  N_Vector f() const { return vector(3); }
  N_Vector column() const { return vector(8); }
  SUNMatrix matrix() const { return tools_.checked_jacobian.get(); }

  bool take_column(size_t j) {
    const LinearCallbacks& given = system_.callbacks;
    if (given.jacobian != nullptr && SUNMatGetID(matrix()) == SUNMATRIX_DENSE) {
      std::copy_n(SM_COLUMN_D(matrix(), j), n_, at(column()));
      return true;
    }
    N_Vector unit = vector(4);
    N_VConst(0, unit);
    at(unit)[j] = 1;
    if (given.jacobian != nullptr) return SUNMatMatvec(matrix(), unit, column()) == 0;
    point_.follow(y_, y_);
    return given.product(unit, column(), t_, y_, f(), point_.data(), vector(5)) == 0;
  }

  Tools& tools_;
  const NewtonPoint& point_;
  const LinearSystem& system_;
  double t_;
  N_Vector y_;
  size_t n_;
};

void describe(Message& message, const Finding& finding, const Tools& tools) {
  message.add("J(%zu, %zu)", finding.row, finding.column);
  const char* row = tools.name_of(finding.row);
  const char* column = tools.name_of(finding.column);
  if (row != nullptr && column != nullptr) message.add(", of %.30s' by %.30s,", row, column);
  message.add(" is %g, but differences give %g.", finding.given, finding.difference);
}

const char* objection_to_check(const LinearSystem* system, N_Vector y) {
  if (system == nullptr ||
      (system->callbacks.jacobian == nullptr && system->callbacks.product == nullptr &&
       !system->sparse_differences().is_given()))
    return "There is nothing to check: set a Jacobian function, a Jacobian-times function or a "
           "pattern.";
  if (host_elements(y).empty() || std::ssize(host_elements(y)) != length_if_known(y))
    return "The check needs a vector that is one array in this process.";
  return nullptr;
}

}  // namespace

int check_jacobian(const Entry& entry, Integrator& integrator, double t, N_Vector y, FILE* file,
                   long& wrong) {
  const Innards own = integrator.innards();
  if (const char* objection = objection_to_check(own.system, y))
    return entry.refuse(GN_ILL_INPUT, objection);
  if (own.point->rhs == nullptr)
    return entry.refuse(GN_ILL_INPUT,
                        "There is nothing to check: the problem has no implicit part.");
  const size_t n = host_elements(y).size();
  Tools* tools = Tools::of(integrator);
  const bool has_matrix = own.system->callbacks.jacobian != nullptr;
  if (tools != nullptr && has_matrix)
    tools->checked_jacobian.reset(SUNMatClone(own.system->matrix()));
  if (tools == nullptr || !tools->provide(9, y) || !tools->numbers.resize(n) ||
      (has_matrix && tools->checked_jacobian == nullptr))
    return entry.refuse(GN_MEM_FAIL, kOutOfMemory);

  Comparison comparison(integrator, t, y);
  if (!own.tolerances->are_set() ||
      !own.tolerances->compute(y, comparison.weights(), integrator.client.user_data))
    return entry.refuse(GN_ILL_INPUT, "The tolerances give no scale for this y. Set them first.");
  std::array<Finding, 6> worst{};  // and a place for a candidate
  wrong = 0;
  const auto found = [&](const Finding& finding) {
    ++wrong;
    worst.back() = finding;
    for (size_t i = worst.size() - 1; i > 0 && worst[i].badness > worst[i - 1].badness; --i)
      std::swap(worst[i], worst[i - 1]);
    if (file == nullptr) return;
    Message line;
    describe(line, finding, *tools);
    print(file, "%s\n", line.text());
  };
  bool works = comparison.start();
  // In a product, one NaN would spoil its whole row.
  if (Message message;
      works && has_matrix &&
      blame_non_finite(message, "The Jacobian has J", tools->checked_jacobian.get())) {
    wrong = 1;
    entry.reporter.report(kWarningCode, entry.function, "At t = %g:%s", t, message.text());
    return GN_SUCCESS;
  }
  works = works && comparison.measure_terms();
  for (size_t j = 0; works && j < n; ++j) works = comparison.compare_column(j, found);
  tools->checked_jacobian.reset();
  if (!works)
    return entry.refuse(GN_FUNC_FAIL,
                        "f, the Jacobian or a product with it has failed at or near y.");
  if (wrong == 0) return GN_SUCCESS;
  Message message;
  message.add("At t = %g, %ld entries of the Jacobian are %s.", t, wrong,
              comparison.has_values() ? "wrong" : "missing from the pattern");
  for (const Finding& finding : std::span(worst).first(std::min<size_t>(wrong, worst.size() - 1))) {
    message.add(" ");
    describe(message, finding, *tools);
  }
  entry.reporter.send(kWarningCode, entry.function, message);
  return GN_SUCCESS;
}

}  // namespace gnomon
