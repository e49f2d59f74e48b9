# Brings build-libfuzzer/ up to date, with the preset that it has or else with the optimized one.
cmake_path(SET root NORMALIZE ${CMAKE_CURRENT_LIST_DIR}/../..)
set(failed 0)
if(NOT EXISTS ${root}/build-libfuzzer/build.ninja)
  execute_process(COMMAND ${CMAKE_COMMAND} --preset libfuzzer-optimized
    WORKING_DIRECTORY ${root} RESULT_VARIABLE failed)
endif()
if(NOT failed)
  cmake_host_system_information(RESULT cores QUERY NUMBER_OF_LOGICAL_CORES)
  execute_process(COMMAND ${CMAKE_COMMAND} --build ${root}/build-libfuzzer --parallel ${cores}
    RESULT_VARIABLE failed)
endif()
if(failed)
  message(FATAL_ERROR "Cannot build the libFuzzer targets. Run `scripts/install libfuzzer`, or "
    "configure with -DMATCHSMITH_INSTALL_FUZZERS=OFF to install without them.")
endif()
