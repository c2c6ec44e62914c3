gnomon_part(one_step
  formula.cpp multirate.cpp runge_kutta.cpp slopes.cpp stage_solver.cpp step.cpp trajectory.cpp driver.cpp
  controller.cpp general_linear.cpp guarded_formula.cpp linearly_implicit.cpp
  COLD consistent_start.cpp failures.cpp general_linear_plan.cpp linearly_implicit_plan.cpp mass_matrix.cpp
  multirate_plan.cpp run_time_options.cpp runge_kutta_plan.cpp)
gnomon_part(later_steps
  attachments.cpp exponential.cpp low_storage.cpp relaxation.cpp super_steps.cpp symplectic.cpp
  COLD splitting.cpp adjoint/linearised_step.cpp adjoint/shifted_solver.cpp adjoint/sweep.cpp adjoint/tape.cpp)
gnomon_part(tables COLD
  tables/butcher.cpp tables/coupling.cpp tables/coupling_checks.cpp tables/explicit_methods.cpp
  tables/implicit_methods.cpp tables/multirate_methods.cpp tables/later_multirate_methods.cpp
  tables/added_multirate_methods.cpp tables/order.cpp tables/registry.cpp tables/additive_methods.cpp
  tables/general_linear_methods.cpp tables/general_linear_tables.cpp tables/rosenbrock_tables.cpp
  tables/splitting_tables.cpp tables/symplectic_methods.cpp tables/symplectic_tables.cpp tables/weights.cpp)
gnomon_part(arkode_api COLD
  api/adjoint.cpp api/arguments.cpp api/attachments.cpp api/control.cpp api/implicit.cpp api/inner.cpp
  api/linear.cpp api/low_storage.cpp api/mass.cpp api/methods.cpp api/multirate.cpp api/options.cpp
  api/other_names.cpp api/partitioned.cpp api/solve.cpp api/statistics.cpp api/steppers.cpp
  api/sunstepper.cpp api/write.cpp)

gnomon_library(arkode VERSION 5.4.1 SOVERSION 5 MACRO ARKODE
               PARTS arkode_api one_step later_steps tables rosenbrock_methods rosenbrock_kernels controllers
                     checkpoints manyvector ${GNOMON_INTEGRATOR_PARTS})
