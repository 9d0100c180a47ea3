# Fails a change that adds a dependency cycle. Copy this file to
# .github/workflows/cycles.yml, and change GRAPH to a command that prints your graph.
# Make the list of known cycles once, and commit it:
#   sh -c "$GRAPH" | certify solve - --arcs --why > allowed.tsv
name: cycles

on: [push, pull_request]

permissions:
  contents: read

env:
  GRAPH: npx --yes madge --json src
  CERTIFY: github.com/pdfvs/pdfvs/certify@latest

jobs:
  cycles:
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-go@v6
        with:
          go-version: stable
          cache: false
      - run: go install "$CERTIFY"
      - run: sh -c "$GRAPH" > "$RUNNER_TEMP/graph"
      - run: certify cycles "$RUNNER_TEMP/graph" --arcs --allow allowed.tsv
