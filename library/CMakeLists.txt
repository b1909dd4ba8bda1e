# What users link as relaxcheck::properties. It is built without the program too.
relaxcheck_library(properties check.cpp)
relaxcheck_share_headers(relaxcheck_properties)
target_link_libraries(relaxcheck_properties PUBLIC relaxcheck::claims PRIVATE relaxcheck::reports rapidcheck)

# A project that fetches relaxcheck builds this only if it links it.
if(TARGET Z3Library::Z3Library)
  relaxcheck_library(proofs prove.cpp)
  relaxcheck_share_headers(relaxcheck_proofs)
  target_link_libraries(relaxcheck_proofs PUBLIC relaxcheck::properties PRIVATE relaxcheck::prover relaxcheck::reports rapidcheck)
  set_target_properties(relaxcheck_proofs PROPERTIES EXCLUDE_FROM_ALL $<NOT:$<BOOL:${PROJECT_IS_TOP_LEVEL}>>)
endif()
