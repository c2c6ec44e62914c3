gnomon_part(one_step
  formula.cpp multirate.cpp runge_kutta.cpp slopes.cpp stage_solver.cpp step.cpp trajectory.cpp driver.cpp
  COLD controller.cpp failures.cpp mass_matrix.cpp runge_kutta_plan.cpp)
gnomon_part(tables COLD
  tables/butcher.cpp tables/coupling.cpp tables/explicit_methods.cpp tables/implicit_methods.cpp
  tables/multirate_methods.cpp tables/order.cpp tables/registry.cpp)
gnomon_part(arkode_api COLD
  api/control.cpp api/implicit.cpp api/inner.cpp api/linear.cpp api/mass.cpp api/methods.cpp
  api/options.cpp api/solve.cpp api/statistics.cpp api/write.cpp)

gnomon_library(arkode VERSION 5.4.1 SOVERSION 5 MACRO ARKODE
               PARTS arkode_api one_step tables ${GNOMON_INTEGRATOR_PARTS})
