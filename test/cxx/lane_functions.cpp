// Compiled once for each width of Lanes, with a name of its own in APPLY.
#include <gnomon/lanes.hpp>

// exp, log, sqrt, abs, and a choice.
void APPLY(int function, size_t count, const double* x, double* results) {
  using gnomon::Lanes;
  for (size_t i = 0; i < count; ++i) {
    Lanes in = 1;
    in.values[i % Lanes::kCount] = x[i];
    const Lanes out[] = {exp(in), log(in), sqrt(in), abs(in),
                         select((in > -1) & ~(in >= 1), pow(in, 2), min(max(in, -3), 5))};
    results[i] = out[function].values[i % Lanes::kCount];
  }
}
