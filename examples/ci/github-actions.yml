# A campaign in four shards, for a checkout of relaxcheck. The merged report decides.
name: relaxcheck
on: [push]

jobs:
  shard:
    runs-on: ubuntu-latest
    container: debian:12
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v4
      - run: scripts/gate --profile full --shard ${{ matrix.shard }}/4 --out out/${{ matrix.shard }}
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: shard-${{ matrix.shard }}
          path: out/${{ matrix.shard }}/report.json

  merge:
    needs: shard
    if: always()
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-*
          path: out
      - run: scripts/build && build/relaxcheck merge out/shard-* --out out/all
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: report
          path: out/all
