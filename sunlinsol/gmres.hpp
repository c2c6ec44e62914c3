// Restarted GMRES (Saad and Schultz), for SPGMR and SPFGMR. The flexible form keeps each
// preconditioned basis vector in Z, and builds the solution from those.
#pragma once

#include <array>
#include <climits>

#include "core/solver_shortcuts.hpp"
#include "spread/spread.hpp"
#include "sunlinsol/iterative/gram_schmidt.hpp"
#include "sunlinsol/krylov.hpp"
#include "sunmatrix/columns.hpp"

namespace gnomon::gmres {

template <class Content>
inline constexpr bool kIsFlexible = requires(Content c) {
  c.Z;
};

template <class Content>
bool allocate_work(Content& c, N_Vector pattern) {
  if (c.maxl == INT_MAX) return false;
  const int size = c.maxl + 1;
  c.gstype = SUN_MODIFIED_GS;
  c.Hes = new_columns(c.maxl, size);  // used by rows
  c.givens = allocate<double>(2 * int64_t{c.maxl});
  c.yg = allocate<double>(size);
  c.cv = allocate<double>(size);
  c.Xv = allocate<N_Vector>(size);
  if (c.Hes == nullptr || c.givens == nullptr || c.yg == nullptr || c.cv == nullptr ||
      c.Xv == nullptr)
    return false;
  if constexpr (kIsFlexible<Content>) {
    if ((c.Z = N_VCloneVectorArray(size, pattern)) == nullptr) return false;
  }
  c.V = N_VCloneVectorArray(size, pattern);
  return c.V != nullptr && krylov::clone_all(pattern, {&c.xcor, &c.vtemp});
}

template <class Content>
void release_work(Content& c) {
  if constexpr (kIsFlexible<Content>) {
    if (c.Z != nullptr) N_VDestroyVectorArray(c.Z, c.maxl + 1);
  }
  if (c.V != nullptr) N_VDestroyVectorArray(c.V, c.maxl + 1);
  N_VDestroy(c.xcor);
  N_VDestroy(c.vtemp);
  free_columns(c.Hes);
  for (void* block : std::initializer_list<void*>{c.givens, c.yg, c.cv, c.Xv}) std::free(block);
}

template <class Content>
Workspace count_work(const Content& c) {
  const long size = c.maxl + 1L;
  Workspace total = {size * (size + 3), 0};
  total.add_vectors((kIsFlexible<Content> ? 2 : 1) * size + 2, c.vtemp);
  return total;
}

template <class Content>
int set_gram_schmidt(const char* function, SUNLinearSolver solver, int type) {
  return krylov::set(function, solver, &Content::gstype, type,
                     type == SUN_MODIFIED_GS || type == SUN_CLASSICAL_GS
                         ? nullptr
                         : "gstype must be SUN_MODIFIED_GS or SUN_CLASSICAL_GS.");
}

// One solve. The newest basis vector is normalised only when it is used, in that same pass.
template <class Content>
class Solve {
 public:
  Solve(Content& content, const krylov::System& system, ArnoldiProduct product = {})
      : c_(content),
        system_(system),
        product_(system.left || system.right ? ArnoldiProduct{} : product),
        fused_(spread::is_stock(content.vtemp)) {}

  int run(N_Vector x, N_Vector b) {
    if (const int flag = start(x, b)) return flag;
    const double initial = length_;
    krylov::note_residual(c_, initial);
    if (initial <= system_.tolerance) {
      if (product_.apply != nullptr) N_VScale(1, b, c_.vtemp);
      if (system_.zero_guess) N_VConst(0, x);
      return SUNLS_SUCCESS;
    }
    for (int cycle = 0;; ++cycle) {
      if (const int flag = build_basis()) return flag;
      const int result = krylov::verdict(c_.resnorm, initial, system_.tolerance);
      const bool last =
          result == SUNLS_SUCCESS || cycle >= c_.max_restarts || !std::isfinite(c_.resnorm);
      if (last && result == SUNLS_CONV_FAIL) return result;
      if (SUNQRsol(size_, c_.Hes, c_.givens, c_.yg) != 0) return SUNLS_QRSOL_FAIL;
      if (last) {
        const int flag = finish(cycle, x);
        return flag != SUNLS_SUCCESS ? flag : result;
      }
      accumulate(cycle);
      restart();
    }
  }

 private:
  int start(N_Vector x, N_Vector b) {
    if (product_.apply != nullptr) {
      length_ = std::sqrt(product_.first_squares);
      return SUNLS_SUCCESS;
    }
    if (const int flag = system_.initial_residual(x, b, c_.V[0], c_.vtemp)) return flag;
    length_ = std::sqrt(N_VDotProd(c_.V[0], c_.V[0]));
    return SUNLS_SUCCESS;
  }

