cmake_minimum_required(VERSION 3.25)
project(walk LANGUAGES CXX)

set(MATCHSMITH_URL "" CACHE STRING "Fetch matchsmith from this git URL, in place of an installed one")
if(MATCHSMITH_URL)
  include(FetchContent)
  FetchContent_Declare(matchsmith GIT_REPOSITORY ${MATCHSMITH_URL} GIT_TAG main)
  FetchContent_MakeAvailable(matchsmith)
else()
  find_package(matchsmith REQUIRED COMPONENTS syntax optimized)
endif()

add_executable(walk walk.cpp)
target_link_libraries(walk PRIVATE matchsmith::syntax matchsmith::optimized)
