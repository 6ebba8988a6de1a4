# The harnesses are one library. The test replays inputs/ through it; ./run links it to libFuzzer.
option(LCD_FUZZ "Build the libFuzzer program, which needs clang" OFF)

add_library(fuzz-harnesses OBJECT fuzz.c data-files.c numbers.c replies.c scans.c tables.c
                                  workbook.c)
target_link_libraries(fuzz-harnesses PUBLIC station)
# A fuzzed file can name any other, so fuzz.c stands before the reader.
target_link_options(fuzz-harnesses INTERFACE LINKER:--wrap=lcd_source_file_read)

lcd_add_test(fuzz-replay test-replay.c)
target_link_libraries(fuzz-replay PRIVATE fuzz-harnesses)
lcd_add_test(fuzz-limits test-limits.c workbook.c)

if(LCD_FUZZ)
  add_executable(fuzzer fuzzer.c)
  target_link_libraries(fuzzer PRIVATE fuzz-harnesses)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
else()
  target_sources(fuzz-replay PRIVATE fuzzer.c) # so that it is always compiled and linted
endif()
