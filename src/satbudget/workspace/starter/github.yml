name: satbudget

on: [push, pull_request]

permissions:
  contents: read

env:
  # What pip installs: a git URL (git+https://...) or the path of a wheel in this repository.
  SATBUDGET_SOURCE: @SOURCE@

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0   # for `check --since` and `history`
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: pip install "${SATBUDGET_SOURCE:?set it at the top of this workflow}"
      - name: Judge the requirements
        run: satbudget check --format github --fail-on stale
      - name: Write the reports
        if: ${{ !cancelled() }}
        run: for mission in models/*/mission.yaml; do satbudget report "$mission"; done
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: reports
          path: reports/
