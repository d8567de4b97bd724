flotilla_library(flotilla_verify
  SOURCES checker.cpp solvers.cpp
          check/rectangles.cpp check/retrace.cpp
          external/exec_solver.cpp external/subprocess.cpp
          model/canvas.cpp model/distance.cpp model/rebreak.cpp model/steps.cpp model/text.cpp
          model/walk.cpp
          oracles/exhaustive.cpp oracles/plain.cpp oracles/plain_bounds.cpp oracles/plain_search.cpp
          oracles/plain_space.cpp
  LINK flotilla::engine flotilla_corpora)
