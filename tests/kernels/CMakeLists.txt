xlat_add_test(bytes SOURCES test_bytes.c EVERY_KERNEL)
