//! Tests across the crates are in `tests/`. This library compiles the manual's examples.
