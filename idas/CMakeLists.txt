gnomon_part(dae
  formula.cpp rate_history.cpp step.cpp step_control.cpp
  COLD bdf.cpp diagnosis.cpp failures.cpp initial_values.cpp run_time_options.cpp
  api/linear.cpp api/old_names.cpp api/options.cpp api/solve.cpp api/statistics.cpp)
set(shared dae residual_kernels multistep ${GNOMON_INTEGRATOR_PARTS})

if(BUILD_IDA)
  gnomon_part(ida COLD api/ida.cpp)
  gnomon_library(ida VERSION 6.4.1 SOVERSION 6 MACRO IDA PARTS ida ${shared})
endif()
if(BUILD_IDAS)
  gnomon_part(idas
    relay.cpp
    COLD api/backward.cpp api/backward_linear.cpp api/backward_old_names.cpp api/idas.cpp
    api/quadratures.cpp api/record.cpp api/sensitivities.cpp)
  gnomon_library(idas VERSION 5.4.1 SOVERSION 5 MACRO IDAS PARTS idas analysis record ${shared})
endif()
