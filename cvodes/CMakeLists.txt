gnomon_part(ode
  formula.cpp step.cpp step_control.cpp
  COLD diagonal_matrix.cpp failures.cpp multistep.cpp resize.cpp run_time_options.cpp stability_limit.cpp
  api/diagonal.cpp api/linear.cpp api/old_names.cpp api/options.cpp api/preconditioners.cpp
  api/projection.cpp api/solve.cpp api/statistics.cpp)
set(shared ode multistep ${GNOMON_INTEGRATOR_PARTS})

if(BUILD_CVODE)
  gnomon_part(cvode COLD api/cvode.cpp)
  gnomon_library(cvode VERSION 6.4.1 SOVERSION 6 MACRO CVODE PARTS cvode ${shared})
endif()
if(BUILD_CVODES)
  gnomon_part(cvodes
    relay.cpp
    COLD api/backward.cpp api/backward_linear.cpp api/backward_old_names.cpp api/cvodes.cpp
    api/quadratures.cpp api/record.cpp api/sensitivities.cpp api/sensitivity_statistics.cpp)
  gnomon_library(cvodes VERSION 6.4.1 SOVERSION 6 MACRO CVODES PARTS cvodes analysis record ${shared})
endif()
