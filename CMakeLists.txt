cmake_minimum_required(VERSION 3.25)
project(matchsmith VERSION 0.1.0 LANGUAGES CXX)

option(MATCHSMITH_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
set(MATCHSMITH_APART "" CACHE STRING "Libraries that a unity build still compiles file by file")

find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(Threads REQUIRED)
find_path(Z3_INCLUDE_DIR z3++.h REQUIRED)
find_library(Z3_LIBRARY z3 REQUIRED)

# The settings that every target of this project shares.
function(matchsmith_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${matchsmith_SOURCE_DIR}>)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wno-missing-field-initializers)
  target_link_libraries(${target} PRIVATE fmt::fmt)

  # A unity build compiles each folder as one unit, in less than half the time. So the file-local
  # names of a folder must differ.
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${matchsmith_SOURCE_DIR})
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  if(CMAKE_UNITY_BUILD AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    # g++ takes the files of a unit for headers.
    target_compile_options(${target} PRIVATE -Wno-subobject-linkage)
  endif()
endfunction()

# Makes every source file of the current folder, less those after EXCEPT, the library
# matchsmith::<name>.
function(matchsmith_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "EXCEPT")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
  list(REMOVE_ITEM sources ${arg_EXCEPT})
  add_library(matchsmith_${name} STATIC ${sources})
  add_library(matchsmith::${name} ALIAS matchsmith_${name})
  matchsmith_configure(matchsmith_${name})
  if(name IN_LIST MATCHSMITH_APART)
    set_target_properties(matchsmith_${name} PROPERTIES UNITY_BUILD OFF)
  endif()
endfunction()

add_subdirectory(syntax)
add_subdirectory(reference)
add_subdirectory(optimized)
add_subdirectory(generators)
add_subdirectory(oracles)
add_subdirectory(harness)

if(MATCHSMITH_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
