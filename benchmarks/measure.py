"""How the parts of benchmarks/run build, start and time their programs."""

import json
import os
import statistics
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
TARGET = HERE / "target"
CASES = Path(os.environ.get("CASES", ROOT / "../shared/cases")).resolve()
LAUNCHER = ROOT / "lambdarig"
JAVA = Path(os.environ["JAVA_HOME"], "bin/java") if "JAVA_HOME" in os.environ else "java"

# The contenders take turns, so that a slow spell of the machine falls on all of them.
ROUNDS = 3


def output(*command, **variables):
    # Threads only slow SciPy down on matrices this small.
    environment = {**os.environ, "OPENBLAS_NUM_THREADS": "1", **variables}
    done = subprocess.run(command, cwd=ROOT, env=environment, text=True, capture_output=True)
    if done.returncode:
        sys.exit(f"{command[0]} failed:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
    return done.stdout


def build(profiles):
    output("mvn", "-B", "-q", f"-P{profiles}", "-Dquick", "-DskipTests", "package")


def scipy(script):
    return sys.executable, "-B", HERE / "peers/scipy" / f"{script}.py"


def java(main, *arguments, classes=(TARGET / "classes", TARGET / "lib/*")):
    return output(JAVA, "-cp", os.pathsep.join(map(str, classes)), main, *arguments)


def jmh(pattern, warm_up_s, measure_s, *more):
    """Results by method and parameter; a score is the mean time of an operation in µs."""
    results = TARGET / "jmh.json"
    options = f"-bm avgt -tu us -f 1 -w 1s -r 1s -wi {warm_up_s} -i {measure_s} -foe true -rf json"
    jvm = f"-XX:+UseSerialGC -Dcases={CASES}"
    java("org.openjdk.jmh.Main", pattern, *options.split(), "-rff", results, "-jvmArgs", jvm, *more)
    return {
        (result["benchmark"].split(".")[-1], *result.get("params", {}).values()): result
        for result in json.loads(results.read_text())
    }


def microseconds(result):
    return statistics.median(result["primaryMetric"]["rawData"][0])
