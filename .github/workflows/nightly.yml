# The logic is in `matchsmith nightly`. This file only moves folders between machines.
#
# By default a night takes 120 runner-minutes of fuzzing, and three builds. Its jobs time out at 365
# runner-minutes in all. SHARDS and TIME below change that, and each run's page gives its own figures.
name: Nightly fuzzing

on:
  schedule:
    - cron: "17 0 * * *"
  workflow_dispatch:
    inputs:
      time:
        description: How long each shard fuzzes, at most 5h (default 1h)
      shards:
        description: How many machines fuzz at once (default 2)

permissions:
  contents: read

# Two nights at once would each save a corpus that lacks the other's inputs.
concurrency:
  group: nightly

env:
  SHARDS: ${{ inputs.shards || 2 }}
  TIME: ${{ inputs.time || '1h' }}
  CORPUS_KEY: corpus-${{ github.run_id }}-${{ github.run_attempt }}

jobs:
  plan:
    runs-on: ubuntu-latest
    timeout-minutes: 5
    outputs:
      shards: ${{ steps.plan.outputs.shards }}
      shard-minutes: ${{ steps.plan.outputs.shard-minutes }}
      finish-minutes: ${{ steps.plan.outputs.finish-minutes }}
    steps:
      - uses: actions/checkout@v5
      - id: plan
        run: scripts/plan-night "$SHARDS" "$TIME" >>"$GITHUB_OUTPUT"

  shard:
    needs: plan
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: ${{ fromJSON(needs.plan.outputs.shard-minutes) }}
    strategy:
      fail-fast: false
      matrix:
        shard: ${{ fromJSON(needs.plan.outputs.shards) }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/cache/restore@v5
        with:
          path: nights/corpus
          key: ${{ env.CORPUS_KEY }}
          restore-keys: corpus-
      - run: scripts/install targets
      - run: >
          scripts/nightly shard "${{ matrix.shard }}/$SHARDS"
          --seed "$GITHUB_RUN_ID" --time "$TIME" --out nights/shard
      - if: always()
        uses: actions/upload-artifact@v7
        with:
          name: shard-${{ matrix.shard }}
          path: nights/shard
          if-no-files-found: error
          overwrite: true

  finish:
    needs: [plan, shard]
    if: ${{ !cancelled() && needs.plan.result == 'success' }}
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: ${{ fromJSON(needs.plan.outputs.finish-minutes) }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/cache/restore@v5
        with:
          path: nights/corpus
          key: ${{ env.CORPUS_KEY }}
          restore-keys: corpus-
      - uses: actions/download-artifact@v8
        with:
          pattern: shard-*
          path: nights/shards
      # The report tries the known findings again.
      - run: scripts/install targets
      # A lone artifact is unpacked into the folder itself, and several into a subfolder each.
      - run: scripts/nightly finish "$SHARDS" --out nights/night nights/shards nights/shards/*
      - name: Upload the findings and the report
        if: always()
        uses: actions/upload-artifact@v7
        with:
          name: night
          path: nights/night
          if-no-files-found: error
          overwrite: true
      - name: Save the corpus
        if: always()
        uses: actions/cache/save@v5
        with:
          path: nights/corpus
          key: ${{ env.CORPUS_KEY }}
      # A save that fails only warns.
      - name: Fail unless the corpus was saved
        if: always()
        uses: actions/cache/restore@v5
        with:
          path: nights/corpus
          key: ${{ env.CORPUS_KEY }}
          lookup-only: true
          fail-on-cache-miss: true
