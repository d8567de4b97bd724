# `cmake --install` has the components "engine", "bindings" and "program". `cpack` puts all three in
# one .deb.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/flotilla)
install(TARGETS flotilla_engine EXPORT flotilla-targets COMPONENT engine)
install(DIRECTORY engine/include/flotilla TYPE INCLUDE COMPONENT engine)
install(EXPORT flotilla-targets NAMESPACE flotilla:: DESTINATION ${package_folder} COMPONENT engine)
write_basic_package_version_file(flotilla-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/flotilla-config.cmake ${PROJECT_BINARY_DIR}/flotilla-config-version.cmake
        DESTINATION ${package_folder} COMPONENT engine)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright COMPONENT engine)

if(TARGET flotilla_c)
  foreach(binding c files)
    install(TARGETS flotilla_${binding} EXPORT flotilla-${binding}-targets COMPONENT bindings)
    install(EXPORT flotilla-${binding}-targets NAMESPACE flotilla:: DESTINATION ${package_folder}
            COMPONENT bindings)
  endforeach()
  install(DIRECTORY bindings/c/include/flotilla bindings/cpp/include/flotilla TYPE INCLUDE
          COMPONENT bindings)
  # The file finds its prefix from its own place, so an installation can be moved.
  file(RELATIVE_PATH from_pkgconfig_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
       ${CMAKE_INSTALL_PREFIX})
  configure_file(bindings/c/flotilla.pc.in flotilla.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/flotilla.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig
          COMPONENT bindings)
endif()

if(NOT FLOTILLA_TOOLS)
  return()
endif()

install(TARGETS flotilla flotilla-check COMPONENT program)
install(FILES ${PROJECT_BINARY_DIR}/flotilla.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1
        COMPONENT program)
install(DIRECTORY schemas DESTINATION ${CMAKE_INSTALL_DATADIR}/flotilla COMPONENT program)
install(FILES LICENSE NOTICES.md README.md TYPE DOC COMPONENT program)
install(FILES corpora/problems/real/manifest.tsv
        DESTINATION ${CMAKE_INSTALL_DOCDIR}/corpora/problems/real COMPONENT program)
install(FILES corpora/problems/known.json DESTINATION ${CMAKE_INSTALL_DOCDIR}/corpora/problems
        COMPONENT program)
install(DIRECTORY docs examples TYPE DOC COMPONENT program PATTERN __pycache__ EXCLUDE)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Flotilla project")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION text)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Flotilla typesets HTML and Markdown in columns, with each figure as near as
possible to its reference, and compares, verifies and tracks float placement
algorithms. The package also holds the engine as libraries for C and C++.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
# What is found only at run time, where dpkg-shlibdeps cannot see it.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "fontconfig, fonts-liberation2, fonts-lmodern, hyphen-en-us")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "fonts-dejavu-core, fonts-noto-cjk, fonts-noto-core, gnuplot-nox, pandoc (>= 2.17), poppler-utils")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "latexmk, libboost-container-dev, libfmt-dev, libtbb-dev, pkgconf, texlive-latex-extra, valgrind")
include(CPack)