  // Arnoldi steps until the residual is small enough or the basis is full.
  int build_basis() {
    std::fill_n(c_.yg, c_.maxl + 1, 0.0);
    double residual = c_.yg[0] = length_;
    for (size_ = 0; size_ < c_.maxl && std::isfinite(residual) &&
                    residual > std::max(system_.tolerance, 0.0);) {
      ++c_.numiters;
      if (const int flag = extend(size_++)) return flag;
      if (SUNQRfact(size_, c_.Hes, c_.givens, 1) != 0) return SUNLS_QRFACT_FAIL;
      residual *= std::abs(c_.givens[2 * size_ - 1]);
      krylov::note_residual(c_, residual);
    }
    return SUNLS_SUCCESS;
  }

  // Makes V[k + 1] and column k of the Hessenberg matrix.
  int extend(int k) {
    std::optional<double> first_dot;
    if (const int flag = multiply(k, first_dot)) return flag;
    if (c_.gstype == SUN_CLASSICAL_GS) {
      if (SUNClassicalGS(c_.V, c_.Hes, k + 1, c_.maxl, &length_, c_.cv, c_.Xv) != 0)
        return SUNLS_GS_FAIL;
    } else {
      length_ = orthogonalize({c_.V, c_.V + k + 1}, c_.V[k + 1], c_.cv, fused_, first_dot);
      for (int i = 0; i <= k; ++i) c_.Hes[i][k] = c_.cv[i];
    }
    c_.Hes[k + 1][k] = length_;
    return SUNLS_SUCCESS;
  }

  int multiply(int k, std::optional<double>& first_dot) {
    if (product_.apply != nullptr) {
      const int result = product_.apply(product_.data, 1 / length_, c_.V[k], c_.V[k + 1], c_.V[0],
                                        &first_dot.emplace());
      if (result == 0) return SUNLS_SUCCESS;
      return result < 0 ? SUNLS_ATIMES_FAIL_UNREC : SUNLS_ATIMES_FAIL_REC;
    }
    N_VScale(1 / length_, c_.V[k], c_.V[k]);
    if constexpr (kIsFlexible<Content>) {
      if (const int flag = system_.to_solution(c_.V[k], c_.Z[k], c_.vtemp)) return flag;
      return system_.from_solution(c_.Z[k], c_.V[k + 1], c_.vtemp);
    }
    return system_.apply(c_.V[k], c_.V[k + 1], c_.vtemp);
  }

  // Adds this cycle's correction to xcor.
  void accumulate(int cycle) {
    N_Vector* directions = c_.V;
    if constexpr (kIsFlexible<Content>) directions = c_.Z;
    N_VLinearCombination(size_, c_.yg, directions, cycle == 0 ? c_.xcor : c_.vtemp);
    if (cycle > 0) N_VLinearSum(1, c_.xcor, 1, c_.vtemp, c_.xcor);
  }

  // Puts the residual in V[0] without another product: it is the last entry of the rotated
  // right-hand side, rotated back.
  void restart() {
    double carried = c_.yg[size_];
    for (int k = size_ - 1; k >= 0; --k) {
      c_.cv[k + 1] = c_.givens[2 * k] * carried;
      carried *= c_.givens[2 * k + 1];
    }
    c_.cv[0] = carried;
    if (length_ > 0) c_.cv[size_] /= length_;
    N_VLinearCombination(size_ + 1, c_.cv, c_.V, c_.V[0]);
    length_ = c_.resnorm;
  }

  int finish(int cycle, N_Vector x) {
    constexpr int kMaxFused = 16;
    if (product_.apply != nullptr && cycle == 0 && size_ <= kMaxFused) {
      spread::run(x, [&](const spread::Slice& s) {
        std::array<const double*, kMaxFused> basis{};
        std::transform(c_.V, c_.V + size_, basis.begin(), s);
        s.krylov().combine_and_unscale(s.n, static_cast<size_t>(size_), c_.yg, basis.data(),
                                       s(system_.s2), s(x));
      });
      return SUNLS_SUCCESS;
    }
    accumulate(cycle);
    if constexpr (kIsFlexible<Content>) {
      system_.add_to_guess(c_.xcor, x);
      return SUNLS_SUCCESS;
    }
    return system_.finish(c_.xcor, x, c_.vtemp, c_.V[0]);
  }

  Content& c_;
  const krylov::System& system_;
  const ArnoldiProduct product_;  // comes with stock vectors, a zero guess and scaling
  const bool fused_;
  int size_ = 0;       // of this cycle's basis
  double length_ = 0;  // of the newest basis vector
};

}  // namespace gnomon::gmres
