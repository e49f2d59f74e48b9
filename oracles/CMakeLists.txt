matchsmith_library(oracles)
target_include_directories(matchsmith_oracles SYSTEM PRIVATE ${Z3_INCLUDE_DIR})
target_link_libraries(matchsmith_oracles
  PUBLIC matchsmith::syntax matchsmith::reference matchsmith::optimized
  PRIVATE ${Z3_LIBRARY})
