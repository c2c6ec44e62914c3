set(system core/system_posix.cpp)
if(WIN32)
  set(system core/system_windows.cpp)
endif()
gnomon_part(core
  core/linear_solver.cpp core/matrix.cpp core/sparse_pattern.cpp core/vector.cpp core/vector_access.cpp
  core/vector_arrays.cpp
  COLD core/context.cpp core/diagnostics.cpp core/files.cpp core/logger.cpp core/math.cpp
  core/memory_helper.cpp core/nonlinear_solver.cpp core/profiler.cpp core/system_memory.cpp
  core/text.cpp core/version.cpp core/adjoint_stepper.cpp core/arguments.cpp core/checkpoint_scheme.cpp
  core/controller.cpp core/errors.cpp core/estimator.cpp core/stepper.cpp SEPARATE ${system})

# Highway includes each of these again for every instruction set, so they cannot be united.
gnomon_part(kernels SEPARATE
  kernels/array.cpp kernels/band.cpp kernels/band_panels.cpp kernels/corrector.cpp kernels/dense.cpp
  kernels/dense_tiles.cpp kernels/inverse.cpp kernels/krylov.cpp kernels/nordsieck.cpp
  kernels/stages.cpp kernels/target.cpp)
gnomon_part(lane_kernels SEPARATE kernels/lane_lu.cpp kernels/lanes.cpp)
gnomon_part(rosenbrock_kernels kernels/rosenbrock.cpp)
gnomon_part(residual_kernels kernels/residual.cpp)
gnomon_part(sparse_kernels SEPARATE kernels/panels.cpp kernels/sparse_lu.cpp)
set(left_out sse4 avx2 avx512)
list(REMOVE_ITEM left_out "" ${GNOMON_SIMD_TARGETS})
string(TOUPPER "${left_out}" left_out)
list(TRANSFORM left_out PREPEND GNOMON_WITHOUT_)
foreach(kind "" lane_ residual_ rosenbrock_ sparse_)
  set(part gnomon_${kind}kernels)
  target_include_directories(${part} SYSTEM PRIVATE ${HIGHWAY_INCLUDE_DIR})
  target_compile_definitions(${part} PRIVATE ${left_out})
  # The kernels say themselves what is to be a vector.
  target_compile_options(${part} PRIVATE -ffp-contract=fast -fno-tree-vectorize)
endforeach()

if(GNOMON_SANITIZE)
  # With the sanitizers' checks in them, the optimiser takes minutes over each of these.
  set_source_files_properties(kernels/band.cpp kernels/band_panels.cpp kernels/dense.cpp kernels/dense_tiles.cpp
                              PROPERTIES COMPILE_OPTIONS -O0)
endif()

gnomon_part(pure_virtual COLD core/pure_virtual.cpp)
set_target_properties(gnomon_pure_virtual PROPERTIES CXX_VISIBILITY_PRESET default)
gnomon_part(stack COLD core/stack.cpp)
gnomon_part(spread spread/split.cpp spread/spread.cpp)

gnomon_part(integration
  integration/difference_jacobian.cpp integration/integrator.cpp integration/linear_set_up.cpp
  integration/linear_solve.cpp integration/linear_system.cpp integration/root_finder.cpp integration/sparse_differences.cpp
  COLD integration/band_preconditioner.cpp integration/blame.cpp integration/constraints.cpp
  integration/entry.cpp integration/event_search.cpp integration/give_up.cpp integration/linear_entry.cpp
  integration/stock_nonlinear.cpp integration/tolerances.cpp integration/vector_block.cpp)

gnomon_part(tools COLD
  integration/event_pile_up.cpp integration/events.cpp integration/observers.cpp
  integration/tools/api.cpp integration/tools/common_options.cpp
  integration/tools/eigenvalue.cpp integration/tools/jacobian_check.cpp integration/tools/listings.cpp
  integration/tools/monitors.cpp integration/tools/options.cpp integration/tools/output_file.cpp
  integration/tools/plot.cpp integration/tools/report.cpp integration/tools/tools.cpp)

set(in integration/multistep)
gnomon_part(multistep
  ${in}/core.cpp ${in}/corrector.cpp ${in}/fused_history.cpp ${in}/history.cpp
  COLD ${in}/api/call.cpp ${in}/setbacks.cpp)
gnomon_part(analysis
  ${in}/adjoint/adjoint.cpp ${in}/sensitivity/analysis_step.cpp ${in}/sensitivity/differences.cpp
  ${in}/sensitivity/equations.cpp ${in}/sensitivity/sensitivity_corrector.cpp
  COLD ${in}/adjoint/checkpoints.cpp ${in}/api/adjoint_call.cpp ${in}/api/group_call.cpp
  ${in}/api/sensitivity_call.cpp ${in}/sensitivity/analysis_start.cpp ${in}/sensitivity/group.cpp)

gnomon_part(pattern COLD integration/pattern.cpp)
gnomon_part(rosenbrock_methods COLD integration/rosenbrock.cpp)
gnomon_part(record integration/record.cpp integration/samples.cpp COLD integration/replay.cpp)

if(GNOMON_HAS_CUDA)
  gnomon_cuda_part(cudamemory cuda/memory.cpp)
endif()

gnomon_library(generic VERSION 6.4.1 SOVERSION 6)
# The same under its name in generation 7, whose binaries must not load it.
gnomon_library(core VERSION ${PROJECT_VERSION} SOVERSION 0)
