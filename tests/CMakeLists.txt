find_package(GTest REQUIRED)
include(GoogleTest)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(matchsmith_test_support STATIC ${support_sources})
matchsmith_configure(matchsmith_test_support)
target_link_libraries(matchsmith_test_support PUBLIC matchsmith::syntax GTest::gtest rapidcheck)

# Makes the tests in `folder` the program <folder>_tests, linked with the libraries that follow.
function(matchsmith_tests folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX commands/command.cpp$)
  list(TRANSFORM ARGN PREPEND matchsmith::)
  add_executable(${folder}_tests ${sources})
  matchsmith_configure(${folder}_tests)
  target_link_libraries(${folder}_tests PRIVATE matchsmith_test_support ${ARGN})
  target_compile_definitions(${folder}_tests PRIVATE MATCHSMITH_ROOT="${PROJECT_SOURCE_DIR}")
  # Tests spend their time in the libraries, and optimizing them would double the build.
  target_compile_options(${folder}_tests PRIVATE -O0)
  gtest_discover_tests(${folder}_tests TEST_PREFIX ${folder}. DISCOVERY_MODE PRE_TEST)
endfunction()

matchsmith_tests(syntax syntax)
matchsmith_tests(reference reference)
matchsmith_tests(optimized optimized)
matchsmith_tests(generators generators reference)
matchsmith_tests(translations reference generators)
matchsmith_tests(quality optimized reference)
matchsmith_tests(laws oracles generators)
matchsmith_tests(solver oracles generators)
matchsmith_tests(oracles oracles generators)
matchsmith_tests(analysis oracles generators)
matchsmith_tests(audit oracles generators)
matchsmith_tests(released oracles generators)
target_compile_definitions(released_tests PRIVATE
  MATCHSMITH_PACKAGED_ADAPTERS="${PROJECT_SOURCE_DIR}/oracles/adapters")
matchsmith_tests(libfuzzer fuzzing)
matchsmith_tests(harness harness)
matchsmith_tests(commands harness)
matchsmith_tests(plugins harness)
matchsmith_tests(targets harness)
matchsmith_tests(lazy oracles fuzzing)
matchsmith_tests(charity oracles fuzzing)
matchsmith_tests(egison algebra_oracles fuzzing)
matchsmith_tests(typed oracles generators)
matchsmith_tests(model oracles generators)
target_sources(model_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR}/solver/damage_decisions.cpp)

# These run the command.
add_library(matchsmith_test_command OBJECT commands/command.cpp)
matchsmith_configure(matchsmith_test_command)
target_link_libraries(matchsmith_test_command PRIVATE matchsmith_test_support)
target_compile_options(matchsmith_test_command PRIVATE -O0)
target_compile_definitions(matchsmith_test_command PUBLIC
  MATCHSMITH_ROOT="${PROJECT_SOURCE_DIR}" MATCHSMITH_BUILD="${PROJECT_BINARY_DIR}")
foreach(folder commands plugins targets lazy charity egison typed model)
  target_link_libraries(${folder}_tests PRIVATE matchsmith_test_command)
  add_dependencies(${folder}_tests matchsmith)
endforeach()

# scripts/bench runs this.
find_package(benchmark REQUIRED)
file(GLOB benchmark_sources CONFIGURE_DEPENDS benchmarks/*.cpp)
add_executable(benchmarks ${benchmark_sources} quality/measure.cpp support/families.cpp
  support/programs.cpp)
matchsmith_configure(benchmarks)
# What it times in its own process gets the command's allocator.
target_link_libraries(benchmarks PRIVATE matchsmith_allocator matchsmith::harness benchmark::benchmark)
target_compile_definitions(benchmarks PRIVATE
  MATCHSMITH_ROOT="${PROJECT_SOURCE_DIR}" MATCHSMITH_COMMAND="$<TARGET_FILE:matchsmith>")
# The linker takes its copies of templates for the libraries too, so they must not be slow.
target_compile_options(benchmarks PRIVATE -O1)
add_dependencies(benchmarks matchsmith)
add_library(benchmarks_by_hand OBJECT benchmarks/by_hand/pairs.cpp)
matchsmith_configure(benchmarks_by_hand)
target_link_libraries(benchmarks PRIVATE benchmarks_by_hand)

# tests/packaging/run builds and runs the examples as outside projects. This is for lint.
add_library(examples OBJECT EXCLUDE_FROM_ALL
  ../docs/example/walk/walk.cpp ../docs/example/matcher/matcher_test.cpp
  ../docs/example/target/target.cpp)
matchsmith_configure(examples)

add_test(NAME plugins.schema
  COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/plugins/schema_test.py $<TARGET_FILE:matchsmith>)
add_test(NAME model.script COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/model/check_proofs_test.py)
set_tests_properties(model.script PROPERTIES SKIP_RETURN_CODE 77)
add_test(NAME scripts.machines COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/scripts/scripts_test.py)
# A part of the table in docs/figures.md: two wrong results that look alike, and two crashes.
function(matchsmith_known_test accepted added cases)
  add_test(NAME plugins.known.${accepted}
    COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/plugins/fault_table.py $<TARGET_FILE:matchsmith>
      ${accepted} ${added} --rows ${accepted} "--flags=--cases ${cases} --jobs 1 --oracle compiler")
endfunction()
matchsmith_known_test(else-lost arms-lose-wildcard-rows 5)
matchsmith_known_test(key-error zero-division 16)
add_test(NAME mutation.script COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/mutation/mutants_test.py)
set_tests_properties(mutation.script PROPERTIES ENVIRONMENT PYTHONPATH=${PROJECT_SOURCE_DIR}/scripts)

# Each file of the corpus is a test, before all our oracles and under both readings of choice.
set(corpus ${PROJECT_SOURCE_DIR}/corpus)
file(GLOB_RECURSE cases CONFIGURE_DEPENDS RELATIVE ${corpus} ${corpus}/*)
list(FILTER cases EXCLUDE REGEX "^bugs/")
foreach(case ${cases})
  add_test(NAME corpus.${case} COMMAND matchsmith replay ${corpus}/${case})
endforeach()

# A bug is replayed where its compiler is installed. An adapter is held to stored answers anywhere.
file(GLOB bugs CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${corpus}/bugs/*/* targets/samples/*/*)
foreach(bug ${bugs})
  add_test(NAME targets.bugs.${bug} COMMAND python3 -B
    ${CMAKE_CURRENT_SOURCE_DIR}/targets/bug_test.py $<TARGET_FILE:matchsmith> ${PROJECT_SOURCE_DIR}/${bug})
  set_tests_properties(targets.bugs.${bug} PROPERTIES SKIP_RETURN_CODE 77)
endforeach()
file(GLOB adapters CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/oracles/adapters/*.py)
foreach(adapter ${adapters})
  cmake_path(GET adapter STEM target)
  add_test(NAME targets.stored.${target} COMMAND python3 -B
    ${CMAKE_CURRENT_SOURCE_DIR}/targets/stored_test.py $<TARGET_FILE:matchsmith> ${target})
endforeach()
