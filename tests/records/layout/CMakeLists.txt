xlat_add_test(format_buffer SOURCES test_format_buffer.c)
xlat_add_fuzzer(format_buffer SOURCES fuzz_format_buffer.c
  ARGUMENTS -dict=${CMAKE_CURRENT_SOURCE_DIR}/buffers.dict)
