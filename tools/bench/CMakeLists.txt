add_library(limber_bench STATIC bench.c crowd.c loading.c race.c skinning.c)
limber_configure_target(limber_bench)
target_link_libraries(limber_bench PUBLIC limber_cli PRIVATE limber::cjson)
target_link_libraries(limber PRIVATE limber_bench)

# Benchmarks that need no rig. They are not installed.
foreach(name algebra large_mesh)
  add_executable(${name}_benchmark ${name}_benchmark.c)
  limber_configure_target(${name}_benchmark)
  target_link_libraries(${name}_benchmark PRIVATE limber_bench)
endforeach()
target_include_directories(large_mesh_benchmark PRIVATE ${PROJECT_SOURCE_DIR}/runtime/src)
# The paper counts scalar operations.
target_compile_options(algebra_benchmark PRIVATE -fno-tree-vectorize)
