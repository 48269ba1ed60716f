#!/usr/bin/env bash
# The clean debug build of a program that reads a feed and writes it again, with feed-xml and its peers, each with its
# default features; and whether a release build of a program that only writes feeds carries the reader.
set -euo pipefail
bench=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unset CARGO_TARGET_DIR RUSTC_WRAPPER

measure() (
  mkdir -p "$scratch/$1/src" && cd "$scratch/$1"
  printf '[package]\nname = "user"\nedition = "2024"\n[workspace]\n[dependencies]\n%s = %s\n' "$1" "$2" >Cargo.toml
  printf 'fn main() { print!("{}", %s); }\n' "$3" >src/main.rs
  cargo fetch --quiet
  crates=$(cargo tree --package "$1" --edges normal,build --prefix none | cut -d ' ' -f 1,2 | sort -u | wc -l)
  TIMEFORMAT="$1: $crates crates, %1R s wall, %1U s user, %1S s system"
  # Cargo builds a crate from a registry without incremental state, and one from a path with it.
  time CARGO_INCREMENTAL=0 cargo build --quiet
)
measure rss '"=2.1.2"' 'rss::Channel::read_from(std::io::stdin().lock()).unwrap().to_string()'
measure feed-rs '"=3.0.0"' 'feed_rs::parser::parse(std::io::stdin().lock()).unwrap().id'
measure feed-xml "{ path = \"$bench/../feed-xml\" }" \
  'feed_xml::to_string(feed_xml::parse(std::io::read_to_string(std::io::stdin()).unwrap()).unwrap().document())'

cd "$bench"
cargo build --quiet --release --example write_only
symbols=$(nm --demangle target/release/examples/write_only)
writer=$(grep -c 'feed_xml::write::' <<<"$symbols")
reader=$(grep -cE 'feed_xml::(read|scan|decode|parser)::|encoding_rs::' <<<"$symbols" || true)
strip -o "$scratch/stripped" target/release/examples/write_only
echo "write_only: $(wc -c <"$scratch/stripped") bytes stripped, $writer symbols of the writer, $reader of the reader"
[ "$reader" = 0 ]
