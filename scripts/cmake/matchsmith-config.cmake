# find_package(matchsmith). The libraries that need RapidCheck or Z3 exist only where those do.
include(CMakeFindDependencyMacro)
find_dependency(fmt)
find_dependency(Threads)
include(${CMAKE_CURRENT_LIST_DIR}/core.cmake)

find_package(rapidcheck QUIET)
if(rapidcheck_FOUND)
  include(${CMAKE_CURRENT_LIST_DIR}/generators.cmake)
endif()

find_library(MATCHSMITH_Z3_LIBRARY z3)
if(MATCHSMITH_Z3_LIBRARY)
  # By its path, since the linker may not look where CMake does. No public header needs Z3's.
  if(NOT TARGET matchsmith::z3)
    add_library(matchsmith::z3 UNKNOWN IMPORTED)
    set_target_properties(matchsmith::z3 PROPERTIES IMPORTED_LOCATION ${MATCHSMITH_Z3_LIBRARY})
  endif()
  include(${CMAKE_CURRENT_LIST_DIR}/oracles.cmake)
endif()

foreach(matchsmith_component IN LISTS matchsmith_FIND_COMPONENTS)
  if(TARGET matchsmith::${matchsmith_component})
    set(matchsmith_${matchsmith_component}_FOUND TRUE)
  elseif(matchsmith_FIND_REQUIRED_${matchsmith_component})
    set(matchsmith_FOUND FALSE)
    set(matchsmith_NOT_FOUND_MESSAGE
      "There is no component `${matchsmith_component}`. `generators` needs RapidCheck, and `oracles` Z3.")
  endif()
endforeach()
