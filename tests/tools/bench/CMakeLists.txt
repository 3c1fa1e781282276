limber_add_test(bench SOURCES test_bench.c LIBRARIES limber_test_harness limber_bench)
