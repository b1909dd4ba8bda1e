# A campaign in four shards, with relaxcheck as the submodule relaxcheck. The merged report decides.
name: relaxcheck
on: [push]

jobs:
  shard:
    runs-on: ubuntu-latest
    container: buildpack-deps:bookworm  # Debian 12, with git and python3
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v7
        with:
          submodules: recursive
      - uses: ./relaxcheck
        with:
          run: relaxcheck verify --profile full --shard ${{ matrix.shard }}/4 --out out
          artifact: shard-${{ matrix.shard }}

  merge:
    needs: shard
    if: always()
    runs-on: ubuntu-latest
    container: buildpack-deps:bookworm
    steps:
      - uses: actions/checkout@v7
        with:
          submodules: recursive
      - uses: actions/download-artifact@v8
        with:
          pattern: shard-*
          path: shards
      - uses: ./relaxcheck
        with:
          run: relaxcheck merge shards/* --out out
