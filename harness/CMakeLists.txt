matchsmith_library(harness EXCEPT "main.cpp|libfuzzer/")
target_compile_definitions(matchsmith_harness PUBLIC MATCHSMITH_VERSION="${PROJECT_VERSION}")
target_link_libraries(matchsmith_harness
  PUBLIC matchsmith::oracles matchsmith::generators nlohmann_json::nlohmann_json)

add_executable(matchsmith main.cpp)
matchsmith_configure(matchsmith)
target_link_libraries(matchsmith PRIVATE matchsmith::harness CLI11::CLI11)
set_target_properties(matchsmith PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Reading flags takes no time, but optimizing CLI11 does.
target_compile_options(matchsmith PRIVATE -O1)
