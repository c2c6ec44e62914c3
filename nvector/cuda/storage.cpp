// The CUDA vector's memory: making and ending it, and copies to and from the host.
#include <utility>

#include "core/handle.hpp"
#include "nvector/cuda/cuda.hpp"
#include "nvector/table.hpp"

using namespace gnomon;
using nvector::Cuda;
using Content = _N_VectorContent_Cuda;

namespace {

void* queue_of(N_Vector v) {
  return const_cast<cudaStream_t*>(Cuda::content(v).stream_exec_policy->stream());
}

bool is_cuda(const char* function, N_Vector v) {
  return content_of<Content>(function, v) != nullptr &&
         (!Cuda::is_foreign(v) || refuse(false, function, "The vector is not a CUDA vector."));
}

// Null for the default of either.
bool set_policies(const char* function, Content& c, const SUNCudaExecPolicy* streaming,
                  const SUNCudaExecPolicy* reducing) {
  const SUNCudaThreadDirectExecPolicy direct(cuda::kDefaultBlock);
  const SUNCudaBlockReduceAtomicExecPolicy blockwise(cuda::kDefaultBlock);
  const auto n = static_cast<size_t>(c.length);
  std::unique_ptr<SUNCudaExecPolicy> first(
      cuda::copy_of(function, streaming != nullptr ? *streaming : direct, n));
  std::unique_ptr<SUNCudaExecPolicy> second(
      cuda::copy_of(function, reducing != nullptr ? *reducing : blockwise, n));
  if (first == nullptr || second == nullptr) return false;
  delete std::exchange(c.stream_exec_policy, first.release());
  delete std::exchange(c.reduce_exec_policy, second.release());
  return true;
}

// Takes the length, the policies, the helper and its ownership from `model`.
Vector new_like(const char* function, const Content& model, bool managed, SUNContext context,
                const _generic_N_Vector_Ops& ops) {
  if (model.length < 0) {
    complain(function, "The length %ld is negative.", static_cast<long>(model.length));
    return nullptr;
  }
  N_Vector made = new_handle<N_Vector, Content>(function, context, ops);
  if (made == nullptr) return nullptr;
  Content& c = Cuda::content(made);
  c.length = model.length;
  c.own_helper = model.own_helper;
  c.mem_helper = model.mem_helper == nullptr ? SUNMemoryHelper_Cuda(context)
                 : model.own_helper          ? SUNMemoryHelper_Clone(model.mem_helper)
                                             : model.mem_helper;
  c.priv = allocate<Cuda::Private>();
  if (c.priv == nullptr) complain(function, "%s", kOutOfMemory);
  if (c.priv == nullptr || c.mem_helper == nullptr ||
      !set_policies(function, c, model.stream_exec_policy, model.reduce_exec_policy)) {
    N_VDestroy_Cuda(made);
    return nullptr;
  }
  Cuda::extras(made).managed = managed;
  return Vector(gnomon::nvector::announced(Cuda::kBackend, made));
}

// A helper of the program's is copied if it can be, and must otherwise outlive the vector.
Vector new_empty(const char* function, sunindextype length, bool managed, SUNMemoryHelper helper,
                 SUNContext context) {
  if (!cuda::need_device(function)) return nullptr;
  Content model{};
  model.length = length;
  model.mem_helper = helper;
  model.own_helper = helper == nullptr || helper->ops->clone != nullptr;
  return new_like(function, model, managed, context, Cuda::table(managed));
}

N_Vector with_storage(Vector v) {
  return v != nullptr && Cuda::furnish(v.get(), nullptr) ? v.release() : nullptr;
}

bool point_at(double* array, SUNMemoryType type, SUNMemory& memory, SUNMemory& retired) {
  if (memory != nullptr && !memory->own) {
    memory->ptr = array;
    return true;
  }
  SUNMemory wrapped = SUNMemoryHelper_Wrap(array, type);
  if (wrapped == nullptr) return false;
  if (memory != nullptr) retired = memory;
  memory = wrapped;
  return true;
}

enum Side { kHost = 1, kDevice = 2 };

// Managed memory is one array for both sides.
bool set_array(N_Vector v, int sides, double* array) {
  Content& c = Cuda::content(v);
  Cuda::Private& extras = Cuda::extras(v);
  if (extras.managed) sides = kHost | kDevice;
  return ((sides & kHost) == 0 || point_at(array, extras.managed ? SUNMEMTYPE_UVM : SUNMEMTYPE_HOST,
                                           c.host_data, extras.retired_host)) &&
         ((sides & kDevice) == 0 ||
          point_at(array, extras.managed ? SUNMEMTYPE_UVM : SUNMEMTYPE_DEVICE, c.device_data,
                   extras.retired_device));
}

N_Vector make(const char* function, sunindextype length, bool managed, double* host, double* device,
              SUNContext context) {
  if (length > 0 && !given(function, device)) return nullptr;
  Vector v = new_empty(function, length, managed, nullptr, context);
  return v != nullptr && set_array(v.get(), kHost, host) && set_array(v.get(), kDevice, device)
             ? v.release()
             : nullptr;
}

// Copies all elements after the work before it, and waits.
bool copy(const char* function, N_Vector v, SUNMemory to, SUNMemory from) {
  if (Cuda::length(v) == 0) return true;
  if (to == nullptr || from == nullptr || to->ptr == nullptr || from->ptr == nullptr)
    return refuse(false, function, "The vector has no storage on the host or on the device.");
  // A helper without an asynchronous copy may ignore the stream.
  return cuda::succeeds(function, cudaStreamSynchronize(Cuda::stream(v))) &&
         (to->ptr == from->ptr ||
          SUNMemoryHelper_CopyAsync(Cuda::content(v).mem_helper, to, from,
                                    Cuda::length(v) * sizeof(double), queue_of(v)) == 0) &&
         cuda::succeeds(function, cudaStreamSynchronize(Cuda::stream(v)));
}

}  // namespace

