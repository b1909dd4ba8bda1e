# What users link as relaxcheck::properties. It is built without the program too.
relaxcheck_library(properties check.cpp)
target_link_libraries(relaxcheck_properties PUBLIC relaxcheck::claims PRIVATE relaxcheck::reports rapidcheck)
