# gnomon_example(<source> <library>...). Each example checks its own result, so it is a test too.
function(gnomon_example source)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE ${ARGN} gnomon_checks)
  add_test(NAME example.${name} COMMAND ${name})
endfunction()

gnomon_example(pollu.c SUNDIALS::cvode)
gnomon_example(fit_rates.c SUNDIALS::cvodes)
