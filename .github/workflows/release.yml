# Drafts a GitHub release with a binary and a wheel for each platform, and one npm tarball that holds every addon.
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
          # A build needs at least the glibc that it was linked with. These images have 2.28, as Node 20 needs.
          - { platform: linux-x64, runner: ubuntu-24.04, container: quay.io/pypa/manylinux_2_28_x86_64 }
          - { platform: linux-arm64, runner: ubuntu-24.04-arm, container: quay.io/pypa/manylinux_2_28_aarch64 }
          - { platform: darwin-x64, runner: macos-15-intel }
          - { platform: darwin-arm64, runner: macos-15 }
          - { platform: win32-x64, runner: windows-2025, suffix: .exe }
    runs-on: ${{ matrix.runner }}
    container: ${{ matrix.container }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 20
      - uses: dtolnay/rust-toolchain@master
        with: { toolchain: "1.95", components: llvm-tools }
      # Also leaves the binary in target/release.
      - run: pipx run maturin build --release --out dist ${{ matrix.container && '--compatibility manylinux_2_28' || '' }}
      - if: matrix.container
        run: |
          bench/fetch-packages "$RUNNER_TEMP/packages"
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
          tar -czf dist/symlint-${{ matrix.platform }}.tar.gz symlint${{ matrix.suffix }} LICENSE
      - uses: actions/upload-artifact@v6
        with:
          name: binary-${{ matrix.platform }}
          path: dist
          if-no-files-found: error
      - uses: actions/upload-artifact@v6
        with:
          name: addon-${{ matrix.platform }}
          path: npm/symlint.${{ matrix.platform }}.node
          if-no-files-found: error

  # For Alpine, and any Linux whose glibc is too old. Node cannot load a static addon, so there is none.
  static:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { platform: linux-x64-musl, runner: ubuntu-24.04, target: x86_64-unknown-linux-musl }
          - { platform: linux-arm64-musl, runner: ubuntu-24.04-arm, target: aarch64-unknown-linux-musl }
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v6
      - uses: dtolnay/rust-toolchain@master
        with: { toolchain: "1.95", targets: "${{ matrix.target }}" }
      - run: sudo apt-get update && sudo apt-get install --yes musl-tools
      - run: pipx run maturin build --release --out dist --target ${{ matrix.target }} --compatibility musllinux_1_2
      - name: Check that it is static and finds a bug
        run: |
          cp target/${{ matrix.target }}/release/symlint .
          file symlint | grep -E 'static(-pie|ally) linked'
          report=$(./symlint -f unix test-corpus/bugs/missing-symbol-export/bad || true)
          grep no-undefined-key <<< "$report"
      - run: tar -czf dist/symlint-${{ matrix.platform }}.tar.gz symlint LICENSE
      - uses: actions/upload-artifact@v6
        with:
          name: binary-${{ matrix.platform }}
          path: dist
          if-no-files-found: error

  release:
    needs: [build, static]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 20
      - uses: actions/download-artifact@v7
        with: { pattern: binary-*, path: dist, merge-multiple: true }
      - uses: actions/download-artifact@v7
        with: { pattern: addon-*, path: npm, merge-multiple: true }
      - run: node scripts/assemble.js && npm pack --ignore-scripts --pack-destination ../dist
        working-directory: npm
      - uses: actions/upload-artifact@v6
        with: { name: release, path: dist }
      - if: github.ref_type == 'tag'
        run: |
          test "$GITHUB_REF_NAME" = "v$(node npm/bin/symlint.js --version | cut -d ' ' -f 2)"
          gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes dist/*
        env:
          GH_TOKEN: ${{ github.token }}
