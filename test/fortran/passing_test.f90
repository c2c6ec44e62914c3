! Each way in which the modules pass an argument or a result.
program passing_test
  use, intrinsic :: iso_c_binding
  use fsundials_context_mod
  use fsundials_futils_mod
  use fsundials_logger_mod
  use fsundials_matrix_mod
  use fsundials_nvector_mod
  use fsundials_types_mod
  use fsundials_version_mod
  use fnvector_serial_mod
  use fnvector_manyvector_mod
  use fsunmatrix_dense_mod
  use fsunmatrix_sparse_mod
  use farkode_mod
  use fcvode_mod, only: cvode_flag => CV_PROJFUNC_FAIL
  use fcvodes_mod
  implicit none
  type(c_ptr) :: context

  call expect(FSUNContext_Create(c_null_ptr, context) == 0, "a handle comes back through its address")
  call expect(cvode_flag == -30 .and. CV_PROJFUNC_FAIL == -57, "each module has its library's flags")
  call vectors()
  call matrices()
  call texts()
  call records()
  call expect(FSUNContext_Free(context) == 0 .and. .not. c_associated(context), "a handle is cleared")

contains

  subroutine expect(holds, claim)
    logical, intent(in) :: holds
    character(*), intent(in) :: claim
    if (holds) return
    print *, "FAILED: ", claim
    error stop
  end subroutine

  subroutine vectors()
    real(c_double), target :: values(3) = [1, 2, 3]
    real(c_double), pointer :: seen(:)
    type(N_Vector), pointer :: v, many, empty
    type(c_ptr) :: parts

    v => FN_VMake_Serial(3_sunindextype, values, context)
    call FN_VScale(2.0_c_double, v, v)
    seen => FN_VGetArrayPointer(v)
    call expect(size(seen) == 3 .and. associated(seen, values), "an array has its true extent")
    call expect(nint(sum(values)) == 12, "the vector works on the program's array")
    empty => FN_VCloneEmpty(v)
    call expect(.not. associated(FN_VGetArrayPointer(empty)), "a null array is not associated")

    parts = FN_VNewVectorArray(2)
    call FN_VSetVecAtIndexVectorArray(parts, 0, v)
    call FN_VSetVecAtIndexVectorArray(parts, 1, v)
    many => FN_VNew_ManyVector(2_sunindextype, parts, context)
    call expect(nint(FN_VL1Norm(many)) == 24, "an array of vectors is one address")
    call expect(size(FN_VGetSubvectorArrayPointer_ManyVector(many, 1_sunindextype)) == 3, "so has a subvector's")
    call FN_VDestroy(many)
    call FN_VDestroyVectorArray(parts, 0)
    call FN_VDestroy(empty)
    call FN_VDestroy(v)
    call expect(.not. associated(FN_VNew_Serial(-1_sunindextype, context)), "a refusal is not associated")
  end subroutine

  subroutine matrices()
    type(SUNMatrix), pointer :: dense, by_columns, by_rows
    real(c_double), pointer :: a(:, :)
    type(c_ptr) :: address

    dense => FSUNDenseMatrix(2_sunindextype, 3_sunindextype, context)
    a(1:2, 1:3) => FSUNDenseMatrix_Data(dense)
    a(2, :) = [4, 0, 5]
    by_columns => FSUNSparseFromDenseMatrix(dense, 0.0_c_double, CSC_MAT)
    call expect(all(FSUNSparseMatrix_IndexPointers(by_columns) == [0, 1, 1, 2]), "the starts of the columns")
    call expect(FSUNSparseMatrix_ToCSR(by_columns, address) == 0, "a matrix comes back through its address")
    call c_f_pointer(address, by_rows)
    call expect(all(FSUNSparseMatrix_IndexValues(by_rows) == [0, 2]), "the columns of the entries")
    call FSUNMatDestroy(by_rows)
    call FSUNMatDestroy(by_columns)
    call FSUNMatDestroy(dense)
  end subroutine

  subroutine texts()
    character(40) :: line
    type(c_ptr) :: logger
    integer :: unit

    call expect(FCVodeGetReturnFlagName(int(CV_NO_QUAD, c_long)) == "CV_NO_QUAD", "a text is returned")
    call expect(FSUNDIALSGetVersion(line, len(line)) == 0 .and. line == "6.4.1", "a text is filled")
    call expect(FSUNLogger_Create(c_null_ptr, 0, logger) == 0, "a logger is made")
    call expect(FSUNLogger_SetInfoFilename(logger, "passing_test.log   ") == 0, "blanks at the end are dropped")
    call expect(FSUNLogger_QueueMsg(logger, SUN_LOGLEVEL_INFO, "a", "b", "5%s") == 0, "a message is taken")
    call expect(FSUNLogger_Destroy(logger) == 0, "the logger ends")
    open (newunit=unit, file="passing_test.log", status="old")
    read (unit, "(a)") line
    close (unit, status="delete")
    call expect(index(line, "5%s") > 0, "a message is no format")
  end subroutine

  subroutine records()
    type(ARKodeButcherTableMem), pointer :: table
    real(c_double), pointer :: b(:)
    type(c_ptr) :: address

    address = FARKodeButcherTable_LoadERKByName("ARKODE_HEUN_EULER_2_1_2")
    call c_f_pointer(address, table)
    call c_f_pointer(table%b, b, [table%stages])
    call expect(table%q == 2 .and. all(nint(2 * b) == 1), "a table can be read")
    call FARKodeButcherTable_Free(address)
  end subroutine

end program
