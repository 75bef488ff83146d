name: The README's commands

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  readme:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, macos-latest, windows-latest]
        rust: ["1.95", stable]
        # `--run` sets up as `cargo lab` does, and then runs the notebooks in place of a browser.
        command: [cargo lab --run, cargo test --all-features]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 90
    steps:
      # The tests compare stored files byte by byte.
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: rustup toolchain install ${{ matrix.rust }} --profile minimal --no-self-update
      - run: rustup default ${{ matrix.rust }}
      - run: ${{ matrix.command }}
