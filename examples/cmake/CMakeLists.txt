cmake_minimum_required(VERSION 3.20)
project(ltc_example C)

include(ltcbake.cmake)
ltcbake_add_table(ltc_table CONFIG ltc.toml)

add_executable(ltc_example main.c)
target_link_libraries(ltc_example PRIVATE ltc_table)
