# epdsim_embed(SYMBOL FILES...) writes SYMBOL.c into the current binary folder. It defines
# `const EmbeddedFile SYMBOL[]` (see core/base/embedded.h), in the order of the files.
function(epdsim_embed symbol)
  set(arrays "")
  set(entries "")
  set(index 0)
  foreach(path IN LISTS ARGN)
    cmake_path(ABSOLUTE_PATH path)
    cmake_path(GET path STEM LAST_ONLY name)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
    file(READ ${path} digits HEX)
    string(REGEX REPLACE "(..)" "0x\\1," bytes "${digits}")
    string(APPEND arrays "static const uint8_t file${index}[] = {${bytes}0};\n")
    string(APPEND entries "    {\"${name}\", file${index}, sizeof file${index} - 1},\n")
    math(EXPR index "${index} + 1")
  endforeach()
  file(CONFIGURE OUTPUT ${symbol}.c @ONLY CONTENT
       "#include \"core/base/embedded.h\"\n@arrays@const EmbeddedFile @symbol@[] = {\n@entries@    {0},\n};\n")
endfunction()
