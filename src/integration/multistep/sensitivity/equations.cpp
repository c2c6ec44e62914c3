#include "integration/multistep/sensitivity/equations.hpp"

namespace gnomon::multistep {

inline int Equations::judge(int result, const Group& group, int member) {
  if (result == 0) [[likely]]
    return 0;
  blame = {&group, member};
  return result < 0 ? -1 : 1;
}

int Equations::evaluate(Group& group, double t, N_Vector y, N_Vector f) {
  if (&group == &sensitivities) return evaluate_sensitivities(0, group.size(), t, y, f);
  if (&group == &quadrature_sensitivities) return evaluate_quadrature_sensitivities(t, y);
  ++group.counts.rhs_evaluations;
  return judge(point_.client.call(callbacks.quadratures, t, y, group.slopes()[0], point_.data()),
               group, 0);
}

int Equations::evaluate_sensitivities(int first, int end, double t, N_Vector y, N_Vector f) {
  Group& group = sensitivities;
  void* user_data = point_.data();
  N_Vector* values = group.values();
  N_Vector* slopes = group.slopes();
  if (!callbacks.takes_one_at_a_time) ++group.counts.rhs_evaluations;
  if (callbacks.all_sensitivities != nullptr) {
    return judge(point_.client.call(callbacks.all_sensitivities, group.size(), t, y, f, values,
                                    slopes, user_data, group.spare(0), group.spare(1)),
                 group, -1);
  }
  const Differences::Task task = {
      point_.rhs, evaluations_for_differences, t, y, f, group.spare(0), group.spare(1)};
  for (int i = first; i < end; ++i) {
    if (callbacks.takes_one_at_a_time) ++group.counts.rhs_evaluations;
    const int result =
        callbacks.one_sensitivity != nullptr
            ? point_.client.call(callbacks.one_sensitivity, group.size(), t, y, f, i, values[i],
                                 slopes[i], user_data, group.spare(0), group.spare(1))
            : differences.derive(task, i, {values[i], group.rates()[i]}, slopes[i]);
    if (result != 0) return judge(result, group, i);
  }
  return 0;
}

int Equations::evaluate_quadrature_sensitivities(double t, N_Vector y) {
  Group& group = quadrature_sensitivities;
  N_Vector* values = sensitivities.values();
  N_Vector integrand = quadratures.options.active ? quadratures.slopes()[0] : nullptr;
  ++group.counts.rhs_evaluations;
  if (callbacks.quadrature_sensitivities != nullptr) {
    return judge(point_.client.call(callbacks.quadrature_sensitivities, group.size(), t, y, values,
                                    integrand, group.slopes(), point_.data(),
                                    sensitivities.spare(0), group.spare(0)),
                 group, -1);
  }
  long uncounted = 0;  // as in IDAS
  const Differences::Task task = {callbacks.quadratures,
                                  point_.is_dae ? uncounted : quadratures.counts.rhs_evaluations,
                                  t,
                                  y,
                                  integrand,
                                  sensitivities.spare(0),
                                  group.spare(0)};
  for (int i = 0; i < group.size(); ++i) {
    if (const int result =
            differences.derive(task, i, {values[i], sensitivities.rates()[i]}, group.slopes()[i]))
      return judge(result, group, i);
  }
  return 0;
}

}  // namespace gnomon::multistep
