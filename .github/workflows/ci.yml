name: CI

on: [push, pull_request]

jobs:
  ci:
    runs-on: ubuntu-24.04
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
        with:
          path: ltecheck
      # The outside vectors are not this project's to publish. The variable names a repository that holds them.
      - uses: actions/checkout@v4
        with:
          repository: ${{ vars.SHARED_REPOSITORY }}
          token: ${{ secrets.SHARED_TOKEN }}
          path: shared
      - run: rustup default 1.95 && rustup component add clippy rustfmt
      - run: ltecheck/.ci/run
