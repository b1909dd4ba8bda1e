# The .deb and the tarball.
set(RELAXCHECK_PACKAGE_CONTACT "The relaxcheck authors <nobody@relaxcheck.invalid>"
    CACHE STRING "The maintainer that the .deb names")

# Debian's policy asks for these two files.
install(FILES LICENSE TYPE DOC RENAME copyright)
string(TIMESTAMP date "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE ${PROJECT_BINARY_DIR}/changelog "relaxcheck (${PROJECT_VERSION}) unstable; urgency=medium\n\n"
     "  * Version ${PROJECT_VERSION}. README.md describes it.\n\n -- ${RELAXCHECK_PACKAGE_CONTACT}  ${date}\n")
execute_process(COMMAND gzip -9 --no-name --force ${PROJECT_BINARY_DIR}/changelog)
install(FILES ${PROJECT_BINARY_DIR}/changelog.gz TYPE DOC OPTIONAL)

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_CONTACT "${RELAXCHECK_PACKAGE_CONTACT}")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "checks the properties of schemes for conservation laws")
set(CPACK_PACKAGE_DESCRIPTION "It tests a finite-volume solver for conservation, TVD, entropy and order on
random data, and checks the theorems of relaxation schemes. The package holds
the program, the C++ libraries and the Python module.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS python3)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS python3-numpy)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "libboost-dev, libmpfr-dev, libgmp-dev, libfmt-dev, libpugixml-dev, librapidcheck-dev, libgtest-dev, libz3-dev")
include(CPack)
