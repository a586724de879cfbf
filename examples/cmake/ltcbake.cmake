# Copy this file into your project and include() it. It needs CMake 3.20.

# The linter cannot expand a variable name that starts with the caller's target.

# cmake-lint: disable=C0103

find_program(LTCBAKE_EXECUTABLE ltcbake REQUIRED)

# ltcbake_add_table(<target> CONFIG <file> [OUT <folder>])
#
# Adds an interface library that bakes CONFIG into OUT, by default a folder named after the target in the build tree.
# Linking to it orders the bake first and puts OUT on the include path. Sets <target>_OUTPUTS to the baked files.
function(ltcbake_add_table target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "CONFIG;OUT" "")
  if(NOT arg_CONFIG OR arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "usage: ltcbake_add_table(<target> CONFIG <file> [OUT <folder>])")
  endif()
  if(NOT arg_OUT)
    set(arg_OUT "${target}")
  endif()
  cmake_path(ABSOLUTE_PATH arg_CONFIG BASE_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  cmake_path(ABSOLUTE_PATH arg_OUT BASE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
  set(bake "${LTCBAKE_EXECUTABLE}" build "${arg_CONFIG}" --out "${arg_OUT}")

  foreach(kind inputs outputs)
    execute_process(
      COMMAND ${bake} --list-${kind}
      OUTPUT_VARIABLE ${kind}
      OUTPUT_STRIP_TRAILING_WHITESPACE
      ENCODING UTF-8
      COMMAND_ERROR_IS_FATAL ANY)
    string(REPLACE "\n" ";" ${kind} "${${kind}}")
  endforeach()
  # The config decides which files there are, so a change to it must also configure again.
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${arg_CONFIG}")

  # ltcbake leaves an unchanged file untouched, which Make would take for a reason to run it on every build.
  # Ninja remembers that it ran, and so leaves alone whatever uses such a file.
  set(touch COMMAND "${CMAKE_COMMAND}" -E touch_nocreate ${outputs})
  if(CMAKE_GENERATOR MATCHES "Ninja")
    set(touch "")
  endif()
  add_custom_command(
    OUTPUT ${outputs}
    COMMAND ${bake} --quiet ${touch}
    DEPENDS ${inputs} "${LTCBAKE_EXECUTABLE}"
    COMMENT "Baking ${target}"
    VERBATIM)
  add_library(${target} INTERFACE ${outputs})
  target_include_directories(${target} INTERFACE "${arg_OUT}")
  set(${target}_OUTPUTS "${outputs}" PARENT_SCOPE)
endfunction()
