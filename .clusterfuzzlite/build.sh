#!/usr/bin/env bash
# Builds the fuzz targets in $WORK and puts them in $OUT, as ClusterFuzzLite and OSS-Fuzz ask.
# They run on another image, so core-proof is left out: no static Z3 is packaged.
set -euo pipefail
: "${SRC:?}" "${WORK:?}" "${OUT:?}" "${CXX:?}" "${CXXFLAGS:?}" "${LIB_FUZZING_ENGINE:?}"

root=$SRC/matchsmith
build=$WORK/matchsmith

# With no build type, CMake adds no flags of its own. There is no C to give $CC and $CFLAGS.
cmake -S "$root" -B "$build" -G Ninja -DCMAKE_BUILD_TYPE= -DCMAKE_UNITY_BUILD=ON \
  -DCMAKE_CXX_COMPILER="$CXX" -DCMAKE_CXX_FLAGS="$CXXFLAGS" \
  -DCMAKE_EXE_LINKER_FLAGS='-static-libstdc++ -Wl,--disable-new-dtags' -DCMAKE_BUILD_RPATH="\$ORIGIN/lib" \
  -DMATCHSMITH_ENGINE="$LIB_FUZZING_ENGINE" -DMATCHSMITH_PORTABLE=ON
cmake --build "$build" --parallel "$(nproc)"

# No static FLINT is packaged either, so Egison's targets carry it, and what it needs.
mkdir -p "$OUT/lib"
ldd "$build/fuzzers/egison-differential" |
  awk '$2 == "=>" && $1 !~ /^lib(c|m|dl|rt|pthread|resolv|gcc_s)\./ { print $3 }' | xargs cp -L -t "$OUT/lib"

rm -f "$build/seeds.zip"
(cd "$root/corpus" && zip -q -r -D "$build/seeds.zip" .)

for dictionary in "$build"/fuzzers/*.dict; do
  name=$(basename "$dictionary" .dict)
  cp "$build/fuzzers/$name" "$dictionary" "$OUT/"
  cp "$build/seeds.zip" "$OUT/${name}_seed_corpus.zip"
  # A program takes several times the room as JSON.
  max_len=4096
  [[ $name != *-json ]] || max_len=16384
  printf '[libfuzzer]\ndict = %s.dict\nmax_len = %s\n' "$name" "$max_len" >"$OUT/$name.options"
done
