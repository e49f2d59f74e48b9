cmake_minimum_required(VERSION 3.25)
project(matchsmith VERSION 0.1.0 LANGUAGES CXX
  DESCRIPTION "Finds bugs in pattern-match compilers, and proves their output right")

option(MATCHSMITH_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
set(MATCHSMITH_ENGINE "" CACHE STRING
  "How to link a fuzzing engine, such as -fsanitize=fuzzer. If set, only the fuzz targets are built")
option(MATCHSMITH_PORTABLE "With an engine, link no shared fmt or Z3, and so omit core-proof" OFF)
set(MATCHSMITH_APART "" CACHE STRING "Libraries that a unity build still compiles file by file")

if(PROJECT_IS_TOP_LEVEL AND NOT MATCHSMITH_ENGINE AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

# Inside another project, a part whose library is missing is left out.
set(wanted QUIET)
if(PROJECT_IS_TOP_LEVEL)
  set(wanted REQUIRED)
endif()
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)
if(NOT MATCHSMITH_ENGINE)
  find_package(CLI11 ${wanted})
  # A project that links the generators sees RapidCheck's target too.
  find_package(rapidcheck ${wanted} GLOBAL)
endif()
# Linked by name, so that the installed package finds it too.
find_path(GMP_INCLUDE_DIR gmpxx.h)
if(NOT GMP_INCLUDE_DIR)
  message(FATAL_ERROR "GMP is missing. scripts/install installs it.")
endif()
set(gmp_libraries gmpxx gmp)
# Only Egison's fast engine needs FLINT, and only its oracles need MPC.
find_library(FLINT_LIBRARY flint)
find_path(FLINT_INCLUDE_DIR flint/fmpz_mpoly.h)
find_path(MPC_INCLUDE_DIR mpc.h)
set(have_algebra OFF)
if(FLINT_LIBRARY AND FLINT_INCLUDE_DIR AND (MPC_INCLUDE_DIR OR MATCHSMITH_ENGINE))
  set(have_algebra ON)
elseif(PROJECT_IS_TOP_LEVEL)
  message(FATAL_ERROR "FLINT or MPC is missing. scripts/install installs them.")
endif()
set(have_solver OFF)
if(MATCHSMITH_ENGINE AND MATCHSMITH_PORTABLE)
  set(fmt_library fmt::fmt-header-only)
else()
  set(fmt_library fmt::fmt)
  find_path(Z3_INCLUDE_DIR z3++.h PATH_SUFFIXES z3)
  find_library(Z3_LIBRARY z3)
  if(Z3_INCLUDE_DIR AND Z3_LIBRARY)
    set(have_solver ON)
  elseif(PROJECT_IS_TOP_LEVEL)
    message(FATAL_ERROR "Z3 is missing. scripts/install installs it.")
  endif()
endif()

string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
set(build_flags "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${build_type}}")
if(build_flags MATCHES "-fsanitize=[^ ]*address")
  # Where vm.mmap_rnd_bits is 32, the kernel may load a position-independent program at addresses
  # that the ASan of clang 14 then takes for its heap. A program with a fixed address is safe.
  add_link_options(-no-pie)
endif()

find_program(MATCHSMITH_CCACHE ccache)
if(MATCHSMITH_CCACHE AND PROJECT_IS_TOP_LEVEL AND NOT DEFINED CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${MATCHSMITH_CCACHE})
endif()

set(matchsmith_other_languages "lazy|charity|egison|typed")

# Sets `result` to the unit in which a unity build compiles `file`. Most of the time goes to the
# templates of a language's syntax tree, which each unit instantiates again. So a library has one unit
# for each language, and the file-local names within a unit must differ.
function(matchsmith_unit_of result file)
  if(file MATCHES "^(oracles/external/[a-z_]*(process|crash_site|tools)|harness/cli/(fuzz|plan|support))[.]")
    # The first run needs these, and not the rest of their folders.
    set(unit common)
  elseif(file MATCHES "^oracles/external/")
    set(unit typed)
  elseif(file MATCHES "^((oracles/core/prover|harness/cli|harness/report|tests|docs)(/.*)?)/")
    # As parts of others, these would keep the other cores waiting.
    string(MAKE_C_IDENTIFIER ${CMAKE_MATCH_1} unit)
  elseif(file MATCHES "/(core|${matchsmith_other_languages})/")
    set(unit ${CMAKE_MATCH_1})
  else()
    set(unit common)
  endif()
  set(${result} ${unit} PARENT_SCOPE)
endfunction()

# The settings that every target of this project shares.
function(matchsmith_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${matchsmith_SOURCE_DIR}>)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wno-missing-field-initializers)
  target_link_libraries(${target} PRIVATE ${fmt_library})

  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    cmake_path(ABSOLUTE_PATH source NORMALIZE)
    cmake_path(RELATIVE_PATH source BASE_DIRECTORY ${matchsmith_SOURCE_DIR} OUTPUT_VARIABLE file)
    matchsmith_unit_of(unit ${file})
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${unit})
  endforeach()
  if(CMAKE_UNITY_BUILD AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    # g++ takes the files of a unit for headers.
    target_compile_options(${target} PRIVATE -Wno-subobject-linkage)
  endif()
endfunction()

# Makes the source files under the current folder the library matchsmith::<name>: those whose paths
# match the regular expression after ONLY, and not the one after EXCEPT.
function(matchsmith_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "ONLY;EXCEPT" "")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
  if(arg_ONLY)
    list(FILTER sources INCLUDE REGEX "^(${arg_ONLY})")
  endif()
  if(arg_EXCEPT)
    list(FILTER sources EXCLUDE REGEX "^(${arg_EXCEPT})")
  endif()
  if(MATCHSMITH_ENGINE)
    # harness/libfuzzer builds the other languages apart, so that core's targets need not wait.
    list(FILTER sources EXCLUDE REGEX "^(${matchsmith_other_languages})/")
  endif()
  add_library(matchsmith_${name} STATIC ${sources})
  add_library(matchsmith::${name} ALIAS matchsmith_${name})
  set_target_properties(matchsmith_${name} PROPERTIES EXPORT_NAME ${name})
  matchsmith_configure(matchsmith_${name})
  if(name IN_LIST MATCHSMITH_APART)
    set_target_properties(matchsmith_${name} PROPERTIES UNITY_BUILD OFF)
  endif()
endfunction()

if(NOT PROJECT_IS_TOP_LEVEL)
  # Only what the other project links is built.
  set(lazily EXCLUDE_FROM_ALL)
  if(NOT DEFINED CMAKE_UNITY_BUILD)
    set(CMAKE_UNITY_BUILD ON)
  endif()
endif()
foreach(folder syntax reference optimized oracles)
  add_subdirectory(${folder} ${lazily})
endforeach()
if(NOT rapidcheck_FOUND AND NOT MATCHSMITH_ENGINE)
  return()
endif()
add_subdirectory(generators ${lazily})
add_subdirectory(harness/libfuzzer ${lazily})
if(MATCHSMITH_ENGINE OR NOT have_solver OR NOT have_algebra OR NOT CLI11_FOUND)
  return()
endif()
add_subdirectory(harness ${lazily})

if(PROJECT_IS_TOP_LEVEL)
  include(scripts/cmake/install.cmake)
endif()

if(MATCHSMITH_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
