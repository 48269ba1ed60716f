#!/usr/bin/env python3
"""Check that every feed in a folder converts to every format, with no error in the result outside extension values.

Usage: convert_all.py FEED_COMMAND FOLDER
"""

import json
import subprocess
import sys
from collections import Counter
from pathlib import Path

feed, folder = sys.argv[1:]
outcomes = Counter()
for path in sorted(path for path in Path(folder).iterdir() if path.suffix in (".xml", ".json")):
    for target in ("atom", "rss", "rdf", "json"):
        converted = subprocess.run([feed, "convert", path, "--to", target], capture_output=True, check=False)
        if converted.returncode:
            is_empty = target == "rdf" and b"at least one" in converted.stderr
            faults = [] if is_empty else [converted.stderr.decode()]
            outcome = "refused, since RSS 1.0 cannot be empty"
        else:
            report = subprocess.run([feed, "check", "-", "--json"], input=converted.stdout, capture_output=True, check=False)
            errors = [found for found in json.loads(report.stdout)["diagnostics"] if found["severity"] == "error"]
            faults = [found["message"] for found in errors if found["code"] != "invalid-extension"]
            outcome = "valid but for the publisher's extension values" if errors else "valid"
        if faults:
            print(f"FAIL {path.name} to {target}: {faults[0]}")
        outcomes["failed" if faults else outcome] += 1
print(*(f"{outcome}: {count}" for outcome, count in outcomes.most_common()), sep="\n")
sys.exit(not outcomes or outcomes["failed"] > 0)
