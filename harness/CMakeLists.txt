matchsmith_library(harness EXCEPT "cli/(main|allocator).cpp|libfuzzer/")
target_compile_definitions(matchsmith_harness PUBLIC MATCHSMITH_VERSION="${PROJECT_VERSION}")
include(GNUInstallDirs)
file(RELATIVE_PATH fuzzers ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBEXECDIR}/matchsmith)
target_compile_definitions(matchsmith_harness PRIVATE MATCHSMITH_INSTALLED_FUZZERS="${fuzzers}")
target_link_libraries(matchsmith_harness
  PUBLIC matchsmith::oracles matchsmith::algebra_oracles matchsmith::generators nlohmann_json::nlohmann_json)

# Little time is spent here, and this builds sooner.
target_compile_options(matchsmith_harness PRIVATE $<$<CONFIG:Release>:-O1>)

add_executable(matchsmith cli/main.cpp cli/allocator.cpp)
matchsmith_configure(matchsmith)
target_link_libraries(matchsmith PRIVATE matchsmith::harness CLI11::CLI11 ${gmp_libraries})
# In one unit with its callers, our `new` would be inlined, and g++ would warn of each `delete`.
set_target_properties(matchsmith PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} UNITY_BUILD OFF)

# A quarter of a campaign's time goes to the C library's allocator. A sanitizer brings its own.
find_package(mimalloc QUIET)
if(mimalloc_FOUND AND NOT build_flags MATCHES -fsanitize)
  target_link_libraries(matchsmith PRIVATE mimalloc)
  target_compile_definitions(matchsmith PRIVATE MATCHSMITH_MIMALLOC)
endif()

# Reading flags takes no time, but optimizing CLI11 does.
target_compile_options(matchsmith PRIVATE -O1)
