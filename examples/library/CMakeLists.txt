# A program of your own that uses wellgrid's libraries: installed ones, or with -DWELLGRID_GIT_URL=... fetched ones.
cmake_minimum_required(VERSION 3.25)
project(nox_by_cell LANGUAGES C CXX)

if(WELLGRID_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(wellgrid GIT_REPOSITORY ${WELLGRID_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(wellgrid)
else()
  find_package(wellgrid 1.0 REQUIRED)
endif()

add_executable(nox_by_cell nox_by_cell.cpp)
target_link_libraries(nox_by_cell PRIVATE wellgrid::job)
