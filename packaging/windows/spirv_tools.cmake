# SPIRV-Tools precompiles its headers only under Visual Studio. Doing so here too saves much of its build.
cmake_language(DEFER CALL target_precompile_headers SPIRV-Tools-static PRIVATE ${PROJECT_SOURCE_DIR}/source/pch_source.h)
cmake_language(DEFER CALL target_precompile_headers SPIRV-Tools-opt PRIVATE ${PROJECT_SOURCE_DIR}/source/opt/pch_source_opt.h)
