# The guards and error estimates of the Rosenbrock, extrapolation and general linear methods.
