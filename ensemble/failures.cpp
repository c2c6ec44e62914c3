#include "ensemble/failures.hpp"

namespace gnomon::ensemble {
namespace {

void explain_start(Message& message, size_t member, const GnEnsembleRecord& record,
                   const Batch& batch) {
  if (record.component < 0) {
    message.add("its record has h = %g and that t. Both must be finite, and t not beyond %g.",
                record.h, batch.request.end());
    return;
  }
  const double y = batch.state(member)[record.component];
  message.add("y[%d] starts as %g%s.", record.component, y,
              std::isfinite(y) ? ", which is more than its absolute tolerance below zero" : "");
}

void explain_slowness(Message& message, const GnEnsembleRecord& record, size_t member,
                      const Batch& batch) {
  if (record.component < 0) return;
  const double y = batch.state(member)[record.component];
  message.add(" y[%d] = %g limits the step", record.component, y);
  message.add(y == batch.model.floors[record.component] ? ", and f may be driving it below zero."
                                                        : ".");
}

void explain_member(Message& message, size_t member, const GnEnsembleRecord& record,
                    const Batch& batch) {
  switch (record.status) {
    case GN_ENSEMBLE_ILL_INPUT: return explain_start(message, member, record, batch);
    case GN_ENSEMBLE_TOO_MUCH_WORK:
      message.add("it has made the %ld attempts allowed, and h = %g.", batch.model.max_attempts,
                  record.h);
      explain_slowness(message, record, member, batch);
      return message.add(batch.model.is_stiff()
                             ? " Check the Jacobian and the tolerances, or raise the limit."
                             : " If the problem is stiff, use GN_ENSEMBLE_RODAS5P.");
    case GN_ENSEMBLE_ERR_FAILURE:
      message.add("the error test fails at every step size down to %g.", record.h);
      explain_slowness(message, record, member, batch);
      return message.add(" Check its absolute tolerance, and that f is smooth there.");
    case GN_ENSEMBLE_NOT_FINITE:
      if (record.component >= 0) return message.add("f[%d] is NaN or infinite.", record.component);
      return message.add(
          "every step gives NaN or infinity. Check the Jacobian, and that y stays bounded.");
    case GN_ENSEMBLE_JACFUNC_FAIL: return message.add("the Jacobian has given a negative flag.");
    case GN_ENSEMBLE_RHSFUNC_FAIL: return message.add("f has given a negative flag.");
    case GN_ENSEMBLE_FIRST_RHSFUNC_ERR:
      return message.add(
          "f has given a positive flag at the start, where no shorter step can help.");
    default:
      message.add("a callback gives a positive flag at every step size down to %g.", record.h);
  }
}

}  // namespace

void explain(Message& message, const Failures& failures, const Batch& batch) {
  const size_t members = batch.request.members;
  if (failures.cancelled > 0) {
    message.add("The progress callback has cancelled %zu of %zu members.%s", failures.cancelled,
                members, failures.count > 0 ? " " : "");
  }
  if (failures.count == 0) return;
  message.add("%zu of %zu members failed. The first is member %zu, at t = %g: ", failures.count,
              members, failures.first, failures.record.t);
  explain_member(message, failures.first, failures.record, batch);
}

}  // namespace gnomon::ensemble
