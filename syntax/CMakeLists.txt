matchsmith_library(syntax)
target_link_libraries(matchsmith_syntax
  PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> Threads::Threads)
