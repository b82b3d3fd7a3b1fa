# The contributors' build, driven by cmake-js: sanitizers, compile_commands.json, native tests and benchmarks.
# The shipped build is binding.gyp.
cmake_minimum_required(VERSION 3.20)
project(primekit CXX)

set(PRIMEKIT_SANITIZE "" CACHE STRING "Sanitizers: address,undefined or thread")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_options(-Wall -Wextra -ffp-contract=off -fno-math-errno)
if(PRIMEKIT_SANITIZE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O1 -g1")
  add_compile_options(-fsanitize=${PRIMEKIT_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${PRIMEKIT_SANITIZE})
endif()

execute_process(COMMAND sh ${CMAKE_SOURCE_DIR}/scripts/native-sources OUTPUT_VARIABLE sources
                OUTPUT_STRIP_TRAILING_WHITESPACE)
string(REPLACE "\n" ";" sources "${sources}")

# Moves the sources whose paths match from the list into a variable.
macro(take_sources variable pattern)
  set(${variable} ${sources})
  list(FILTER ${variable} INCLUDE REGEX "${pattern}")
  list(FILTER sources EXCLUDE REGEX "${pattern}")
endmacro()
take_sources(binding_sources "^native/binding/")
take_sources(multiplication_sources "^native/(runtime/|arithmetic/(transform/|multiply))")

find_package(Threads REQUIRED)
add_library(multiplication STATIC ${multiplication_sources})
target_include_directories(multiplication PUBLIC native)
target_link_libraries(multiplication PUBLIC gmp Threads::Threads)
add_library(core STATIC ${sources})
target_link_libraries(core PUBLIC multiplication)

# Parsing these takes longer than compiling most files.
target_precompile_headers(multiplication PRIVATE <gmpxx.h> <algorithm> <array> <atomic> <chrono> <cmath> <functional>
                          <memory> <mutex> <numeric> <optional> <span> <unordered_map> <vector>)
target_precompile_headers(core REUSE_FROM multiplication)

add_library(primekit SHARED ${binding_sources} ${CMAKE_JS_SRC})
set_target_properties(primekit PROPERTIES PREFIX "" SUFFIX ".node")
target_include_directories(primekit SYSTEM PRIVATE ${CMAKE_JS_INC})
target_precompile_headers(primekit PRIVATE native/binding/export.hpp)
target_link_libraries(primekit PRIVATE core ${CMAKE_JS_LIB})
target_link_options(primekit PRIVATE -Wl,-z,nodelete)

add_executable(bench-multiply EXCLUDE_FROM_ALL bench/native/multiply.cpp)
target_link_libraries(bench-multiply PRIVATE multiplication)

# npm run build:cmake -- --target calibrate-NAME
foreach(name relations thresholds)
  add_executable(calibrate-${name} EXCLUDE_FROM_ALL bench/calibrate/${name}.cpp)
  target_link_libraries(calibrate-${name} PRIVATE core)
endforeach()
