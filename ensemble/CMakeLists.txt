gnomon_part(ensemble block.cpp ensemble.cpp probes.cpp worker.cpp
            COLD api/options.cpp api/solve.cpp elimination.cpp failures.cpp model.cpp)
if(GNOMON_HAS_OPENMP)
  target_link_libraries(gnomon_ensemble PRIVATE OpenMP::OpenMP_CXX)
  set(threads gnomon_with_openmp)
endif()
gnomon_library(ensemble VERSION ${PROJECT_VERSION} SOVERSION 0 NEEDS ${threads}
               PARTS ensemble lane_kernels rosenbrock_methods pattern)
