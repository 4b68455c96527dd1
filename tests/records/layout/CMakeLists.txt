xlat_add_test(format_buffer SOURCES test_format_buffer.c)
xlat_add_fuzzer(format_buffer SOURCES fuzz_format_buffer.c
  ARGUMENTS -dict=${CMAKE_CURRENT_SOURCE_DIR}/buffers.dict)

foreach(name copybook choices fdt)
  xlat_add_test(${name} SOURCES test_${name}.c outline.c)
endforeach()
foreach(name copybook fdt)
  xlat_add_fuzzer(${name} SOURCES fuzz_${name}.c sound_tree.c
    ARGUMENTS -dict=${CMAKE_CURRENT_SOURCE_DIR}/${name}s.dict)
endforeach()
