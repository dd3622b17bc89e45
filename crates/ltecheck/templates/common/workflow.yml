# Set the repository variable LTECHECK to what pip should install: the URL of ltecheck's wheel,
# or git+ and the URL of its repository, which takes some minutes to build.
# If the adapter is not at the top of your repository, move this file's folders there and set
# working-directory.
name: LTE conformance

on: [push, pull_request]

jobs:
  ltecheck:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: pip install "${LTECHECK:?set the repository variable LTECHECK}"
        env:
          LTECHECK: ${{ vars.LTECHECK }}
      - run: @SETUP@
      - run: @COMMAND@
        working-directory: .
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: ltecheck
          path: "**/ltecheck.xml"
