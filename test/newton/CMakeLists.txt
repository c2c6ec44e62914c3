# Starts, difference quotients and units, in every family.
