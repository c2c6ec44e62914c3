# Every method on problems with independent references, over a range of tolerances.
