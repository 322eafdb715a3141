# The first example, built with CMake against an installed libshelf.
cmake_minimum_required(VERSION 3.10)
project(first C)

find_package(shelf 1.1 CONFIG REQUIRED)
add_executable(first first.c)
target_link_libraries(first PRIVATE shelf::shelf)
