#include "ensemble/ensemble.hpp"

#ifdef _OPENMP
#include <omp.h>
#endif

#include <ctime>

#include "core/system.hpp"
#include "ensemble/failures.hpp"

namespace gnomon::ensemble {
namespace {

// More would only exhaust the system's threads, which OpenMP answers by ending the process.
constexpr size_t kMaxThreadsPerCore = 16;

size_t worker_count([[maybe_unused]] const BatchOptions& options, [[maybe_unused]] size_t members) {
#ifdef _OPENMP
  const size_t allowed = options.threads > 0 ? options.threads : omp_get_max_threads();
  const size_t wanted = std::min(allowed, (members + kLanes - 1) / kLanes);
  return wanted > kMaxThreadsPerCore ? std::min(wanted, kMaxThreadsPerCore * omp_get_num_procs())
                                     : std::max<size_t>(wanted, 1);
#else
  return 1;
#endif
}

// The calling thread's part: its share of the work, and the reports until all members have ended.
void lead(Worker& worker, Batch& batch) {
  const BatchOptions& options = batch.options;
  const size_t members = batch.request.members;
  double due = options.progress != nullptr ? seconds_now() + options.progress_interval : 0;
  const auto report = [&] {
    if (options.progress == nullptr || batch.is_cancelled() || seconds_now() < due) return;
    if (options.progress(static_cast<sunindextype>(batch.ended()),
                         static_cast<sunindextype>(members), batch.model.user_data) != 0)
      batch.cancel();
    due = seconds_now() + options.progress_interval;
  };
  while (worker.work()) report();
  while (options.progress != nullptr && !batch.is_cancelled() && batch.ended() < members) {
    report();
    const timespec pause = {0, 50'000};
    nanosleep(&pause, nullptr);
  }
}

void run(std::span<const std::unique_ptr<Worker>> workers, Batch& batch) {
  if (workers.size() == 1) return lead(*workers[0], batch);
#ifdef _OPENMP
#pragma omp parallel num_threads(workers.size())
  if (const int thread = omp_get_thread_num(); thread == 0) {
    lead(*workers[0], batch);
  } else {
    while (workers[thread]->work()) {
    }
  }
#endif
}

}  // namespace
}  // namespace gnomon::ensemble

int GnEnsembleMem::solve(const char* function, const gnomon::ensemble::Request& request) {
  using namespace gnomon::ensemble;
  const size_t count = worker_count(options, request.members);
  Batch batch(model, options, request, count);
  bool is_ready = workers.resize(std::max(count, workers.size()));
  for (size_t i = 0; is_ready && i < count; ++i) {
    if (workers[i] == nullptr) workers[i].reset(new Worker);
    is_ready = workers[i] != nullptr && workers[i]->join(batch);
  }
  if (!is_ready) return reporter.report(GN_ENSEMBLE_MEM_FAIL, function, "%s", gnomon::kOutOfMemory);

  run({workers.data(), count}, batch);

  Failures failures;
  for (size_t i = 0; i < count; ++i) failures.add(workers[i]->failures());
  const auto members = static_cast<sunindextype>(request.members);
  if (options.progress != nullptr && !batch.is_cancelled())
    options.progress(members, members, model.user_data);
  if (failures.count == 0 && failures.cancelled == 0) return GN_ENSEMBLE_SUCCESS;
  gnomon::Message message;
  explain(message, failures, batch);
  return reporter.send(failures.cancelled > 0 ? GN_ENSEMBLE_CANCELLED : GN_ENSEMBLE_MEMBERS_FAILED,
                       function, message);
}
