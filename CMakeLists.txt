cmake_minimum_required(VERSION 3.21)
project(Lightbench VERSION 0.1.0 DESCRIPTION "A lighting workbench" LANGUAGES C CXX)

option(LIGHTBENCH_TESTS "Build the tests" OFF)
option(LIGHTBENCH_HLSL "Read HLSL, if glslang was built with its HLSL reader" ON)
option(LIGHTBENCH_WERROR "Treat compiler warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
# Files are compiled in batches, which parses the big headers once for many and halves a first build.
option(CMAKE_UNITY_BUILD "Compile in batches" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 13 CACHE STRING "Files in a batch")
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets OpenGLWidgets Concurrent Svg)
find_package(glm REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(tl-expected REQUIRED)
find_package(meshoptimizer REQUIRED)
find_package(OpenEXR REQUIRED)
find_package(TIFF REQUIRED)
find_package(ZLIB REQUIRED)
find_package(embree REQUIRED)
find_package(draco REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(Threads REQUIRED) # glslang's package forgets to ask for it.
find_package(glslang REQUIRED CONFIG)
find_package(spirv_cross_core REQUIRED)
find_package(spirv_cross_glsl REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(Assimp REQUIRED IMPORTED_TARGET assimp)
pkg_check_modules(Epoxy REQUIRED IMPORTED_TARGET epoxy)
pkg_check_modules(Stb REQUIRED IMPORTED_TARGET stb)
pkg_check_modules(Meshes REQUIRED IMPORTED_TARGET libzip pugixml)

if(NOT MSVC)
  add_compile_options(-Wall -Wextra $<$<BOOL:${LIGHTBENCH_WERROR}>:-Werror>)
  # Scene values are built with designated initializers that leave the defaults alone.
  add_compile_options(-Wno-missing-field-initializers)
  # Qt asks for position-independent code, in which GCC would otherwise inline no function that has a public name.
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
  # From version 13 on, GCC raises these wrongly: in std::variant, in std::vector, and for any reference that a
  # function returns after it was given a temporary.
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 13)
    add_compile_options(-Wno-maybe-uninitialized -Wno-stringop-overflow -Wno-dangling-reference)
  endif()
endif()
# GLM 1.0 wants the second for its gtx headers.
add_compile_definitions(QT_NO_KEYWORDS GLM_ENABLE_EXPERIMENTAL)

# A batch stays within a folder, so that a new file shifts only its neighbours' batches.
function(batch_by_folder target)
  if(CMAKE_UNITY_BUILD_BATCH_SIZE EQUAL 0) # The whole library is one batch.
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "\\.cpp$")
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME folder)
    list(LENGTH files_in_${folder} earlier)
    list(APPEND files_in_${folder} ${source})
    math(EXPR batch "${earlier} / ${CMAKE_UNITY_BUILD_BATCH_SIZE}")
    if(folder STREQUAL "trace") # One batch, so that the steps of a path are inlined into each other.
      set(batch 0)
    endif()
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder}_${batch})
  endforeach()
endfunction()

