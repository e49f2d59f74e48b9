# What `cmake --install` and CPack deliver.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

option(MATCHSMITH_INSTALL_FUZZERS "Build the libFuzzer targets when installing, with clang" ON)

# A set for each outside library, so that a project needs only those of the parts that it links.
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/matchsmith)
function(matchsmith_export group)
  list(TRANSFORM ARGN PREPEND matchsmith_)
  install(TARGETS ${ARGN} EXPORT ${group}
    INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/matchsmith)
  install(EXPORT ${group} NAMESPACE matchsmith:: DESTINATION ${package_folder})
endfunction()
matchsmith_export(core syntax reference optimized analysis solver_free_oracles)
matchsmith_export(generators generators)
matchsmith_export(oracles oracles)

install(DIRECTORY syntax reference optimized generators oracles
  DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/matchsmith FILES_MATCHING PATTERN *.hpp
  PATTERN adapters EXCLUDE)
write_basic_package_version_file(matchsmith-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES scripts/cmake/matchsmith-config.cmake
  ${PROJECT_BINARY_DIR}/matchsmith-config-version.cmake DESTINATION ${package_folder})

install(TARGETS matchsmith)
install(DIRECTORY oracles/adapters DESTINATION ${CMAKE_INSTALL_DATADIR}/matchsmith
  PATTERN __pycache__ EXCLUDE)
# scripts/proofs builds it, and needs Coq. The command works without it.
install(PROGRAMS build/proofs/matchsmith-model OPTIONAL
  DESTINATION ${CMAKE_INSTALL_LIBEXECDIR}/matchsmith)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)

# The command writes these from its own table of flags.
function(matchsmith_install_description format file destination)
  set(path ${PROJECT_BINARY_DIR}/described/${file})
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/described)
  install(CODE "execute_process(COMMAND [[$<TARGET_FILE:matchsmith>]] describe ${format}
    OUTPUT_FILE [[${path}]] COMMAND_ERROR_IS_FATAL ANY)")
  install(FILES ${path} DESTINATION ${destination})
endfunction()
matchsmith_install_description(man matchsmith.1 ${CMAKE_INSTALL_MANDIR}/man1)
matchsmith_install_description(bash matchsmith ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
matchsmith_install_description(zsh _matchsmith ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions)

# They need another compiler and so another build, which is brought up to date first.
if(MATCHSMITH_INSTALL_FUZZERS)
  install(CODE "execute_process(COMMAND [[${CMAKE_COMMAND}]]
    -P [[${PROJECT_SOURCE_DIR}/scripts/cmake/build-fuzzers.cmake]] COMMAND_ERROR_IS_FATAL ANY)")
  install(DIRECTORY build-libfuzzer/fuzzers/ USE_SOURCE_PERMISSIONS
    DESTINATION ${CMAKE_INSTALL_LIBEXECDIR}/matchsmith PATTERN fast EXCLUDE)
  if(TARGET fast-fuzzers)
    install(CODE "execute_process(COMMAND [[${CMAKE_COMMAND}]] --build [[${PROJECT_BINARY_DIR}]]
      --target fast-fuzzers COMMAND_ERROR_IS_FATAL ANY)")
    install(DIRECTORY ${MATCHSMITH_FAST_FUZZERS}/ USE_SOURCE_PERMISSIONS
      DESTINATION ${CMAKE_INSTALL_LIBEXECDIR}/matchsmith/fast)
  endif()
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The matchsmith developers")
set(CPACK_PACKAGE_DESCRIPTION
  "A reference semantics for patterns, an optimizing match compiler, a differential
fuzzer and a prover, as a command and as C++ libraries.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE zstd)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "graphviz, llvm, python3, libfmt-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "librapidcheck-dev, libz3-dev, ocaml")
include(CPack)
