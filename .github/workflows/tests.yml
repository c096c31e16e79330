name: Tests

on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        # The oldest Node.js that the package supports, and a current one.
        node: ['20.19', '24']
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with: { node-version: '${{ matrix.node }}', cache: npm }
      - run: npm ci --ignore-scripts
      - run: npm run typecheck
      - run: npm run lint
      - run: npm test
      - name: The long tests too, on one version
        if: matrix.node == '20.19'
        run: |
          sudo apt-get update -qq
          sudo apt-get install -y -qq postgresql pgbouncer
          LONG_TESTS=1 npm test
