name: CI

on: [push, pull_request]

jobs:
  ci:
    runs-on: ubuntu-24.04
    timeout-minutes: 40
    env:
      # The outside vectors are not this project's to publish. The variable names a repository that
      # holds them. A fork has neither it nor the token, and a pull request from a fork has no token.
      HAS_SHARED: ${{ vars.SHARED_REPOSITORY != '' && secrets.SHARED_TOKEN != '' }}
    steps:
      - uses: actions/checkout@v4
        with:
          path: ltecheck
      - if: env.HAS_SHARED == 'true'
        uses: actions/checkout@v4
        with:
          repository: ${{ vars.SHARED_REPOSITORY }}
          token: ${{ secrets.SHARED_TOKEN }}
          path: shared
      - run: rustup default 1.95 && rustup component add clippy rustfmt
      - if: env.HAS_SHARED == 'true'
        run: ltecheck/.ci/run
      - if: env.HAS_SHARED != 'true'
        run: |
          echo "::warning::The checks against the outside vectors did not run. The end of the log names them."
          ltecheck/.ci/run --without-shared
