flotilla_library(flotilla_process
  SOURCES cpu_meter.cpp keeper.cpp process_tree.cpp subprocess.cpp LINK flotilla_formats)
