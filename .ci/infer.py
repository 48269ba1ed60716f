#!/usr/bin/env python3
"""Check that what `feed infer --all --tests` writes compiles without a warning, and that its tests pass.

The code of all the feeds goes into one scratch crate, so that there is one build. It has a module for each feed, one
for all of them together, and two for each of the command's own awkward samples, of which one is `--optional`.
"""

import argparse
import random
import re
import shutil
import subprocess
import sys
from pathlib import Path

PROJECT = Path(__file__).resolve().parent.parent
CRATE = PROJECT / "target" / "inferred"
MANIFEST = """[package]
name = "inferred"
edition = "2024"

[lib]
doctest = false

[dependencies]
feed-xml = { path = "../../feed-xml" }

[workspace]
"""


def chosen(folder: Path, count: int | None, without: list[str]) -> list[Path]:
    """The XML feeds in the folder, or that many of them: others for each commit, and the same for one."""
    feeds = sorted(path for path in folder.glob("*.xml") if path.name not in without)
    if count is None:
        return feeds
    commit = subprocess.run(["git", "rev-parse", "HEAD"], cwd=PROJECT, capture_output=True, check=False).stdout
    return sorted(random.Random(commit).sample(feeds, min(count, len(feeds))))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("feed", help="the command")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--feeds", type=int, metavar="N", help="only N of the folder's feeds")
    parser.add_argument("--without", action="append", default=[], metavar="NAME", help="a file there that is no feed")
    arguments = parser.parse_args()
    feeds = chosen(arguments.folder, arguments.feeds, arguments.without)
    if not feeds:
        parser.error("the folder has no XML feed")
    awkward = sorted((PROJECT / "feed-cli/tests/command/awkward").glob("*.xml"))
    modules = {"feed_" + re.sub(r"[^a-z0-9]+", "_", path.stem.lower()): [path] for path in feeds + awkward}
    modules["together"] = feeds
    modules |= {f"optional_{path.stem}": [path] for path in awkward}

    shutil.rmtree(CRATE / "src", ignore_errors=True)
    (CRATE / "src").mkdir(parents=True)
    (CRATE / "Cargo.toml").write_text(MANIFEST)
    shutil.copy(PROJECT / "Cargo.lock", CRATE)
    root = "//! Inferred types.\n#![deny(warnings, missing_docs)]\n"
    for module, inputs in modules.items():
        optional = ["--optional"] if module.startswith("optional_") else []
        code = subprocess.check_output([arguments.feed, "infer", "--all", "--tests", *optional, *inputs])
        (CRATE / "src" / f"{module}.rs").write_bytes(code)
        root += f"/// A sample.\npub mod {module};\n"
    (CRATE / "src/lib.rs").write_text(root)

    together = (CRATE / "src/together.rs").read_text(encoding="utf-8")
    namespaces = len(re.findall(r"^pub mod ", together, re.MULTILINE)) or bool(together)
    types = len(re.findall(r"^ *pub (?:struct|enum) ", together, re.MULTILINE))
    print(f"{len(feeds)} feeds together: {namespaces:d} namespaces, {types} types", flush=True)
    return subprocess.run(["cargo", "test", "--quiet", "--lib"], cwd=CRATE, check=False).returncode


if __name__ == "__main__":
    sys.exit(main())
