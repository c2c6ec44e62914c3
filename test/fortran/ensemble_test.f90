! Decays by blocks, with the records as an array of a derived type.
module decays
  use, intrinsic :: iso_c_binding
  use fgnomon_ensemble_mod
  use fsundials_types_mod
  implicit none
contains
  subroutine slopes(members, t, y, p, f, flags, user_data) bind(C)
    integer(sunindextype), intent(in) :: members(GN_ENSEMBLE_LANES)
    real(c_double), intent(in) :: t(GN_ENSEMBLE_LANES), y(GN_ENSEMBLE_LANES, 2), p(GN_ENSEMBLE_LANES)
    real(c_double), intent(out) :: f(GN_ENSEMBLE_LANES, 2)
    integer(c_int), intent(inout) :: flags(GN_ENSEMBLE_LANES)
    type(c_ptr), value :: user_data
    f(:, 1) = -p * y(:, 1)
    f(:, 2) = t
    where (members == 4 .and. .not. c_associated(user_data)) flags = -1
  end subroutine
end module

program ensemble_test
  use decays
  use fsundials_context_mod
  implicit none
  integer(sunindextype), parameter :: count = 11
  type(c_ptr) :: context, ensemble
  type(GnEnsembleRecord) :: records(count)
  real(c_double) :: y(2, count), p(count)
  integer :: m

  y = 1
  p = [(0.1d0 * m, m = 1, count)]
  if (FSUNContext_Create(c_null_ptr, context) /= 0) error stop "context"
  ensemble = FGnEnsembleCreate(GN_ENSEMBLE_RODAS5P, 2_sunindextype, 1_sunindextype, context)
  if (FGnEnsembleSetBlockRhs(ensemble, c_funloc(slopes)) /= 0) error stop "f"
  if (FGnEnsembleSolve(ensemble, count, 0d0, 2d0, y, p, records) /= GN_ENSEMBLE_MEMBERS_FAILED) error stop "flag"
  if (records(5)%status /= GN_ENSEMBLE_RHSFUNC_FAIL .or. records(count)%t < 2) error stop "records"
  if (any(abs(y(1, :) - exp(-p * records%t)) > 1d-6)) error stop "y1"
  if (any(abs(y(2, :) - 1 - records%t**2 / 2) > 1d-6)) error stop "y2"
  call FGnEnsembleFree(ensemble)
  if (FSUNContext_Free(context) /= 0) error stop "free"
end program
