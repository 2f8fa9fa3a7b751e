name: Nightly

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:

permissions:
  contents: read

env:
  RUSTUP_TOOLCHAIN: 1.95.0

jobs:
  shard:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    permissions:
      contents: read
      # For the copy of the corpus that an earlier run has uploaded.
      actions: read
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v7
        with:
          # The gate builds an earlier revision.
          fetch-depth: 0
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - uses: Swatinem/rust-cache@v2
        with:
          workspaces: |
            .
            fuzz
      - id: cache
        uses: actions/cache/restore@v6
        with:
          path: fuzz/corpus
          key: corpus-${{ matrix.shard }}-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: corpus-${{ matrix.shard }}-
      - if: steps.cache.outputs.cache-matched-key == ''
        run: .ci/restore-corpus corpus-${{ matrix.shard }}
        env:
          GH_TOKEN: ${{ github.token }}
      - run: scripts/nightly --seed ${{ github.run_id }} --shard ${{ matrix.shard }}/${{ strategy.job-total }} 45m
      - if: always() && hashFiles('nightly/summary.md') != ''
        run: cat nightly/summary.md >> "$GITHUB_STEP_SUMMARY"
      - if: always()
        uses: actions/upload-artifact@v7
        with:
          name: nightly-${{ matrix.shard }}
          path: nightly
          overwrite: true
      - id: prune
        if: ${{ !cancelled() }}
        run: scripts/prune
      # Saved after a finding too, which the plain cache action would not do.
      - if: ${{ !cancelled() && steps.prune.outcome == 'success' }}
        uses: actions/cache/save@v6
        with:
          path: fuzz/corpus
          key: corpus-${{ matrix.shard }}-${{ github.run_id }}-${{ github.run_attempt }}
      # A cache goes after 7 unused days.
      - if: ${{ !cancelled() && steps.prune.outcome == 'success' }}
        uses: actions/upload-artifact@v7
        with:
          name: corpus-${{ matrix.shard }}
          path: fuzz/corpus
          retention-days: 90
          overwrite: true

  merge:
    needs: shard
    if: ${{ !cancelled() }}
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v7
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - uses: Swatinem/rust-cache@v2
      - uses: actions/download-artifact@v8
        with:
          pattern: nightly-*
          path: parts
      - run: cargo run --locked --release -- merge parts/*/shards/exhaust-*.jsonl
      - if: ${{ !cancelled() }}
        run: cargo run --locked --release -- merge parts/*/shards/diff-*.jsonl
      - if: failure()
        uses: actions/upload-artifact@v7
        with:
          name: findings
          path: findings
          if-no-files-found: ignore
          overwrite: true
