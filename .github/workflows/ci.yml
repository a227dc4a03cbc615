name: CI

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
  check:
    runs-on: ubuntu-latest
    # The oldest Rust that we support, and Debian 12 for GHC 9.0, whose API the Haskell oracles use.
    container: rust:1.95-bookworm
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      # The release of VS Code that the tests run needs this version.
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: .ci/run