# A library of its own, so that a system's headers and their macros reach no other code.
if(WIN32)
  file(GLOB system_sources CONFIGURE_DEPENDS src/system/windows/*.cpp)
  add_link_options(-Wl,--stack,8388608) # As much as a thread has on Linux.
  add_compile_definitions(NOMINMAX)
else()
  file(GLOB system_sources CONFIGURE_DEPENDS src/system/posix/*.cpp)
endif()
add_library(lightbench_system STATIC ${system_sources})
target_include_directories(lightbench_system PUBLIC src)
target_link_libraries(lightbench_system PUBLIC Qt6::Core PRIVATE $<IF:$<BOOL:${WIN32}>,opengl32,PkgConfig::Epoxy>)

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS src/*.cpp)
list(FILTER core_sources EXCLUDE REGEX "/src/system/[a-z]+/[a-z_]+\\.cpp$")
add_library(lightbench_core STATIC ${core_sources})
batch_by_folder(lightbench_core)
target_link_libraries(lightbench_core
  PUBLIC lightbench_system Qt6::Gui Qt6::Svg Qt6::Concurrent glm::glm nlohmann_json::nlohmann_json tl::expected
    PkgConfig::Epoxy
  PRIVATE PkgConfig::Meshes PkgConfig::Assimp PkgConfig::Stb meshoptimizer::meshoptimizer OpenEXR::OpenEXR TIFF::TIFF
    ZLIB::ZLIB embree Eigen3::Eigen draco::draco glslang::SPIRV glslang::glslang glslang::glslang-default-resource-limits
    spirv-cross-glsl spirv-cross-core)
pkg_check_modules(SpirvTools REQUIRED SPIRV-Tools)
target_link_libraries(lightbench_core PRIVATE ${SpirvTools_LDFLAGS})
if(WIN32) # Debian's glslang leaves it to the program to link these.
  target_link_libraries(glslang::glslang INTERFACE ${SpirvTools_LDFLAGS})
endif()
# glslang has deprecated its HLSL reader, and may be built without it.
include(CheckCXXSourceCompiles)
set(CMAKE_REQUIRED_LIBRARIES glslang::glslang)
set(CMAKE_REQUIRED_DEFINITIONS -DENABLE_HLSL)
check_cxx_source_compiles("#include <glslang/Public/ShaderLang.h>
  int main() { glslang::TShader(EShLangVertex).setHlslIoMapping(true); }" GLSLANG_READS_HLSL)
if(LIGHTBENCH_HLSL AND GLSLANG_READS_HLSL)
  set_source_files_properties(src/programs/translate/compiler.cpp PROPERTIES COMPILE_DEFINITIONS ENABLE_HLSL)
endif()
# Nothing reads errno after a square root, and checking for it costs the tracer time.
target_compile_options(lightbench_core PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-fno-math-errno>)
set(common_headers <QtCore> <QImage> <glm/glm.hpp> <nlohmann/json.hpp> <tl/expected.hpp>)
target_precompile_headers(lightbench_core PRIVATE ${common_headers})

file(GLOB_RECURSE built_in_files CONFIGURE_DEPENDS RELATIVE ${CMAKE_SOURCE_DIR} shaders/* resources/*)
qt_add_resources(lightbench_core built_in PREFIX / FILES ${built_in_files})

file(GLOB_RECURSE ui_sources CONFIGURE_DEPENDS ui/*/*.cpp ui/*/*.h)
add_library(lightbench_ui STATIC ${ui_sources})
batch_by_folder(lightbench_ui)
set_target_properties(lightbench_ui PROPERTIES AUTOMOC ON)
target_include_directories(lightbench_ui PUBLIC ui)
target_compile_definitions(lightbench_ui PRIVATE LIGHTBENCH_VERSION="${PROJECT_VERSION}")
target_link_libraries(lightbench_ui PUBLIC lightbench_core Qt6::Widgets Qt6::OpenGLWidgets)
target_precompile_headers(lightbench_ui PRIVATE ${common_headers} <QtWidgets>)
file(GLOB_RECURSE manual CONFIGURE_DEPENDS RELATIVE ${CMAKE_SOURCE_DIR} docs/*)
qt_add_resources(lightbench_ui manual PREFIX /manual FILES README.md ${manual})
# No hot loop is in there.
target_compile_options(lightbench_ui PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Og>)
# Qt's OpenGL headers and libepoxy exclude each other, and so do glslang's and SPIRV-Cross's copies of spirv.hpp.
set_source_files_properties(src/gl/context.cpp src/programs/translate/compiler.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_executable(lightbench ui/main.cpp)
target_link_libraries(lightbench PRIVATE lightbench_ui)

add_subdirectory(packaging)
add_subdirectory(tests/fuzz)
if(LIGHTBENCH_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
