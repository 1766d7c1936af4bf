find_package(GTest REQUIRED)

add_library(test_support STATIC support/harness.cpp)
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC wellgrid_commands GTest::gmock GTest::gtest_main fmt::fmt)
target_compile_definitions(test_support PRIVATE WELLGRID_SOURCE_DIR="${wellgrid_SOURCE_DIR}"
                                                WELLGRID_PROGRAM="$<TARGET_FILE:wellgrid>")
wellgrid_compile_options(test_support)

# A layer's subjects are one program and one test of CTest's, since loading GDAL takes longer than most tests do.
foreach(folder table wells emis surrogate smoke model job promises)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${folder}_tests ${sources})
  if(NOT folder STREQUAL promises)  # they have only what an outside program has
    wellgrid_sees(${folder}_tests table wells emis surrogate smoke model job)
  endif()
  target_link_libraries(${folder}_tests PRIVATE test_support GDAL::GDAL PkgConfig::wellgrid_geos PkgConfig::wellgrid_proj
                                                PkgConfig::wellgrid_netcdf)
  wellgrid_compile_options(${folder}_tests)
  target_compile_options(${folder}_tests PRIVATE -O0)
  set_target_properties(${folder}_tests PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
  add_dependencies(${folder}_tests wellgrid)
  # scripts/test counts the cases in these reports.
  add_test(NAME ${folder} COMMAND ${folder}_tests --gtest_brief=1
                                  "--gtest_output=xml:${CMAKE_CURRENT_BINARY_DIR}/reports/${folder}.xml")
  set_tests_properties(${folder} PROPERTIES TIMEOUT 900
                       ENVIRONMENT "LSAN_OPTIONS=suppressions='${CMAKE_CURRENT_SOURCE_DIR}/support/leaks.txt'")
endforeach()

if(WELLGRID_SANITIZE)
  # The two outside projects are built here too, so that the compiler and the linter see them.
  add_executable(nox_by_cell ../examples/library/nox_by_cell.cpp)
  target_link_libraries(nox_by_cell PRIVATE wellgrid::job)
  wellgrid_compile_options(nox_by_cell)
  add_executable(layers_1_1 install/layers_1_1.cpp)
  target_link_libraries(layers_1_1 PRIVATE wellgrid::surrogate)
  wellgrid_compile_options(layers_1_1)
  add_executable(fuzz_parsers fuzz/parsers.cpp)
  wellgrid_sees(fuzz_parsers table wells emis surrogate)
  target_link_libraries(fuzz_parsers PRIVATE wellgrid_smoke fmt::fmt -fsanitize=fuzzer)
  wellgrid_compile_options(fuzz_parsers)
endif()
