#!/bin/sh
# Unpacks the benchmarks' peers into target/peers. Installing OpenBLAS would change every program's BLAS on the machine.
set -eu
peers="$(dirname "$0")/../target/peers"
mkdir -p "$peers"
cd "$peers"

if [ ! -d openblas ]; then
    apt-get download libopenblas0-serial
    dpkg --extract libopenblas0-serial_*.deb unpacked
    mv unpacked/usr/lib/*/openblas-serial openblas
fi

python3 -m venv python
python/bin/pip install --quiet --disable-pip-version-check sdpa-multiprecision==0.2.3
