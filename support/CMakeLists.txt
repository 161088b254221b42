find_package(tomlplusplus REQUIRED)
find_package(OpenSSL REQUIRED COMPONENTS Crypto)

ppgtr_library(support ppgtr_multiprecision fmt::fmt nlohmann_json::nlohmann_json Threads::Threads
  tomlplusplus::tomlplusplus)
target_link_libraries(ppgtr_support PRIVATE OpenSSL::Crypto)

ppgtr_tests(support ${CMAKE_CURRENT_SOURCE_DIR}/tests ppgtr_support)
