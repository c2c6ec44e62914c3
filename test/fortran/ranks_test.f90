! y' = -k y with k = 1 + the rank, on the MPI vector and on MPIPlusX over the OpenMP vector.
module decay
  use, intrinsic :: iso_c_binding
  use fsundials_nvector_mod
  implicit none
  real(c_double) :: rate
contains
  integer(c_int) function rhs(t, y, slope, user_data) bind(C)
    real(c_double), value :: t
    type(N_Vector) :: y, slope
    type(c_ptr), value :: user_data
    real(c_double), pointer :: f(:)
    f => FN_VGetArrayPointer(slope)
    f = -rate * FN_VGetArrayPointer(y)
    rhs = 0
  end function
end module

program ranks_test
  use mpi
  use decay
  use farkode_mod
  use farkode_erkstep_mod
  use fnvector_mpiplusx_mod
  use fnvector_openmp_mod
  use fnvector_parallel_mod
  use fsundials_context_mod
  use fsundials_types_mod
  implicit none
  type(N_Vector), pointer :: y, local
  type(c_ptr) :: context
  integer :: rank, ranks, status

  call MPI_Init(status)
  call MPI_Comm_rank(MPI_COMM_WORLD, rank, status)
  call MPI_Comm_size(MPI_COMM_WORLD, ranks, status)
  rate = 1 + rank
  if (FSUNContext_Create(c_null_ptr, context) /= 0) error stop

  y => FN_VNew_Parallel(MPI_COMM_WORLD, 5_sunindextype, int(5 * ranks, sunindextype), context)
  call solve()
  local => FN_VNew_OpenMP(5_sunindextype, 2, context)
  y => FN_VMake_MPIPlusX(MPI_COMM_WORLD, local, context)
  if (FN_VEnableFusedOps_MPIPlusX(y, SUNTRUE) /= 0) error stop
  call solve()

  call FN_VDestroy(local)
  status = FSUNContext_Free(context)
  call MPI_Finalize(status)

contains

  subroutine solve()
    type(c_ptr) :: memory
    real(c_double) :: t(1)
    if (FN_VGetLength(y) /= 5 * ranks .or. size(FN_VGetArrayPointer(y)) /= 5) error stop "wrong lengths"
    call FN_VConst(1.0_c_double, y)
    memory = FERKStepCreate(c_funloc(rhs), 0.0_c_double, y, context)
    if (FERKStepSStolerances(memory, 1d-9, 1d-9) /= 0) error stop
    if (FERKStepEvolve(memory, 1.0_c_double, y, t, ARK_NORMAL) /= 0) error stop
    if (.not. all(abs(FN_VGetArrayPointer(y) - exp(-rate)) < 1d-7)) error stop "wrong solution"
    call FERKStepFree(memory)
    call FN_VDestroy(y)
  end subroutine

end program
