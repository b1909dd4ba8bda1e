if(RELAXCHECK_BUILD_TESTS)
  add_test(NAME python.package COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/tests/run $<TARGET_FILE:relaxcheck_program>)
  set_tests_properties(python.package PROPERTIES TIMEOUT 900 SKIP_RETURN_CODE 77)
endif()
