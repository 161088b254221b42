add_library(ppgtr_theory_checks STATIC)
ppgtr_add_sources(ppgtr_theory_checks ${CMAKE_CURRENT_SOURCE_DIR} claims tests)
target_link_libraries(ppgtr_theory_checks PUBLIC ppgtr_problems PRIVATE mpfi gmpxx mpfr gmp)
ppgtr_embed(ppgtr_theory_checks embedded_counterexamples
  ${PROJECT_SOURCE_DIR}/data/counterexamples *.json)

# Nothing refers to a claim by name, so a linker would leave it in an archive. The claims go to each
# program as objects instead.
add_library(ppgtr_theory_claims OBJECT)
ppgtr_add_sources(ppgtr_theory_claims ${CMAKE_CURRENT_SOURCE_DIR}/claims)
target_link_libraries(ppgtr_theory_claims PRIVATE ppgtr::solver fmt::fmt)
target_link_libraries(ppgtr_theory_checks INTERFACE $<TARGET_OBJECTS:ppgtr_theory_claims>)
add_dependencies(ppgtr_theory_checks ppgtr_theory_claims)

# A seed must give the same verdicts on every machine, so no product and sum may be fused.
target_compile_options(ppgtr_theory_checks PRIVATE -ffp-contract=off)
target_compile_options(ppgtr_theory_claims PRIVATE -ffp-contract=off -O1)
set_target_properties(ppgtr_theory_checks ppgtr_theory_claims PROPERTIES UNITY_BUILD ON)

ppgtr_tests(theory ${CMAKE_CURRENT_SOURCE_DIR}/tests ppgtr_theory_checks)
