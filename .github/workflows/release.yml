name: Binaries and wheels

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-22.04, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.10"
      - run: rustup update stable
      - run: cargo build --locked --release
      - run: target/release/codebounds bound 'A3(12,4)' --out out
      - run: python python/check.py out
      - uses: PyO3/maturin-action@v1
        with:
          args: --release --out dist
          manylinux: "2_28"
      - run: pip install dist/*.whl
      - run: python -c "import codebounds; assert codebounds.best('A3(12,4)', 'quick').bound == 6839"
      - uses: actions/upload-artifact@v4
        with:
          name: codebounds-${{ runner.os }}-${{ runner.arch }}
          path: |
            dist/*.whl
            target/release/codebounds
            target/release/codebounds.exe
