# cmake -S . -B build && cmake --build build && build/fit
cmake_minimum_required(VERSION 3.13)
project(npngm_example LANGUAGES CXX)

find_package(npngm 1.0 REQUIRED)

add_executable(fit fit.cpp)
target_compile_features(fit PRIVATE cxx_std_17)
target_link_libraries(fit PRIVATE npngm::npngm)
