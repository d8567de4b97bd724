# As .github/workflows/track.yml in your solver's repository. OWNER is whoever hosts your Flotilla.
on: [push, pull_request]
permissions: {contents: write}
jobs:
  track:
    runs-on: ubuntu-latest
    container: buildpack-deps:bookworm
    steps:
      - uses: actions/checkout@v6
        with: {fetch-depth: 0, submodules: recursive}
      - uses: OWNER/flotilla/.github/actions/track@main
        with: {solver: python3 my_solver.py}
