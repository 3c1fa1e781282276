limber_add_test(convert SOURCES test_convert.c LIBRARIES limber_test_harness)
