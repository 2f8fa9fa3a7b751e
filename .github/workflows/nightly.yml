name: Nightly

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  shard:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v4
        with:
          # The gate builds an earlier revision.
          fetch-depth: 0
      - uses: Swatinem/rust-cache@v2
        with:
          workspaces: |
            .
            fuzz
      - uses: actions/cache/restore@v4
        with:
          path: fuzz/corpus
          key: corpus-${{ matrix.shard }}-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: corpus-${{ matrix.shard }}-
      - run: scripts/nightly --seed ${{ github.run_id }} --shard ${{ matrix.shard }}/${{ strategy.job-total }} 45m
      - if: always()
        run: cat nightly/summary.md >> "$GITHUB_STEP_SUMMARY"
      - run: scripts/prune
      # Saved after a finding too, which the plain cache action would not do.
      - if: always()
        uses: actions/cache/save@v4
        with:
          path: fuzz/corpus
          key: corpus-${{ matrix.shard }}-${{ github.run_id }}-${{ github.run_attempt }}
      - if: always()
        uses: actions/upload-artifact@v4
        with:
          name: nightly-${{ matrix.shard }}
          path: nightly

  merge:
    needs: shard
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: Swatinem/rust-cache@v2
      - uses: actions/download-artifact@v4
        with:
          path: parts
      - run: cargo run --locked --release -- merge parts/*/shards/exhaust-*.jsonl
      - if: ${{ !cancelled() }}
        run: cargo run --locked --release -- merge parts/*/shards/diff-*.jsonl
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: findings
          path: findings
          if-no-files-found: ignore
