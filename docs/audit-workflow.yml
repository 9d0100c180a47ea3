# Audits a solver on every push, in four shards. Copy this file to
# .github/workflows/audit.yml, and change BUILD and SOLVER.
name: audit

on: [push, pull_request]

permissions:
  contents: read

env:
  BUILD: make
  SOLVER: ./my-solver
  CERTIFY: github.com/pdfvs/pdfvs/certify@latest

jobs:
  shard:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-go@v6
        with:
          go-version: stable
          cache: false
      - run: go install "$CERTIFY"
      - run: sh -c "$BUILD"
      - name: Audit
        # Exit code 1 means a fault, which the merge job reports.
        run: |
          mkdir -p audit-faults
          certify audit --solver "$SOLVER" --seed ${{ github.run_number }} --runs 20000 \
            --shard ${{ matrix.shard }}/${{ strategy.job-total }} \
            --json > audit-faults/shard-${{ matrix.shard }}.json || [ $? -eq 1 ]
      - uses: actions/upload-artifact@v4
        with:
          name: audit-${{ matrix.shard }}
          path: audit-faults

  merge:
    needs: shard
    runs-on: ubuntu-latest
    steps:
      - uses: actions/setup-go@v6
        with:
          go-version: stable
          cache: false
      - run: go install "$CERTIFY"
      - uses: actions/download-artifact@v5
        with:
          pattern: audit-*
          path: audit-faults
          merge-multiple: true
      - run: certify audit merge audit-faults/shard-*.json
