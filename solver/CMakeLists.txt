# The engine solves and proves. What is built on a solve lies above it, in the public library.
file(GLOB_RECURSE engine_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
list(FILTER engine_sources EXCLUDE REGEX "^uses/")
add_library(lpcert_engine STATIC ${engine_sources})
target_link_libraries(lpcert_engine PUBLIC lpcert::certify PRIVATE lpcert_dependency::fmt lpcert_dependency::mpfr Threads::Threads)

# At -O2 GCC leaves loops of unknown length scalar. Vector loops give the same bits.
target_compile_options(lpcert_engine PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fvect-cost-model=cheap>)

set(LPCERT_ENGINE_FLAGS "" CACHE STRING "Further compiler flags for the engine, such as -march=native")
target_compile_options(lpcert_engine PRIVATE ${LPCERT_ENGINE_FLAGS})

# Only inline code is used from QD (arithmetic) and Eigen (an ordering), so nothing is linked.
find_path(LPCERT_QD_INCLUDE_DIR qd/dd_real.h REQUIRED)
find_path(LPCERT_EIGEN_INCLUDE_DIR Eigen/OrderingMethods PATH_SUFFIXES eigen3 REQUIRED)
target_include_directories(lpcert_engine SYSTEM PRIVATE ${LPCERT_QD_INCLUDE_DIR} ${LPCERT_EIGEN_INCLUDE_DIR})

file(GLOB_RECURSE uses_sources CONFIGURE_DEPENDS uses/*.cpp)
add_library(lpcert_solver STATIC ${uses_sources})
add_library(lpcert::solver ALIAS lpcert_solver)
target_include_directories(lpcert_solver PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(lpcert_solver PUBLIC lpcert_engine PRIVATE lpcert_dependency::fmt Threads::Threads)
