gnomon_part(one_step
  formula.cpp multirate.cpp runge_kutta.cpp slopes.cpp stage_solver.cpp step.cpp trajectory.cpp driver.cpp
  controller.cpp general_linear.cpp linearly_implicit.cpp
  COLD consistent_start.cpp failures.cpp general_linear_plan.cpp linearly_implicit_plan.cpp mass_matrix.cpp
  run_time_options.cpp runge_kutta_plan.cpp)
gnomon_part(tables COLD
  tables/butcher.cpp tables/coupling.cpp tables/explicit_methods.cpp tables/implicit_methods.cpp
  tables/multirate_methods.cpp tables/order.cpp tables/registry.cpp tables/additive_methods.cpp
  tables/general_linear_methods.cpp tables/general_linear_tables.cpp tables/rosenbrock_tables.cpp tables/weights.cpp)
gnomon_part(arkode_api COLD
  api/control.cpp api/implicit.cpp api/inner.cpp api/linear.cpp api/mass.cpp api/methods.cpp
  api/options.cpp api/solve.cpp api/statistics.cpp api/steppers.cpp api/write.cpp)

gnomon_library(arkode VERSION 5.4.1 SOVERSION 5 MACRO ARKODE
               PARTS arkode_api one_step tables rosenbrock_methods rosenbrock_kernels ${GNOMON_INTEGRATOR_PARTS})
