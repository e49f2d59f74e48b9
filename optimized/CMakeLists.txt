matchsmith_library(optimized EXCEPT "core/analysis/|egison/")
target_link_libraries(matchsmith_optimized PUBLIC matchsmith::syntax PRIVATE ${gmp_libraries})

# A library apart, since most fuzz targets do without it.
if(have_solver OR NOT MATCHSMITH_ENGINE)
  matchsmith_library(analysis ONLY core/analysis/)
  target_link_libraries(matchsmith_analysis PUBLIC matchsmith::optimized)
endif()

# Egison's engine is a library apart, so that the others need no FLINT.
if(have_algebra AND NOT MATCHSMITH_ENGINE)
  matchsmith_library(egison ONLY egison/)
  target_include_directories(matchsmith_egison SYSTEM PRIVATE ${FLINT_INCLUDE_DIR})
  target_link_libraries(matchsmith_egison
    PUBLIC matchsmith::syntax PRIVATE ${FLINT_LIBRARY} ${gmp_libraries})
endif()
