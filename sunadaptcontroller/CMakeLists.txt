gnomon_part(controllers COLD imexgus.cpp mrihtol.cpp soderlind.cpp)
