! The modules of generation 7: fsundials_core_mod, the ARKode calls, a controller and LSRKStep.
module gaussian
  use, intrinsic :: iso_c_binding
  use fsundials_core_mod
  implicit none
contains
  integer(c_int) function slope(t, y, f, user_data) bind(C)
    real(c_double), value :: t
    type(N_Vector) :: y, f
    type(c_ptr), value :: user_data
    call FN_VScale(-2*t, y, f)
    slope = merge(-1, 0, c_associated(user_data))
  end function
end module

program generation7
  use gaussian
  use farkode_mod
  use farkode_lsrkstep_mod
  use fnvector_serial_mod
  use fsunadaptcontroller_soderlind_mod
  implicit none
  type(c_ptr) :: context, memory
  type(N_Vector), pointer :: y
  type(SUNAdaptController), pointer :: controller
  real(c_double) :: t(1)

  if (FSUNContext_Create(SUN_COMM_NULL, context) /= SUN_SUCCESS) error stop 'context'
  y => FN_VNew_Serial(1_sunindextype, context)
  call FN_VConst(1d0, y)
  memory = FLSRKStepCreateSSP(c_funloc(slope), 0d0, y, context)
  controller => FSUNAdaptController_PI(context)
  if (FLSRKStepSetSSPMethodByName(memory, 'ARKODE_LSRK_SSP_10_4') /= 0) error stop 'method'
  if (FARKodeSetAdaptController(memory, controller) /= 0) error stop 'controller'
  if (FARKodeSStolerances(memory, 1d-8, 1d-10) /= 0) error stop 'tolerances'
  if (FARKodeSetStopTime(memory, 1d0) /= 0) error stop 'stop time'
  if (FARKodeEvolve(memory, 1d0, y, t, ARK_NORMAL) /= ARK_TSTOP_RETURN) error stop 'flag'
  if (abs(FN_VMin(y) - exp(-1d0)) > 1d-7) error stop 'solution'
  call FARKodeFree(memory)
  if (FSUNAdaptController_Destroy(controller) /= SUN_SUCCESS) error stop 'release'
  call FN_VDestroy(y)
  if (FSUNContext_Free(context) /= SUN_SUCCESS) error stop 'end'
end program
