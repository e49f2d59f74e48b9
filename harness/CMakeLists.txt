matchsmith_library(harness EXCEPT "cli/(main|allocator).cpp|libfuzzer/|first_run/")
target_compile_definitions(matchsmith_harness PUBLIC MATCHSMITH_VERSION="${PROJECT_VERSION}")
include(GNUInstallDirs)
file(RELATIVE_PATH fuzzers ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBEXECDIR}/matchsmith)
target_compile_definitions(matchsmith_harness PRIVATE MATCHSMITH_INSTALLED_FUZZERS="${fuzzers}")
target_link_libraries(matchsmith_harness
  PUBLIC matchsmith::oracles matchsmith::algebra_oracles matchsmith::generators nlohmann_json::nlohmann_json)

# Little time is spent here, and this builds sooner.
target_compile_options(matchsmith_harness PRIVATE $<$<CONFIG:Release>:-O1>)

# In one unit with its callers, our `new` would be inlined, and g++ would warn of each `delete`.
add_library(matchsmith_allocator OBJECT cli/allocator.cpp)
matchsmith_configure(matchsmith_allocator)
target_link_libraries(matchsmith_allocator PUBLIC ${gmp_libraries})
# A quarter of a campaign's time goes to the C library's allocator. A sanitizer brings its own.
find_package(mimalloc QUIET)
if(mimalloc_FOUND AND NOT build_flags MATCHES -fsanitize)
  target_link_libraries(matchsmith_allocator PUBLIC mimalloc)
  target_compile_definitions(matchsmith_allocator PRIVATE MATCHSMITH_MIMALLOC)
endif()

add_executable(matchsmith cli/main.cpp)
matchsmith_configure(matchsmith)
target_link_libraries(matchsmith PRIVATE matchsmith_allocator matchsmith::harness CLI11::CLI11)
set_target_properties(matchsmith PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Reading flags takes no time, but optimizing CLI11 does.
target_compile_options(matchsmith PRIVATE -O1)

if(have_first_run)
  add_executable(first-run first_run/main.cpp first_run/core_alone.cpp)
  matchsmith_configure(first-run)
  target_compile_options(first-run PRIVATE -O0)
  target_compile_definitions(first-run PRIVATE MATCHSMITH_VERSION="${PROJECT_VERSION}")
  foreach(library syntax reference optimized analysis solver_free_oracles oracles generators harness)
    target_link_libraries(first-run PRIVATE $<IF:$<TARGET_EXISTS:first_${library}>,first_${library},matchsmith_${library}>)
  endforeach()
  target_link_libraries(first-run PRIVATE matchsmith_allocator ${Z3_LIBRARY} Threads::Threads)
endif()
