matchsmith_library(reference)
target_link_libraries(matchsmith_reference PUBLIC matchsmith::syntax PRIVATE ${gmp_libraries})
