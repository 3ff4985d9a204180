enable_language(RC)
set(svg ${PROJECT_SOURCE_DIR}/resources/icons/lightbench.svg)
foreach(side 16 24 32 48 256)
  execute_process(COMMAND rsvg-convert -w ${side} -h ${side} -o ${CMAKE_CURRENT_BINARY_DIR}/${side}.png ${svg}
                  COMMAND_ERROR_IS_FATAL ANY)
endforeach()
execute_process(COMMAND icotool -c -o lightbench.ico 16.png 24.png 32.png 48.png -r 256.png
                WORKING_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR} COMMAND_ERROR_IS_FATAL ANY)
configure_file(lightbench.rc.in lightbench.rc @ONLY)
add_library(windows_resources OBJECT ${CMAKE_CURRENT_BINARY_DIR}/lightbench.rc)

target_link_libraries(lightbench PRIVATE windows_resources)
set_target_properties(lightbench PROPERTIES WIN32_EXECUTABLE ON qt_no_entrypoint ON)

add_executable(console_launcher console_launcher.cpp)
target_link_options(console_launcher PRIVATE -static)
set_target_properties(console_launcher PROPERTIES OUTPUT_NAME lightbench SUFFIX .com
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_dependencies(lightbench console_launcher)
