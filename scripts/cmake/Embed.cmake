# embed_files(TARGET SYMBOL FILE...) compiles the files into TARGET as `const EmbeddedFile SYMBOL[]`
# (src/base/embedded.h). The build runs this same file as a script to write the table.
if(CMAKE_SCRIPT_MODE_FILE)
  set(text "#include \"base/embedded.h\"\n")
  set(index 0)
  foreach(path IN LISTS FILES)
    file(READ ${path} bytes HEX)
    string(REGEX REPLACE "(..)" "0x\\1," bytes "${bytes}")
    get_filename_component(name ${path} NAME_WE)
    string(APPEND text "static const unsigned char file${index}[] = {${bytes}0};\n")
    string(APPEND rows "{\"${name}\", (const char *)file${index}, sizeof file${index} - 1},\n")
    math(EXPR index "${index} + 1")
  endforeach()
  file(WRITE ${OUTPUT} "${text}const EmbeddedFile ${SYMBOL}[] = {\n${rows}{0}};\n")
  return()
endif()

function(embed_files target symbol)
  set(output ${PROJECT_BINARY_DIR}/generated/${symbol}.c)
  add_custom_command(
    OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -DSYMBOL=${symbol} -DOUTPUT=${output} "-DFILES=${ARGN}" -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
    DEPENDS ${ARGN} ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
    VERBATIM)
  target_sources(${target} PRIVATE ${output})
endfunction()
