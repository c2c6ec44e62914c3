// A periodic unit cube of n^3 cells, cut into one box for each rank.
#pragma once

#include <mpi.h>

#include <array>
#include <cstddef>
#include <vector>

namespace flow {

// The cells that a fifth-order stencil reaches beyond a box.
inline constexpr int kHalo = 3;

class Grid {
 public:
  explicit Grid(int cells_across) : spacing(1.0 / cells_across) {
    int ranks = 0;
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    std::array<int, 3> boxes{};
    std::array<int, 3> place{};
    std::array periodic = {1, 1, 1};
    MPI_Dims_create(ranks, 3, boxes.data());
    MPI_Cart_create(MPI_COMM_WORLD, 3, boxes.data(), periodic.data(), 0, &comm);
    MPI_Cart_get(comm, 3, boxes.data(), periodic.data(), place.data());
    is_fine_enough = cells_across / boxes[0] >= kHalo;
    for (int axis = 0; axis < 3; ++axis) {
      first[axis] = cells_across * place[axis] / boxes[axis];
      size[axis] = cells_across * (place[axis] + 1) / boxes[axis] - first[axis];
    }
  }
  Grid(const Grid&) = delete;
  Grid& operator=(const Grid&) = delete;
  ~Grid() { MPI_Comm_free(&comm); }

  size_t cells() const { return static_cast<size_t>(size[0]) * size[1] * size[2]; }
  size_t stride(int axis) const { return axis == 0 ? 1 : stride(axis - 1) * size[axis - 1]; }
  int index(size_t cell, int axis) const {
    return static_cast<int>(cell / stride(axis) % size[axis]);
  }
  double centre(size_t cell, int axis) const {
    return (first[axis] + index(cell, axis) + 0.5) * spacing;
  }

  // Sends `values` to the neighbour in that direction, and replaces them by the other neighbour's.
  void pass_on(int axis, int direction, std::vector<double>& values) const {
    int from = 0;
    int to = 0;
    MPI_Cart_shift(comm, axis, direction, &from, &to);
    MPI_Sendrecv_replace(values.data(), static_cast<int>(values.size()), MPI_DOUBLE, to, 0, from, 0,
                         comm, MPI_STATUS_IGNORE);
  }

  double over_ranks(double value, MPI_Op operation) const {
    MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, operation, comm);
    return value;
  }

  MPI_Comm comm = MPI_COMM_NULL;
  const double spacing;
  bool is_fine_enough;
  std::array<int, 3> first{};
  std::array<int, 3> size{};
};

}  // namespace flow
