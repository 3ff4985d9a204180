# zlib, its minizip, and stb. Debian's sources of zlib lack the files that its own build needs for Windows.
cmake_minimum_required(VERSION 3.21)
project(SmallLibraries LANGUAGES C)

function(install_with_pkg_config library)
  set(file ${CMAKE_BINARY_DIR}/${library}.pc)
  list(JOIN ARGN " " further)
  file(WRITE ${file} "Name: ${library}\nDescription:\nVersion: 1\nCflags: -I${CMAKE_INSTALL_PREFIX}/include/${library}\n"
                     "Libs: -L${CMAKE_INSTALL_PREFIX}/lib -l${library} ${further}\n")
  install(TARGETS ${library})
  install(FILES ${file} DESTINATION lib/pkgconfig)
endfunction()

file(GLOB zlib_sources ${ZLIB_SOURCE}/*.c)
add_library(z STATIC ${zlib_sources})
target_include_directories(z PUBLIC ${ZLIB_SOURCE})
install(TARGETS z)
install(FILES ${ZLIB_SOURCE}/zlib.h ${ZLIB_SOURCE}/zconf.h DESTINATION include)

set(minizip ${ZLIB_SOURCE}/contrib/minizip)
add_library(minizip STATIC ${minizip}/ioapi.c ${minizip}/unzip.c)
target_link_libraries(minizip PRIVATE z)
install(FILES ${minizip}/ioapi.h ${minizip}/unzip.h DESTINATION include/minizip)
install_with_pkg_config(minizip -lz)

file(WRITE ${CMAKE_BINARY_DIR}/stb.c "#include <stb_image.h>\n#include <stb_rect_pack.h>\n")
add_library(stb STATIC ${CMAKE_BINARY_DIR}/stb.c)
target_compile_definitions(stb PRIVATE STB_IMAGE_IMPLEMENTATION STB_RECT_PACK_IMPLEMENTATION)
target_include_directories(stb PRIVATE ${CMAKE_INSTALL_PREFIX}/include/stb)
install_with_pkg_config(stb)
