# The fast twins of the targets that take programs. They link the optimized libraries of this build,
# but with a copy of optimized/ in which clang counts edges. The target `fast-fuzzers` builds them.
if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

# Every entry is compiled, for lint.
file(GLOB entries CONFIGURE_DEPENDS entries/*.cpp)
foreach(entry ${entries})
  cmake_path(GET entry STEM name)
  add_library(entry-${name} OBJECT ${entry})
  matchsmith_configure(entry-${name})
  target_compile_options(entry-${name} PRIVATE -O0)
endforeach()

find_program(MATCHSMITH_CLANG clang++)
if(MATCHSMITH_CLANG)
  execute_process(COMMAND ${MATCHSMITH_CLANG} -print-runtime-dir
    OUTPUT_VARIABLE runtime_folder OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  find_library(MATCHSMITH_LIBFUZZER NAMES clang_rt.fuzzer-${CMAKE_SYSTEM_PROCESSOR} clang_rt.fuzzer
    HINTS ${runtime_folder})
endif()
if(NOT MATCHSMITH_LIBFUZZER OR build_flags MATCHES -fsanitize)
  return()
endif()

# A project has one compiler, so these are commands of their own. g++ can only call a function at each
# block, which makes the compiler under test three times as slow.
foreach(part core core/analysis lazy charity egison)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/optimized/${part}/*.cpp)
  if(part STREQUAL core)
    list(FILTER sources EXCLUDE REGEX "/core/analysis/")
  endif()
  cmake_path(GET part FILENAME name)
  set(unit ${CMAKE_CURRENT_BINARY_DIR}/traced_${name})
  list(TRANSFORM sources REPLACE ".+" "#include \"\\0\"\n")
  string(JOIN "" text ${sources})
  file(CONFIGURE OUTPUT ${unit}.cpp CONTENT "@text@" @ONLY)
  add_custom_command(OUTPUT ${unit}.o DEPENDS ${unit}.cpp unguided.txt DEPFILE ${unit}.d
    COMMAND ${CMAKE_CXX_COMPILER_LAUNCHER} ${MATCHSMITH_CLANG} -std=c++20 -O2 -w -fPIE
      "-I$<JOIN:$<TARGET_PROPERTY:matchsmith_egison,INCLUDE_DIRECTORIES>,;-I>"
      -fsanitize-coverage=inline-8bit-counters,pc-table
      -fsanitize-coverage-ignorelist=${CMAKE_CURRENT_SOURCE_DIR}/unguided.txt
      -MD -MF ${unit}.d -c ${unit}.cpp -o ${unit}.o
    COMMENT "Building optimized/${part} with counters" COMMAND_EXPAND_LISTS VERBATIM)
  add_custom_target(traced_${name} DEPENDS ${unit}.o)
endforeach()

find_package(mimalloc QUIET)
add_custom_target(fast-fuzzers)

# Makes the twin of entries/<name>.cpp, in which the parts that follow are traced.
function(matchsmith_fast_fuzzer name)
  add_executable(fast-${name} EXCLUDE_FROM_ALL)
  foreach(part ${ARGN})
    add_dependencies(fast-${name} traced_${part})
    target_sources(fast-${name} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/traced_${part}.o)
  endforeach()
  target_link_libraries(fast-${name} PRIVATE entry-${name} matchsmith_hooks matchsmith::fuzzing
    matchsmith::oracles ${MATCHSMITH_LIBFUZZER} $<TARGET_NAME_IF_EXISTS:mimalloc>)
  # The linker may take a unit without counters for the sake of a template. The first definition of
  # each function wins, and that is the one with counters.
  target_link_options(fast-${name} PRIVATE LINKER:--allow-multiple-definition LINKER:--as-needed)
  set_target_properties(fast-${name} PROPERTIES
    OUTPUT_NAME ${name} RUNTIME_OUTPUT_DIRECTORY ${MATCHSMITH_FAST_FUZZERS})
  add_dependencies(fast-fuzzers fast-${name})
endfunction()

matchsmith_fast_fuzzer(core-differential core)
matchsmith_fast_fuzzer(core-proof analysis core)
matchsmith_fast_fuzzer(lazy-differential lazy)
matchsmith_fast_fuzzer(charity-differential charity core)
matchsmith_fast_fuzzer(egison-differential egison)
