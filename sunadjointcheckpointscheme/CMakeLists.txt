gnomon_part(checkpoints COLD binomial.cpp fixed.cpp)
