set(outside "external/|typed/|core/model/|core/plugins/|[a-z]+/targets/")
set(with_solver "${outside}|smt/|charity/solver/|core/examine.cpp|core/prover/|core/warnings/")

matchsmith_library(solver_free_oracles EXCEPT "${with_solver}|egison/")
target_link_libraries(matchsmith_solver_free_oracles
  PUBLIC matchsmith::syntax matchsmith::reference matchsmith::optimized)

if(have_solver)
  if(MATCHSMITH_ENGINE)
    # A fuzz target runs no other program.
    matchsmith_library(oracles ONLY ${with_solver} EXCEPT ${outside})
    target_compile_definitions(matchsmith_oracles PRIVATE MATCHSMITH_NOTHING_OUTSIDE)
  else()
    matchsmith_library(oracles ONLY ${with_solver} EXCEPT egison/)
    # The command finds the adapters from where it stands, in a build and once it is installed.
    include(GNUInstallDirs)
    file(RELATIVE_PATH adapters ${CMAKE_INSTALL_FULL_BINDIR}
      ${CMAKE_INSTALL_FULL_DATADIR}/matchsmith/adapters)
    set_source_files_properties(external/catalog.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
      COMPILE_DEFINITIONS MATCHSMITH_INSTALLED_ADAPTERS="${adapters}")
    # Any other program is told where they are: see core/examine.hpp.
    file(RELATIVE_PATH data ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_DATADIR})
    set(packaged "$<INSTALL_INTERFACE:MATCHSMITH_PACKAGED_ADAPTERS=\"$<INSTALL_PREFIX>/${data}/matchsmith/adapters\">")
    if(NOT PROJECT_IS_TOP_LEVEL)
      set(packaged "MATCHSMITH_PACKAGED_ADAPTERS=\"${CMAKE_CURRENT_SOURCE_DIR}/adapters\"")
    endif()
    target_compile_definitions(matchsmith_oracles INTERFACE ${packaged})
    file(RELATIVE_PATH model ${CMAKE_INSTALL_FULL_BINDIR}
      ${CMAKE_INSTALL_FULL_LIBEXECDIR}/matchsmith/matchsmith-model)
    set_source_files_properties(core/model/process.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
      COMPILE_DEFINITIONS MATCHSMITH_INSTALLED_MODEL="${model}")
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/adapters ${PROJECT_BINARY_DIR}/adapters SYMBOLIC)
  endif()
  target_include_directories(matchsmith_oracles SYSTEM PRIVATE ${Z3_INCLUDE_DIR})
  target_link_libraries(matchsmith_oracles
    PUBLIC matchsmith::solver_free_oracles matchsmith::analysis
    PRIVATE $<BUILD_INTERFACE:${Z3_LIBRARY}> $<INSTALL_INTERFACE:matchsmith::z3>
      $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
endif()

if(have_algebra AND NOT MATCHSMITH_ENGINE)
  # Fuzz targets have only the first.
  matchsmith_library(egison_oracles ONLY "egison/[^/]*$")
  target_link_libraries(matchsmith_egison_oracles
    PUBLIC matchsmith::solver_free_oracles matchsmith::egison)
  if(have_solver)
    matchsmith_library(algebra_oracles ONLY egison/.*/)
    target_include_directories(matchsmith_algebra_oracles SYSTEM PRIVATE ${MPC_INCLUDE_DIR})
    target_link_libraries(matchsmith_algebra_oracles
      PUBLIC matchsmith::egison_oracles matchsmith::oracles PRIVATE mpc mpfr ${gmp_libraries})
  endif()
endif()
