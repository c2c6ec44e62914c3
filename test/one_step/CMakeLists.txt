# The guards and error estimates of the Rosenbrock, extrapolation and general linear methods.
gnomon_test(one_step EVERY_TARGET LABEL toolbox LIBRARIES arkode ensemble
            SOURCES blind_spots_test.cpp global_error_test.cpp methods.cpp ../ensemble/soundness_test.cpp)
