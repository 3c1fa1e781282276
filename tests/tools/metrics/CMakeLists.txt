foreach(name distortion jumps thickness)
  limber_add_test(metrics_${name} SOURCES test_${name}.c arm.c LIBRARIES limber_metrics)
endforeach()
