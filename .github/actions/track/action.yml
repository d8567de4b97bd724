name: Track a solver with Flotilla
description: Judges a solver against the commit before the push, and keeps a history of it on a branch.

inputs:
  solver:
    description: The command that runs it, from the top of the repository.
    required: true
  build:
    description: A command that builds it there first.
  options:
    description: A TOML file of options for `flotilla compare`, such as its inputs and limits.
  accept:
    description: A pattern for the runs whose changes are meant.
  base:
    description: The commit to judge against, or none. By default, that before the push.
  history:
    description: The branch that a push adds its results to. Empty for none.
    default: flotilla-history

runs:
  using: composite
  steps:
    - name: Build Flotilla
      shell: bash
      run: |
        source "$GITHUB_ACTION_PATH/../../../scripts/setup.sh"
        install_for build
        build release flotilla

    - name: Judge the solver
      shell: bash
      env:
        SOLVER: ${{ inputs.solver }}
        BUILD: ${{ inputs.build }}
        OPTIONS: ${{ inputs.options }}
        ACCEPT: ${{ inputs.accept }}
        BASE: ${{ inputs.base }}
        HISTORY: ${{ github.event_name == 'push' && inputs.history || '' }}
      run: |
        git config --global --add safe.directory '*' # the submodules too
        "$GITHUB_ACTION_PATH/../../../scripts/track-solver" "$SOLVER" ${OPTIONS:+--options "$OPTIONS"}

    - name: Show what changed
      if: always()
      shell: bash
      run: cat flotilla-tracking/summary.md >>"$GITHUB_STEP_SUMMARY" || true
