# The fuzz targets. With an engine they are built with the sanitizers. Without one, fast.cmake links
# their fast twins.
matchsmith_library(fuzzing EXCEPT "hooks.cpp|guide.cpp|entries/")
if(TARGET matchsmith_egison_oracles)
  target_link_libraries(matchsmith_fuzzing PUBLIC matchsmith::egison_oracles)
endif()
target_link_libraries(matchsmith_fuzzing
  PUBLIC matchsmith::solver_free_oracles matchsmith::generators)

add_library(matchsmith_hooks OBJECT hooks.cpp guide.cpp ../worker/channel.cpp ../worker/wire.cpp)
matchsmith_configure(matchsmith_hooks)

if(NOT MATCHSMITH_ENGINE)
  include(fast.cmake)
  return()
endif()

# libFuzzer should steer by the code under test, not by the code that feeds or judges it.
foreach(library generators solver_free_oracles fuzzing hooks)
  target_compile_options(matchsmith_${library} PRIVATE
    -fno-sanitize=fuzzer-no-link -Wno-unused-command-line-argument)
endforeach()

# Sets `result` to the dictionary in the file `words`, with an entry for each match of `pattern` in
# the source file `table`. `entry` is the replacement that makes a line of a match.
function(matchsmith_dictionary result words table pattern entry)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${words} ${table})
  file(READ ${words} dictionary)
  file(READ ${table} rest)
  if(NOT rest MATCHES "${pattern}")
    message(FATAL_ERROR "${table} no longer has the table from which a dictionary is made")
  endif()
  while(rest MATCHES "${pattern}(.*)")
    set(rest "${CMAKE_MATCH_2}")
    set(word "${CMAKE_MATCH_1}")
    if(word MATCHES "[^ -~]")
      string(HEX "${word}" word)
      string(REGEX REPLACE "(..)" [[\\x\1]] word "${word}")
    endif()
    string(REPLACE "@" "${word}" line "${entry}")
    string(FIND "${dictionary}" "\n${line}\n" known)
    if(known EQUAL -1)
      string(APPEND dictionary "${line}\n")
    endif()
  endwhile()
  set(${result} "${dictionary}" PARENT_SCOPE)
endfunction()

matchsmith_dictionary(core_text core/text.words ${PROJECT_SOURCE_DIR}/syntax/core/lexer.cpp
  [[{"([^"]+)", TokenKind::]] [["@"]])
matchsmith_dictionary(core_json core/json.words ${PROJECT_SOURCE_DIR}/syntax/core/json.cpp
  [[[my]\("([a-z-]+)"[,)]+]] [["\"@\""]])

matchsmith_dictionary(lazy_text lazy/text.words ${PROJECT_SOURCE_DIR}/syntax/lazy/lexer.cpp
  [=[ "([^]["\; ]+)",]=] [["@"]])
matchsmith_dictionary(charity_text charity/text.words ${PROJECT_SOURCE_DIR}/syntax/charity/lexer.cpp
  [=[ "([^]["\; a-z]+)",]=] [["@"]])
matchsmith_dictionary(egison_text egison/text.words ${PROJECT_SOURCE_DIR}/syntax/egison/lexer.cpp
  [=[ "([a-zA-Z]+)",]=] [["@"]])

# Makes the objects of one language: those under test, and those that feed and judge them.
function(matchsmith_fuzzed_language language)
  set(root ${PROJECT_SOURCE_DIR})
  file(GLOB_RECURSE tested CONFIGURE_DEPENDS
    ${root}/syntax/${language}/*.cpp ${root}/reference/${language}/*.cpp ${root}/optimized/${language}/*.cpp)
  file(GLOB driver CONFIGURE_DEPENDS ${root}/generators/${language}/*.cpp
    ${root}/generators/${language}/algebra/*.cpp ${root}/oracles/${language}/*.cpp ${language}/*.cpp)
  list(FILTER driver EXCLUDE REGEX "rapidcheck.cpp$")
  foreach(part tested driver)
    add_library(matchsmith_${language}_${part} OBJECT ${${part}})
    matchsmith_configure(matchsmith_${language}_${part})
  endforeach()
  target_compile_options(matchsmith_${language}_driver PRIVATE
    -fno-sanitize=fuzzer-no-link -Wno-unused-command-line-argument)
endfunction()

# Makes entries/<name>.cpp the program fuzzers/<name>, linked with the libraries that follow. The
# name starts with its language's.
function(matchsmith_fuzzer name dictionary)
  add_executable(${name} entries/${name}.cpp)
  matchsmith_configure(${name})
  separate_arguments(engine UNIX_COMMAND "${MATCHSMITH_ENGINE}")
  string(REGEX MATCH "^[a-z]+" language ${name})
  # The linker keeps the first copy of each template, which should be the one with counters.
  set(objects optimized reference syntax hooks)
  if(NOT language STREQUAL core)
    set(objects ${language}_tested ${language}_driver hooks)
  endif()
  foreach(library ${objects})
    target_link_libraries(${name} PRIVATE $<TARGET_OBJECTS:matchsmith_${library}>)
    add_dependencies(${name} matchsmith_${library})
  endforeach()
  target_link_libraries(${name} PRIVATE matchsmith::fuzzing ${ARGN} ${engine})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/fuzzers)
  file(WRITE ${PROJECT_BINARY_DIR}/fuzzers/${name}.dict "${${dictionary}}")
endfunction()

matchsmith_fuzzed_language(lazy)
matchsmith_fuzzer(lazy-differential lazy_text)
matchsmith_fuzzer(lazy-text lazy_text)
matchsmith_fuzzed_language(charity)
matchsmith_fuzzer(charity-differential charity_text)
matchsmith_fuzzer(charity-text charity_text)
matchsmith_fuzzed_language(egison)
matchsmith_fuzzer(egison-differential egison_text ${FLINT_LIBRARY} ${gmp_libraries})
matchsmith_fuzzer(egison-text egison_text ${FLINT_LIBRARY} ${gmp_libraries})
matchsmith_fuzzer(core-differential core_text)
matchsmith_fuzzer(core-text core_text)
matchsmith_fuzzer(core-json core_json)
if(have_solver)
  matchsmith_fuzzer(core-proof core_text matchsmith::oracles)
endif()
