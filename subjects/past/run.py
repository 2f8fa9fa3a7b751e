"""Prints how soon a blind campaign finds each past bug of bugs.toml, beside plain random bitmaps."""

import argparse
import json
import shlex
import signal
import subprocess
import sys
import tempfile
import time
import tomllib
from dataclasses import dataclass, field
from pathlib import Path
from statistics import median_high
from typing import Any

import bitmaps

SUBJECTS = Path(__file__).resolve().parent.parent


@dataclass
class Bug:
    name: str
    report: str
    faulty: str
    fixed: str
    install: str
    exec: str
    flags: str
    bitmaps: str
    kinds: list[str]
    features: list[str] = field(default_factory=list)
    says: str = ""
    builds: list[str] = field(default_factory=list)

    def for_both(self, template: str) -> list[str]:
        return [template.replace("{}", build) for build in self.builds or [self.faulty, self.fixed]]

    def is_shown_by(self, finding: dict[str, Any]) -> bool:
        return (
            finding["kind"] in self.kinds
            and set(self.features) <= set(finding.get("features", []))
            and self.says in finding.get("reason", "")
        )


@dataclass
class Hit:
    cases: int
    seconds: float


def first_hit(program: str, bug: Bug, options: list[str]) -> Hit | None:
    """Up to the first finding with the report's cause that the fixed release passes."""
    faulty, fixed = bug.for_both(bug.exec)
    with tempfile.TemporaryDirectory() as out:
        command = [program, "diff", "--json", "--out", out, "--exec", faulty, "--baseline", fixed]
        command += shlex.split(bug.flags) + options
        started = time.monotonic()
        with subprocess.Popen(command, cwd=SUBJECTS, stdout=subprocess.PIPE) as run:
            for line in run.stdout or []:
                finding = json.loads(line).get("finding")
                if finding and bug.is_shown_by(finding):
                    hit = Hit(finding["origin"]["case"] + 1, time.monotonic() - started)
                    print(f"{bug.name}: {finding['sent']:.300}", file=sys.stderr)
                    run.send_signal(signal.SIGTERM)
                    run.communicate()
                    return hit
    if run.returncode not in (0, 1):
        sys.exit(f"error: the campaign for {bug.name} could not run")
    return None


def bitmap_hit(program: str, bug: Bug, seed: int) -> Hit | None:
    with tempfile.NamedTemporaryFile("w", suffix=".wkt") as file:
        print(*bitmaps.lines(seed, bug.bitmaps), sep="\n", file=file, flush=True)
        # Inputs are all run, and nothing more.
        return first_hit(program, bug, [file.name, "--cases", "1", "--seed", "1"])


def columns(hits: list[Hit | None]) -> list[str]:
    found = [hit for hit in hits if hit]
    if not found:
        return ["0", "", ""]
    cases, seconds = [hit.cases for hit in found], [hit.seconds for hit in found]
    return [
        str(len(found)),
        f"{median_high(cases):,} / {max(cases):,}",
        f"{median_high(seconds):.1f} / {max(seconds):.1f}",
    ]


def main() -> int:
    entries = tomllib.loads(Path(__file__).with_name("bugs.toml").read_text())["bug"]
    bugs = {entry["name"]: Bug(**entry) for entry in entries}
    parser = argparse.ArgumentParser(description=__doc__, epilog="It exits with 1 after a miss.")
    parser.add_argument("program", help="the contourfuzz command")
    parser.add_argument("names", nargs="*", help=f"of: {', '.join(bugs)} (default: all)")
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--time", default="60s", help="for each campaign (default: 60s)")
    parser.add_argument("--no-bitmaps", action="store_true")
    arguments = parser.parse_intermixed_args()
    if unknown := set(arguments.names) - set(bugs):
        parser.error(f"no bug is named {unknown.pop()}")
    program, seeds = str(Path(arguments.program).resolve()), range(1, arguments.seeds + 1)

    print(
        "| Report | Faulty | Passes | Seeds | Cases | Seconds | Bitmaps: seeds | Cases | Seconds |"
    )
    print("|---|---|---|--:|--:|--:|--:|--:|--:|")
    status = 0
    for bug in (bugs[name] for name in arguments.names or bugs):
        for install in bug.for_both(bug.install):
            if subprocess.call([SUBJECTS / "install", *install.split()]):
                return 2
        hits = [first_hit(program, bug, [f"--seed={n}", "--time", arguments.time]) for n in seeds]
        row = [bug.report, bug.faulty, bug.fixed, *columns(hits)]
        if not arguments.no_bitmaps:
            row += columns([bitmap_hit(program, bug, seed) for seed in seeds])
        print("|", " | ".join(row), "|", flush=True)
        status |= None in hits
    return status


if __name__ == "__main__":
    sys.exit(main())
