gnomon_part(multistep
  corrector.cpp formula.cpp fused_history.cpp history.cpp step.cpp step_control.cpp
  COLD diagonal_matrix.cpp failures.cpp multistep.cpp stability_limit.cpp)
gnomon_part(cvode_api COLD
  api/diagonal.cpp api/linear.cpp api/old_names.cpp api/options.cpp api/preconditioners.cpp
  api/projection.cpp api/solve.cpp api/statistics.cpp)

gnomon_library(cvode VERSION 6.4.1 SOVERSION 6 MACRO CVODE
               PARTS cvode_api multistep ${GNOMON_INTEGRATOR_PARTS})
