# scripts/try-install builds this against the installed package. It names only the targets of release 1.1.
cmake_minimum_required(VERSION 3.25)
project(layers_1_1 LANGUAGES C CXX)

find_package(wellgrid 1.0 REQUIRED)
add_executable(layers_1_1 layers_1_1.cpp)
target_link_libraries(layers_1_1 PRIVATE wellgrid::emis wellgrid::surrogate)
