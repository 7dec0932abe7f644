# Runs the regression on a project's core for every push. Copy to .github/workflows/pcs.yml.
# It expects pcsgen among the project's npm dependencies, and the core's options in core.xco.
name: PCS regression

on: [push, pull_request]

jobs:
  regress:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: sudo apt-get update && sudo apt-get install -y iverilog
      - run: npm ci
      # For every legal core, put --all in the place of core.xco and add shards.
      - run: >
          npx pcsgen regress core.xco
          --shard ${{ matrix.shard }}/${{ strategy.job-total }}
          --seed ${{ github.run_number }}
          --junit regress.xml
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: regress-${{ matrix.shard }}
          path: regress.xml
