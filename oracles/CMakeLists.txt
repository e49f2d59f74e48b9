set(with_solver "process.cpp|core/examine.cpp|core/plugins/|core/smt/|core/targets/|core/warnings/")

matchsmith_library(solver_free_oracles EXCEPT ${with_solver})
target_link_libraries(matchsmith_solver_free_oracles
  PUBLIC matchsmith::syntax matchsmith::reference matchsmith::optimized)

if(have_solver)
  matchsmith_library(oracles ONLY ${with_solver})
  target_include_directories(matchsmith_oracles SYSTEM PRIVATE ${Z3_INCLUDE_DIR})
  target_link_libraries(matchsmith_oracles
    PUBLIC matchsmith::solver_free_oracles matchsmith::analysis
    PRIVATE ${Z3_LIBRARY})
endif()
