"""A whole `fit` process, from the checkout and from the release archive, beside SciPy's."""

import statistics
import tempfile
import time
from pathlib import Path

from measure import CASES, LAUNCHER, ROOT, build, output, scipy

TURNS = 21


def wall_seconds(command, cache):
    began = time.perf_counter()
    output(*command, XDG_CACHE_HOME=str(cache))
    return time.perf_counter() - began


def start():
    build("packages")
    archive = max(ROOT.glob("app/target/lambdarig-*.tar.gz"), key=lambda file: file.stat().st_mtime)
    rig, log = CASES / "steel-plate/rig.toml", CASES / "steel-plate/log.csv"
    with tempfile.TemporaryDirectory() as folder:
        output("tar", "-xzf", archive, "-C", folder)
        (installed,) = Path(folder).glob("*/lambdarig")
        commands = {
            "checkout": (LAUNCHER, "fit", rig, log, "--json"),
            "archive": (installed, "fit", rig, log, "--json"),
            "scipy": (*scipy("steel_plate"), log),
        }
        # The first turn fills each one's cache, and does not count.
        _, *turns = (
            [wall_seconds(command, Path(folder, name)) for name, command in commands.items()]
            for _ in range(1 + TURNS)
        )
    checkout, installed, peer = map(statistics.median, zip(*turns))
    print(
        f"Whole process: the checkout {checkout:.3f} s; the archive {installed:.3f} s,"
        f" {installed / checkout:.2f} times that; SciPy {peer:.3f} s"
    )