bool Cuda::furnish(N_Vector clone, double* /*host_array*/) {
  Content& c = content(clone);
  if (c.length == 0) return true;
  if (!is_possible_count<double>(c.length)) return refuse(false, "N_VClone", kOutOfMemory);
  const auto acquire = [&](SUNMemory& memory, SUNMemoryType type) {
    return SUNMemoryHelper_Alloc(c.mem_helper, &memory, length(clone) * sizeof(double), type,
                                 queue_of(clone)) == 0;
  };
  if (!extras(clone).managed)
    return acquire(c.device_data, SUNMEMTYPE_DEVICE) && acquire(c.host_data, SUNMEMTYPE_HOST);
  return acquire(c.device_data, SUNMEMTYPE_UVM) &&
         (c.host_data = SUNMemoryHelper_Alias(c.device_data)) != nullptr;
}

N_Vector N_VNewEmpty_Cuda(SUNContext sunctx) {
  return new_empty(__func__, 0, false, nullptr, sunctx).release();
}

N_Vector N_VNew_Cuda(sunindextype length, SUNContext sunctx) {
  return with_storage(new_empty(__func__, length, false, nullptr, sunctx));
}

N_Vector N_VNewManaged_Cuda(sunindextype length, SUNContext sunctx) {
  return with_storage(new_empty(__func__, length, true, nullptr, sunctx));
}

N_Vector N_VNewWithMemHelp_Cuda(sunindextype length, sunbooleantype use_managed_mem,
                                SUNMemoryHelper helper, SUNContext sunctx) {
  if (!SUNMemoryHelper_ImplementsRequiredOps(helper))
    return refuse(nullptr, __func__, "The helper is NULL, or lacks alloc, dealloc or copy.");
  return with_storage(new_empty(__func__, length, use_managed_mem != 0, helper, sunctx));
}

N_Vector N_VMake_Cuda(sunindextype length, sunrealtype* h_vdata, sunrealtype* d_vdata,
                      SUNContext sunctx) {
  return make(__func__, length, false, h_vdata, d_vdata, sunctx);
}

N_Vector N_VMakeManaged_Cuda(sunindextype length, sunrealtype* vdata, SUNContext sunctx) {
  return make(__func__, length, true, vdata, vdata, sunctx);
}

N_Vector N_VCloneEmpty_Cuda(N_Vector w) {
  if (!is_cuda(__func__, w)) return nullptr;
  return new_like(__func__, Cuda::content(w), Cuda::extras(w).managed, w->sunctx, *w->ops)
      .release();
}

