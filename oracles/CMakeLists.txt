set(outside "process.cpp|external/|typed/|core/plugins/|[a-z]+/targets/")
set(with_solver "${outside}|core/examine.cpp|core/smt/|core/warnings/")

matchsmith_library(solver_free_oracles EXCEPT ${with_solver})
target_link_libraries(matchsmith_solver_free_oracles
  PUBLIC matchsmith::syntax matchsmith::reference matchsmith::optimized)

if(have_solver)
  if(MATCHSMITH_ENGINE)
    # A fuzz target runs no other program.
    matchsmith_library(oracles ONLY ${with_solver} EXCEPT ${outside})
    target_compile_definitions(matchsmith_oracles PRIVATE MATCHSMITH_NOTHING_OUTSIDE)
  else()
    matchsmith_library(oracles ONLY ${with_solver})
  endif()
  target_include_directories(matchsmith_oracles SYSTEM PRIVATE ${Z3_INCLUDE_DIR})
  target_link_libraries(matchsmith_oracles
    PUBLIC matchsmith::solver_free_oracles matchsmith::analysis
    PRIVATE $<BUILD_INTERFACE:${Z3_LIBRARY}> $<INSTALL_INTERFACE:matchsmith::z3>
      $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
endif()
