# The logic is in scripts/nightly. This file only moves folders between machines.
name: Nightly fuzzing

on:
  schedule:
    - cron: "17 0 * * *"
  workflow_dispatch:
    inputs:
      time:
        description: How long each shard fuzzes
        default: 4h

permissions:
  contents: read

# Two nights at once would each save a corpus that lacks the other's inputs.
concurrency:
  group: nightly

env:
  SHARDS: 4 # as many as the matrix has
  TIME: ${{ inputs.time || '4h' }}
  CORPUS_KEY: corpus-${{ github.run_id }}-${{ github.run_attempt }}

jobs:
  shard:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 350
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/cache/restore@v4
        with:
          path: nights/corpus
          key: ${{ env.CORPUS_KEY }}
          restore-keys: corpus-
      - run: scripts/install targets
      - run: >
          scripts/nightly shard "${{ matrix.shard }}/$SHARDS"
          --seed "$GITHUB_RUN_ID" --time "$TIME" --out nights/shard
      - if: always()
        uses: actions/upload-artifact@v4
        with:
          name: shard-${{ matrix.shard }}
          path: nights/shard
          if-no-files-found: error
          overwrite: true

  finish:
    needs: shard
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v4
      - uses: actions/cache/restore@v4
        with:
          path: nights/corpus
          key: ${{ env.CORPUS_KEY }}
          restore-keys: corpus-
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-*
          path: nights/shards
      # The report tries the known findings again.
      - run: scripts/install targets
      - run: scripts/nightly finish "$SHARDS" --out nights/night nights/shards/*
      - name: Upload the findings and the report
        if: always()
        uses: actions/upload-artifact@v4
        with:
          name: night
          path: nights/night
          if-no-files-found: error
          overwrite: true
      - name: Save the corpus
        if: always()
        uses: actions/cache/save@v4
        with:
          path: nights/corpus
          key: ${{ env.CORPUS_KEY }}
      # A save that fails only warns.
      - name: Fail unless the corpus was saved
        if: always()
        uses: actions/cache/restore@v4
        with:
          path: nights/corpus
          key: ${{ env.CORPUS_KEY }}
          lookup-only: true
          fail-on-cache-miss: true
