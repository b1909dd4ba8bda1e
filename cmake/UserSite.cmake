# Runs at the install. If the prefix is the user's own, such as ~/.local, their Python is told where the package is.
execute_process(COMMAND python3 -m site --user-site OUTPUT_VARIABLE site OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
get_filename_component(prefix "${CMAKE_INSTALL_PREFIX}" ABSOLUTE)
string(FIND "${site}" "${prefix}/lib/" place)
if(place EQUAL 0)
  file(WRITE "$ENV{DESTDIR}${site}/relaxcheck.pth" "${prefix}/lib/python3/dist-packages\n")
  list(APPEND CMAKE_INSTALL_MANIFEST_FILES "${site}/relaxcheck.pth")
endif()
