"""Our warm fit against those of Ceres and SciPy. A time counts only with the accuracy to match."""

import json
import statistics
import sys

from measure import CASES, HERE, LAUNCHER, ROUNDS, TARGET, jmh, microseconds, output, scipy

WARM_UP_S = 20
MEASURE_S = 2
STEEL_TRUTH = [52, -0.02, -1e-5]
NORMAL_95 = 1.96


def ceres(program):
    binary, sources = TARGET / program, HERE / "peers/ceres"
    newest = max(source.stat().st_mtime for source in sources.iterdir())
    if not binary.exists() or binary.stat().st_mtime < newest:
        flags = "-std=c++17 -O3 -march=native -DNDEBUG -I/usr/include/eigen3".split()
        output("g++", *flags, sources / f"{program}.cc", "-o", binary, "-lceres", "-lglog")
    return (binary,)


def peer_commands(program):
    return {"Ceres": ceres(program), "SciPy": scipy(program)}


def answer(*command):
    return json.loads(output(*command))


def our_answer(log):
    return answer(LAUNCHER, "fit", log.with_name("rig.toml"), log, "--json")


def take_turns(log, commands, *more):
    """Prints the times, and gives each peer's answer."""
    ms, answers = {name: [] for name in ("LambdaRig", *commands)}, {}
    case = log.relative_to(CASES)
    for _ in range(ROUNDS):
        (ours,) = jmh("WarmFit", WARM_UP_S, MEASURE_S, "-p", f"log={case}").values()
        ms["LambdaRig"].append(microseconds(ours) / 1e3)
        for name, command in commands.items():
            answers[name] = answer(*command, log, *more, str(MEASURE_S))
            ms[name].append(answers[name]["ms"])
    medians = {name: statistics.median(times) for name, times in ms.items()}
    ours = medians.pop("LambdaRig")
    theirs = (f"{name} {ms:.3g} ms, {ms / ours:.3g} times ours" for name, ms in medians.items())
    print(f"{case}: LambdaRig {ours:.3g} ms", *theirs, sep="; ")
    return answers


def holds(who, what, value, limit, unit):
    print(f"  {who}: {what} {value:.2g} {unit}, {'within' if value <= limit else 'OVER'} {limit}")
    return value <= limit


def percent_apart(values, references):
    return 100 * max(abs(value / reference - 1) for value, reference in zip(values, references))


def steel_curve(b):
    return [b[0] + celsius * (b[1] + celsius * b[2]) for celsius in range(100, 1001, 10)]


def steel():
    """Yields whether each rule holds."""
    log, exact = CASES / "steel-plate/log.csv", CASES / "steel-plate/exact.csv"
    peers = take_turns(log, peer_commands("steel_plate"), exact)
    ours, from_exact = our_answer(log), our_answer(exact)
    ours["b"], ours["b_exact"] = ([fit[f"b{k}"] for k in "123"] for fit in (ours, from_exact))
    for name, fit in {"LambdaRig": ours, **peers}.items():
        error = percent_apart(steel_curve(fit["b_exact"]), steel_curve(STEEL_TRUTH))
        yield holds(name, "λ from exact readings errs by", error, 0.02, "%")
    for name, fit in peers.items():
        yield holds(name, "the forward model errs by", fit["forward_k"], 0.02, "K")
        apart = percent_apart(steel_curve(fit["b"]), steel_curve(ours["b"]))
        yield holds(name, "λ differs from ours by", apart, 0.05, "%")
        apart = percent_apart([fit["b1_sigma"]], [ours["b1_sigma"]])
        yield holds(name, "b1's sigma differs from ours by", apart, 10, "%")


def real():
    """Yields whether each rule holds. λ is linear, so its two ends bound any difference."""
    commands = peer_commands("real_bench")
    for log in (CASES / "ordinary-bench/cold.csv", CASES / "ordinary-bench/warm.csv"):
        fits = {name: fit["timed"] for name, fit in take_turns(log, commands).items()}
        coldest, *_, hottest = our_answer(log)["curve"]
        fits["LambdaRig"] = {
            "lambda": [end["lambda_w_mk"] for end in (coldest, hottest)],
            "sigma": [end["u95_w_mk"] / NORMAL_95 for end in (coldest, hottest)],
        }
        checks = {name: answer(*command, log) for name, command in commands.items()}
        optimum = checks["Ceres"]["fine"]
        apart = percent_apart(checks["SciPy"]["fine"]["lambda"], optimum["lambda"])
        yield holds("Both peers", "their fine models' λ differs by", apart, 0.02, "%")
        for name, check in checks.items():
            error = percent_apart(check["cheap"]["lambda"], check["fine"]["lambda"])
            yield holds(name, "the timed model moves λ by", error, 0.03, "%")
        for name, fit in fits.items():
            ends = zip(fit["lambda"], optimum["lambda"], optimum["sigma"])
            sigmas = max(abs(found - best) / sigma for found, best, sigma in ends)
            yield holds(name, "λ misses the fine optimum by", sigmas, 0.05, "sigma")
            apart = percent_apart(fit["sigma"], optimum["sigma"])
            yield holds(name, "its sigma misses by", apart, 3, "%")


def peers(*asked):
    cases = {"steel": steel, "real": real}
    if not cases.keys() >= set(asked):
        sys.exit("The cases are peers=steel and peers=real.")
    if not all([held for name in asked or cases for held in cases[name]()]):
        sys.exit("A contender is over a limit, so these times do not compare.")
