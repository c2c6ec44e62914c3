# gnomon_mpi_test(<name> <ranks> <command>...) starts its ranks on this machine, also as root and on
# fewer cores. MPI keeps memory to the end, so leaks are not looked for.
function(gnomon_mpi_test name ranks)
  add_test(NAME ${name} COMMAND ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} ${ranks} ${ARGN})
  set(environment OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_btl=self,vader
      OMPI_MCA_pml=ob1 OMPI_MCA_oob_tcp_if_include=lo OMPI_MCA_rmaps_base_oversubscribe=1
      OMPI_MCA_mpi_yield_when_idle=1 OMPI_MCA_hwloc_base_binding_policy=none PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe
      PRTE_MCA_hwloc_default_binding_policy=none HYDRA_IFACE=lo UCX_TLS=self,sm
      ASAN_OPTIONS=detect_leaks=0)
  set(seconds 300)
  # MPICH's ranks spin while they wait, so on too few cores each exchange takes a time slice.
  if(MPI_C_LIBRARIES MATCHES mpich)
    set(seconds 900)
  endif()
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" PROCESSORS ${ranks} TIMEOUT ${seconds})
endfunction()
