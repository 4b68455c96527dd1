xlat_add_test(builtin_tables SOURCES test_builtin.c)
xlat_add_test(table_files SOURCES test_table_files.c)
xlat_add_test(table_export SOURCES test_table_export.c)
xlat_add_fuzzer(table SOURCES fuzz_table.c ARGUMENTS -dict=${CMAKE_CURRENT_SOURCE_DIR}/tables.dict)
