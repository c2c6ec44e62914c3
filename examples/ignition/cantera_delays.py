"""Prints the reference delays of main.cpp. It needs Cantera's Python package."""
import cantera  # type: ignore[import-not-found]


def delay(temperature: float, atmospheres: float, equivalence_ratio: float) -> float:
    """The time until the gas is 400 K warmer."""
    gas = cantera.Solution("h2o2.yaml")
    gas.TPX = temperature, atmospheres * cantera.one_atm, {"H2": 2 * equivalence_ratio, "O2": 1, "N2": 3.76}
    reactor = cantera.IdealGasConstPressureReactor(gas, clone=False)
    network = cantera.ReactorNet([reactor])
    network.rtol, network.atol = 1e-12, 1e-20
    while reactor.T < temperature + 400:
        time, before = network.time, reactor.T
        network.step()
    return time + (network.time - time) * (temperature + 400 - before) / (reactor.T - before)


for case in [(950, 1, 1), (1000, 1, 1), (1200, 1, 0.5), (1200, 10, 1), (1400, 2, 2)]:
    print("{%g, %g, %g, %.5e}," % (*case, delay(*case)))
