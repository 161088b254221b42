ppgtr_library(support ppgtr_multiprecision fmt::fmt nlohmann_json::nlohmann_json Threads::Threads
  tomlplusplus::tomlplusplus)
target_link_libraries(ppgtr_support PRIVATE Iconv::Iconv OpenSSL::Crypto ${CMAKE_DL_LIBS})
target_compile_options(ppgtr_support PRIVATE $<$<CONFIG:Release>:-O1>)

ppgtr_tests(support ${CMAKE_CURRENT_SOURCE_DIR}/tests ppgtr_support)
