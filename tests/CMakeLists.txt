find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(Qt6 REQUIRED COMPONENTS Test)
include(GoogleTest)

# Test code is built for a quick turn-around; the code under test keeps its optimization.
add_compile_options(-O0)

if(WIN32)
  # These send signals, take the place of the C library's functions, or start Chromium.
  set(only_on_unix "/(interrupts_test|slow_disk_test|disk_spy|page_pictures_test|page_reader_test|page_homework_test)\\.cpp$")
  add_compile_options(-Wa,-mbig-obj)
  link_libraries(windows_resources)
  if(CMAKE_CROSSCOMPILING)
    set(drive Z:) # Where Wine has the files of its host.
  endif()
else()
  set(only_on_unix "^$")
  add_library(failing_disk MODULE tools/failing_disk.cpp)
endif()

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC lightbench_core GTest::gmock rapidcheck)
target_compile_definitions(test_support PUBLIC
  LIGHTBENCH_PROGRAM="${drive}$<TARGET_FILE:lightbench>" LIGHTBENCH_SOURCE="${drive}${CMAKE_SOURCE_DIR}")
target_precompile_headers(test_support PRIVATE ${common_headers})
set_source_files_properties(support/reference.cpp support/reference_layers.cpp
  PROPERTIES COMPILE_OPTIONS -O2 SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON)
add_dependencies(test_support lightbench)

# A folder's tests go with the library that has a folder of that name. The command line's need no window.
foreach(library src ui)
  file(GLOB folders LIST_DIRECTORIES true RELATIVE ${CMAKE_SOURCE_DIR}/${library} ${CMAKE_SOURCE_DIR}/${library}/*)
  list(REMOVE_ITEM folders cli)
  list(TRANSFORM folders APPEND /*.cpp OUTPUT_VARIABLE ${library}_patterns)
endforeach()

# The linker keeps the first copy of each template. Unless the libraries come first, they would call the tests' slow ones.
function(link_first target)
  if(CMAKE_SYSTEM_NAME STREQUAL Linux)
    list(TRANSFORM ARGN REPLACE .+ "$<TARGET_FILE:\\0>" OUTPUT_VARIABLE files)
    target_link_options(${target} PRIVATE -Wl,--whole-archive ${files} -Wl,--no-whole-archive)
  endif()
endfunction()

file(GLOB core_test_sources CONFIGURE_DEPENDS ${src_patterns} cli/*.cpp)
list(FILTER core_test_sources EXCLUDE REGEX ${only_on_unix})
add_executable(core_tests main.cpp ${core_test_sources})
batch_by_folder(core_tests)
target_link_libraries(core_tests PRIVATE test_support OpenEXR::OpenEXR TIFF::TIFF draco::draco)
link_first(core_tests lightbench_core)
target_precompile_headers(core_tests PRIVATE ${common_headers} <gmock/gmock.h>)
target_compile_definitions(core_tests PRIVATE LIGHTBENCH_FAILING_DISK="${CMAKE_CURRENT_BINARY_DIR}/libfailing_disk.so")
if(TARGET failing_disk)
  add_dependencies(core_tests failing_disk)
endif()
gtest_discover_tests(core_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 120 NO_PRETTY_VALUES PROPERTIES TIMEOUT 600)

file(GLOB window_test_sources CONFIGURE_DEPENDS ${ui_patterns})
list(FILTER window_test_sources EXCLUDE REGEX ${only_on_unix})
add_executable(window_tests ${window_test_sources})
target_link_libraries(window_tests PRIVATE test_support lightbench_ui Qt6::Test ${CMAKE_DL_LIBS})
link_first(window_tests lightbench_ui lightbench_core)
target_precompile_headers(window_tests PRIVATE ${common_headers} <gmock/gmock.h> <QtWidgets> <QTest>)
if(WIN32) # Elsewhere each has a display, and so a keyboard focus, of its own.
  set(one_at_a_time RESOURCE_LOCK display)
endif()
foreach(profile software hardware)
  gtest_discover_tests(window_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 120 TEST_SUFFIX @${profile}
    PROPERTIES ${one_at_a_time} TIMEOUT 600 ENVIRONMENT LIGHTBENCH_PROFILE=${profile})
endforeach()
gtest_discover_tests(window_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 120 TEST_SUFFIX @200% TEST_FILTER *.TheViewportHasTheScreensOwnPixels
  PROPERTIES ${one_at_a_time} TIMEOUT 600 ENVIRONMENT QT_SCALE_FACTOR=2)

file(GLOB bench_sources CONFIGURE_DEPENDS bench/*.cpp)
add_executable(bench EXCLUDE_FROM_ALL ${bench_sources})
target_link_libraries(bench PRIVATE test_support lightbench_ui Qt6::Test)
link_first(bench lightbench_ui lightbench_core)

add_executable(write_thumbnails EXCLUDE_FROM_ALL tools/write_thumbnails.cpp)
target_link_libraries(write_thumbnails PRIVATE test_support lightbench_ui)

foreach(tool dump_shaders write_reference)
  add_executable(${tool} tools/${tool}.cpp)
  target_link_libraries(${tool} PRIVATE test_support)
endforeach()
