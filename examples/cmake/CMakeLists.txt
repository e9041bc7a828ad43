# cmake -S . -B build && cmake --build build && build/fit
cmake_minimum_required(VERSION 3.13)
project(npngm_example LANGUAGES CXX)

find_package(npngm 1.0 REQUIRED)

foreach(example fit stages)
  add_executable(${example} ${example}.cpp)
  target_compile_features(${example} PRIVATE cxx_std_11)
  target_link_libraries(${example} PRIVATE npngm::npngm)
endforeach()
