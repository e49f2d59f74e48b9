cmake_minimum_required(VERSION 3.25)
project(matcher LANGUAGES CXX)

set(MATCHSMITH_URL "" CACHE STRING "Fetch matchsmith from this git URL, in place of an installed one")
if(MATCHSMITH_URL)
  include(FetchContent)
  FetchContent_Declare(matchsmith GIT_REPOSITORY ${MATCHSMITH_URL} GIT_TAG main)
  FetchContent_MakeAvailable(matchsmith)
else()
  find_package(matchsmith REQUIRED COMPONENTS reference generators)
endif()

find_package(GTest REQUIRED)
add_executable(matcher_test matcher_test.cpp)
target_link_libraries(matcher_test
  PRIVATE matchsmith::reference matchsmith::generators GTest::gtest_main)
