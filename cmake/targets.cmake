# The flags of our own code. They are private, so they stay out of users' builds.
function(wellgrid_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  # Without contraction, results do not depend on whether the processor has fused multiply-add.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
                                           -Wno-missing-field-initializers -ffp-contract=off)
  if(WELLGRID_STRICT)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # g++ 12 raises the first two falsely inside std::string and std::optional, and the third in unity builds.
    target_compile_options(${target} PRIVATE -Wno-restrict -Wno-maybe-uninitialized -Wno-subobject-linkage)
  else()
    # clang and g++ name one of fmt 9's templates differently, so clang cannot link to Debian's build of it.
    target_compile_definitions(${target} PRIVATE FMT_HEADER_ONLY)
  endif()
  if(WELLGRID_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=address,undefined -fno-sanitize-recover=all
                                             -fsanitize-address-use-after-return=never)
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
    target_link_options(${target} PUBLIC -fsanitize=address,undefined)
  endif()
endfunction()

# A layer: a folder for each subject, and its public headers in include/. It can include and link only the layers that
# are named after its own name.
function(wellgrid_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(wellgrid_${name} STATIC ${sources})
  # The name wellgrid::surrogate belongs to a target in libsmoke/CMakeLists.txt, which says why.
  string(REPLACE surrogate gridding public_name ${name})
  add_library(wellgrid::${public_name} ALIAS wellgrid_${name})
  set_target_properties(wellgrid_${name} PROPERTIES EXPORT_NAME ${public_name} POSITION_INDEPENDENT_CODE ON)
  target_compile_options(wellgrid_${name} PRIVATE -fno-semantic-interposition)
  target_include_directories(wellgrid_${name} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                                     $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  wellgrid_sees(wellgrid_${name} ${ARGN} ${name})
  foreach(earlier IN LISTS ARGN)
    target_link_libraries(wellgrid_${name} PUBLIC wellgrid_${earlier})
  endforeach()
  target_link_libraries(wellgrid_${name} PRIVATE fmt::fmt)
  wellgrid_compile_options(wellgrid_${name})
  if(WELLGRID_SANITIZE)  # The fuzzer follows branches. Tracing each comparison too would slow every test.
    target_compile_options(wellgrid_${name} PRIVATE -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp,stack-depth)
  endif()
endfunction()

# Lets a target include the unpublished headers of these layers.
function(wellgrid_sees target)
  foreach(layer IN LISTS ARGN)
    target_include_directories(${target} PRIVATE ${wellgrid_SOURCE_DIR}/lib${layer})
  endforeach()
endfunction()
