# Measures the papers' tables in shards, merges them, and checks them against results/papers.
name: Papers

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  bench:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      # A failed build must not cancel the other shards.
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with: { node-version: 22, cache: npm }
      - run: npm ci
      - name: Run this shard of every experiment
        env:
          SHARD: ${{ matrix.shard }}/${{ strategy.job-total }}
        run: |
          mapfile -t specs < <(find experiments -name '*.yaml' ! -name 'claims*' | sort)
          node bin/oodb-index.js bench "${specs[@]}" --shard "$SHARD" --out shards >/dev/null
      # A shard with a failed build still holds the rows of its other builds.
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: shard-${{ matrix.shard }}
          path: shards/*.json
          overwrite: true

  merge:
    needs: bench
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with: { node-version: 22, cache: npm }
      - run: npm ci
      - uses: actions/download-artifact@v8
        with: { pattern: shard-*, path: shards, merge-multiple: true }
      - name: Merge the shards
        run: node bin/oodb-index.js merge shards --out tables
      - name: Check the tables against the stored ones
        if: ${{ !cancelled() && hashFiles('tables/*.csv') != '' }}
        # The stored results also have the ledger's variants, which only reproduce runs.
        run: |
          mkdir stored
          for table in tables/*; do cp "results/papers/${table#tables/}" stored; done
          node bin/oodb-index.js compare stored tables --format markdown >>"$GITHUB_STEP_SUMMARY"
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with: { name: tables, path: tables, overwrite: true }
