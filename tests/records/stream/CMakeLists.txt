set(model model.c model_tree.c ../framing/pump.c)
xlat_add_test(shapes SOURCES test_shapes.c ${model})
xlat_add_test(shape_properties SOURCES test_shape_properties.c ${model} EVERY_KERNEL)
xlat_add_fuzzer(shapes SOURCES fuzz_shapes.c ${model} RUNS 20000 ARGUMENTS -max_len=400 -len_control=0)

if(NOT APPLE)
  xlat_add_test(stream_memory SOURCES test_stream_memory.c ${model}
    LIBRARIES -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free)
endif()
