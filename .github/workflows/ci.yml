name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

defaults:
  run:
    shell: bash

jobs:
  ci:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 45
    steps:
      - name: Install git, so that the checkout has its history
        run: |
          apt-get update
          apt-get install -y --no-install-recommends ca-certificates git
          git config --global --add safe.directory '*'

      - uses: actions/checkout@v4
        with:
          fetch-depth: 0

      - name: Build, test, lint, and judge costs and counts against the committed baseline
        run: .ci/run

      - name: Time the pull request against its base
        if: github.event_name == 'pull_request'
        env:
          BASE: ${{ github.event.pull_request.base.sha }}
        run: |
          git worktree add "$RUNNER_TEMP/base" "$BASE"
          (cd "$RUNNER_TEMP/base" && cmake --preset release &&
            cmake --build --preset release --target flotilla --parallel "$(nproc)")
          scripts/compare-builds --times-only "$RUNNER_TEMP/base/build/flotilla" build/flotilla \
            build/timing

      - uses: actions/cache@v4
        if: github.event_name == 'push'
        with:
          path: build/history
          key: history-${{ github.sha }}
          restore-keys: history-

      - name: Add to the history
        if: github.event_name == 'push'
        run: build/flotilla track build/baseline --history build/history/history.jsonl

      - name: Show what changed
        if: always()
        run: cat build/baseline/summary.md build/timing/summary.md >>"$GITHUB_STEP_SUMMARY" || true

      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: performance
          path: |
            build/baseline
            build/timing
            build/history