N_Vector N_VClone_Cuda(N_Vector w) { return with_storage(Vector(N_VCloneEmpty_Cuda(w))); }

void N_VDestroy_Cuda(N_Vector v) {
  if (v != nullptr && v->content != nullptr) {
    Content& c = Cuda::content(v);
    const Cuda::Private extras = c.priv != nullptr ? Cuda::extras(v) : Cuda::Private{};
    for (SUNMemory memory : {c.host_data, c.device_data, extras.results, extras.results_on_host,
                             extras.retired_host, extras.retired_device}) {
      if (memory != nullptr) SUNMemoryHelper_Dealloc(c.mem_helper, memory, queue_of(v));
    }
    if (c.own_helper) SUNMemoryHelper_Destroy(c.mem_helper);
    delete c.stream_exec_policy;
    delete c.reduce_exec_policy;
    std::free(c.priv);
  }
  free_with_content(v);
}

void N_VSetHostArrayPointer_Cuda(sunrealtype* h_vdata, N_Vector v) {
  if (is_cuda(__func__, v)) set_array(v, kHost, h_vdata);
}

void N_VSetDeviceArrayPointer_Cuda(sunrealtype* d_vdata, N_Vector v) {
  if (is_cuda(__func__, v)) set_array(v, kDevice, d_vdata);
}

sunbooleantype N_VIsManagedMemory_Cuda(N_Vector x) {
  return is_cuda(__func__, x) && Cuda::extras(x).managed;
}

int N_VSetKernelExecPolicy_Cuda(N_Vector x, SUNCudaExecPolicy* stream_exec_policy,
                                SUNCudaExecPolicy* reduce_exec_policy) {
  return is_cuda(__func__, x) &&
                 set_policies(__func__, Cuda::content(x), stream_exec_policy, reduce_exec_policy)
             ? 0
             : -1;
}

void N_VCopyToDevice_Cuda(N_Vector v) {
  if (is_cuda(__func__, v))
    copy(__func__, v, Cuda::content(v).device_data, Cuda::content(v).host_data);
}

void N_VCopyFromDevice_Cuda(N_Vector v) {
  if (is_cuda(__func__, v))
    copy(__func__, v, Cuda::content(v).host_data, Cuda::content(v).device_data);
}

void N_VSpace_Cuda(N_Vector v, sunindextype* lrw, sunindextype* liw) {
  if (!is_cuda(__func__, v) || !given(__func__, lrw, liw)) return;
  *lrw = Cuda::content(v).length;
  *liw = 2;
}

int N_VBufSize_Cuda(N_Vector x, sunindextype* size) {
  if (!is_cuda(__func__, x) || !given(__func__, size)) return -1;
  *size = checked_product(Cuda::content(x).length, sizeof(double));
  return *size >= 0 ? 0 : -1;
}

int N_VBufPack_Cuda(N_Vector x, void* buf) {
  _SUNMemory buffer = {buf, SUNMEMTYPE_HOST, SUNFALSE, 0, 1};
  return is_cuda(__func__, x) && given(__func__, buf) &&
                 copy(__func__, x, &buffer, Cuda::content(x).device_data)
             ? 0
             : -1;
}

int N_VBufUnpack_Cuda(N_Vector x, void* buf) {
  _SUNMemory buffer = {buf, SUNMEMTYPE_HOST, SUNFALSE, 0, 1};
  return is_cuda(__func__, x) && given(__func__, buf) &&
                 copy(__func__, x, Cuda::content(x).device_data, &buffer)
             ? 0
             : -1;
}

void N_VPrint_Cuda(N_Vector v) { N_VPrintFile_Cuda(v, stdout); }

// Prints what is on the device, and leaves the host's array alone.
void N_VPrintFile_Cuda(N_Vector v, FILE* outfile) {
  if (!is_cuda(__func__, v) || !given(__func__, outfile)) return;
  const Array<double> values(allocate_reals(Cuda::content(v).length));
  if (values == nullptr) return complain(__func__, "%s", kOutOfMemory);
  if (N_VBufPack_Cuda(v, values.get()) != 0) return;
  for (size_t i = 0; i < Cuda::length(v); ++i) print(outfile, "%19.16e\n", values[i]);
  print(outfile, "\n");
}
