/** @file
 * Execution policies: the grid, the blocks and the stream with which kernels are launched.
 */
#ifndef GNOMON_SUNDIALS_CUDA_POLICIES_HPP
#define GNOMON_SUNDIALS_CUDA_POLICIES_HPP

#include <cuda_runtime.h>
#include <sundials/sundials_types.h>

#include <cstdio>
#include <stdexcept>

namespace sundials {
namespace cuda {

constexpr sunindextype WARP_SIZE = 32;
constexpr sunindextype MAX_BLOCK_SIZE = 1024;
constexpr sunindextype MAX_WARPS = MAX_BLOCK_SIZE / WARP_SIZE;

/** The base of all policies. Every kernel strides over its grid, so any grid gives a right result.
 */
class ExecPolicy {
 public:
  ExecPolicy(cudaStream_t stream = nullptr) : stream_(stream) {}
  /** The number of blocks for so many elements. */
  virtual size_t gridSize(size_t numWorkUnits = 0, size_t blockThreads = 0) const = 0;
  /** The threads of a block: from 1 to MAX_BLOCK_SIZE. */
  virtual size_t blockSize(size_t numWorkUnits = 0, size_t gridBlocks = 0) const = 0;
  virtual const cudaStream_t* stream() const { return &stream_; }
  /** A copy, for the caller to delete. */
  virtual ExecPolicy* clone() const = 0;
  /** The same on another stream. */
  ExecPolicy* clone_new_stream(cudaStream_t stream) const {
    ExecPolicy* copy = clone();
    copy->stream_ = stream;
    return copy;
  }
  /** Whether reductions may use atomic operations. None does, so that results repeat. */
  virtual bool atomic() const { return false; }
  virtual ~ExecPolicy() = default;

 protected:
  cudaStream_t stream_;
};

namespace impl {

/** Blocks of one size. A grid of 0 stands for as many as give each thread kUnits elements. */
template <class Policy, size_t kUnits>
class FixedBlocks : public ExecPolicy {
 public:
  size_t gridSize(size_t numWorkUnits = 0, size_t /*blockThreads*/ = 0) const override {
    const size_t units = kUnits * blockSize();
    return blocks_ != 0 || units == 0 ? blocks_ : (numWorkUnits + units - 1) / units;
  }
  size_t blockSize(size_t /*numWorkUnits*/ = 0, size_t /*gridBlocks*/ = 0) const override {
    return threads_;
  }
  ExecPolicy* clone() const override { return new Policy(static_cast<const Policy&>(*this)); }

 protected:
  FixedBlocks(size_t threads, size_t blocks, cudaStream_t on)
      : ExecPolicy(on), threads_(threads), blocks_(blocks) {}

 private:
  size_t threads_;
  size_t blocks_;
};

inline size_t whole_warps(size_t threads) {
  if (threads > 0 && threads % WARP_SIZE == 0) return threads;
  throw std::invalid_argument("A reduction needs blocks of one or more whole warps.");
}

}  // namespace impl

/** One thread for each element. */
class ThreadDirectExecPolicy : public impl::FixedBlocks<ThreadDirectExecPolicy, 1> {
 public:
  ThreadDirectExecPolicy(size_t blockThreads, cudaStream_t stream = nullptr)
      : FixedBlocks(blockThreads, 0, stream) {}
};

/** A fixed grid. */
class GridStrideExecPolicy : public impl::FixedBlocks<GridStrideExecPolicy, 1> {
 public:
  GridStrideExecPolicy(size_t blockThreads, size_t gridBlocks, cudaStream_t stream = nullptr)
      : FixedBlocks(blockThreads, gridBlocks, stream) {}
};

/** For reductions. It throws std::invalid_argument unless blockThreads is a multiple of WARP_SIZE.
 */
class BlockReduceExecPolicy : public impl::FixedBlocks<BlockReduceExecPolicy, 2> {
 public:
  BlockReduceExecPolicy(size_t blockThreads, size_t gridBlocks = 0, cudaStream_t stream = nullptr)
      : FixedBlocks(impl::whole_warps(blockThreads), gridBlocks, stream) {}
};

/** The same, with atomic() true. */
class BlockReduceAtomicExecPolicy : public impl::FixedBlocks<BlockReduceAtomicExecPolicy, 2> {
 public:
  BlockReduceAtomicExecPolicy(size_t blockThreads, size_t gridBlocks = 0,
                              cudaStream_t stream = nullptr)
      : FixedBlocks(impl::whole_warps(blockThreads), gridBlocks, stream) {}
  bool atomic() const override { return true; }
};

}  // namespace cuda
}  // namespace sundials

typedef sundials::cuda::ExecPolicy SUNCudaExecPolicy;
typedef sundials::cuda::ThreadDirectExecPolicy SUNCudaThreadDirectExecPolicy;
typedef sundials::cuda::GridStrideExecPolicy SUNCudaGridStrideExecPolicy;
typedef sundials::cuda::BlockReduceExecPolicy SUNCudaBlockReduceExecPolicy;
typedef sundials::cuda::BlockReduceAtomicExecPolicy SUNCudaBlockReduceAtomicExecPolicy;

#endif
