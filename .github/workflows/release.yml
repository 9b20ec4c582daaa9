# Drafts a GitHub release with a binary for each platform and one npm tarball that holds every addon.
# This workflow has never run. Only Linux x64 is tested, by .ci/run.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          # An old image, because a build needs at least the glibc that it was linked with.
          - { platform: linux-x64, runner: ubuntu-22.04 }
          - { platform: linux-arm64, runner: ubuntu-22.04-arm }
          - { platform: darwin-x64, runner: macos-15-intel }
          - { platform: darwin-arm64, runner: macos-15 }
          - { platform: win32-x64, runner: windows-2025, suffix: .exe }
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: rustup toolchain install 1.95 --profile minimal && rustup default 1.95
      - if: ${{ !startsWith(matrix.platform, 'linux') }}
        run: cargo build --locked --release
      - if: startsWith(matrix.platform, 'linux')
        run: |
          rustup component add llvm-tools
          bench/fetch-packages "$RUNNER_TEMP/packages" precision/second.txt
          scripts/build-trained "$RUNNER_TEMP/packages"
          install -D target/trained/release/symlint target/release/symlint
      - run: npm run build
        working-directory: npm
      - name: Check that both find a bug
        run: |
          for symlint in target/release/symlint "node npm/bin/symlint.js"; do
            report=$($symlint -f unix test-corpus/bugs/missing-symbol-export/bad || true)
            grep no-undefined-key <<< "$report"
          done
      - run: |
          cp target/release/symlint${{ matrix.suffix }} .
          tar -czf symlint-${{ matrix.platform }}.tar.gz symlint${{ matrix.suffix }} LICENSE
      - uses: actions/upload-artifact@v4
        with:
          name: binary-${{ matrix.platform }}
          path: symlint-${{ matrix.platform }}.tar.gz
          if-no-files-found: error
      - uses: actions/upload-artifact@v4
        with:
          name: addon-${{ matrix.platform }}
          path: npm/symlint.${{ matrix.platform }}.node
          if-no-files-found: error

  release:
    needs: build
    runs-on: ubuntu-22.04
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - uses: actions/download-artifact@v4
        with: { pattern: binary-*, path: dist, merge-multiple: true }
      - uses: actions/download-artifact@v4
        with: { pattern: addon-*, path: npm, merge-multiple: true }
      - run: node scripts/assemble.js && npm pack --ignore-scripts --pack-destination ../dist
        working-directory: npm
      - uses: actions/upload-artifact@v4
        with: { name: release, path: dist }
      - if: github.ref_type == 'tag'
        run: |
          test "$GITHUB_REF_NAME" = "v$(node npm/bin/symlint.js --version | cut -d ' ' -f 2)"
          gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes dist/*
        env:
          GH_TOKEN: ${{ github.token }}
