matchsmith_library(optimized EXCEPT core/analysis/)
target_link_libraries(matchsmith_optimized PUBLIC matchsmith::syntax PRIVATE ${gmp_libraries})

# A library apart, since most fuzz targets do without it.
if(have_solver OR NOT MATCHSMITH_ENGINE)
  matchsmith_library(analysis ONLY core/analysis/)
  target_link_libraries(matchsmith_analysis PUBLIC matchsmith::optimized)
endif()
