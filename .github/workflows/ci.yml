name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

# Each push has a group of its own, since a run that waits in a group is dropped for a later one.
concurrency:
  group: ${{ github.workflow }}-${{ github.event_name == 'push' && github.sha || github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

defaults:
  run:
    shell: bash

jobs:
  ci:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 45
    permissions:
      contents: write # for the branch that holds the history
    steps:
      - name: Install git, so that the checkout has its history
        run: |
          apt-get update
          apt-get install -y --no-install-recommends ca-certificates git
          git config --global --add safe.directory '*'

      - uses: actions/checkout@v6
        with:
          fetch-depth: 0

      - name: Build, test, lint, and judge costs and counts against the committed baseline
        run: .ci/run

      # The checkout is the merge of the pull request into its first parent.
      - name: Time the pull request against its base
        if: github.event_name == 'pull_request'
        run: |
          scripts/compare-builds --times-only HEAD^1 build/flotilla build/timing

      - name: Add to the history, even after a failure
        if: always() && github.event_name == 'push' && hashFiles('build/baseline/results.jsonl') != ''
        run: scripts/save-history flotilla-history build/baseline

      - name: Show what changed
        if: always()
        run: cat build/baseline/summary.md build/timing/summary.md >>"$GITHUB_STEP_SUMMARY" || true

      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: performance
          path: |
            build/baseline
            build/timing
