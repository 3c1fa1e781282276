add_library(limber_raster STATIC
  band.c box.c canvas.c draw.c huffman.c png.c run_packer.c samples.c shapes.c text.c triangle.c)
limber_configure_target(limber_raster)
target_include_directories(limber_raster PUBLIC ${PROJECT_SOURCE_DIR}/tools)
target_link_libraries(limber_raster PUBLIC limber_runtime m PRIVATE limber::stb limber::deflate)
# A fused multiply-add rounds differently, and one frame should be the same on every machine.
target_compile_options(limber_raster PRIVATE -ffp-contract=off -fno-math-errno)
