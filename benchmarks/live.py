#!/usr/bin/env python3
"""What a live run costs with pages open: 8 simulated sensors at 10 Hz, and the embedded broker.

    benchmarks/live.py [PAGES [SECONDS [BENCH]]]

With more than one page, one of them never reads. Needs Linux and mosquitto_sub.
"""

import json
import os
import re
import socket
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path

LAUNCHER = Path(__file__).resolve().parent.parent / "lambdarig"
WARM_UP_S = 60
RIG = """
id = "load"
specimen = { thickness_m = 0.02, heat_capacity_j_m3k = 3.9e6 }
heater.schedule = [[0, 2e4]]
run = { sample_period_s = 0.1, duration_s = 3600 }
simulator = { conductivity_w_mk = [14, 0.015], initial_temperature_c = 20, noise_k = 0.1 }
""" + "".join(f'[[sensor]]\nname = "T{k}"\ndepth_m = {k / 400}\n' for k in range(8))


def printed_port(log, line):
    while not (found := re.search(line + r".*127\.0\.0\.1:(\d+)", log.read_text())):
        if "error:" in log.read_text():
            sys.exit(log.read_text())
        time.sleep(0.1)
    return found[1]


def open_page(port, stalled):
    page = socket.socket()
    if stalled:
        page.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1024)
    page.connect(("127.0.0.1", int(port)))
    page.sendall(b"GET /api/events HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n")

    def read():
        while page.recv(1 << 16):
            pass

    if not stalled:
        threading.Thread(target=read, daemon=True).start()
    return page


def cpu_seconds(pid):
    fields = Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def peak_megabytes(pid):
    return int(re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())[1]) * 1024e-6


def measure(rig, log, count, seconds):
    pages = [open_page(printed_port(log, "Dashboard"), stalled=k == 1) for k in range(count)]
    time.sleep(WARM_UP_S)
    before = cpu_seconds(rig.pid)
    time.sleep(seconds)
    unheard = (cpu_seconds(rig.pid) - before) / seconds
    before = cpu_seconds(rig.pid)
    listen = ["mosquitto_sub", "-h", "127.0.0.1", "-p", printed_port(log, "MQTT")]
    listen += ["-t", "lambdarig/load/sample", "-W", str(seconds)]
    lines = subprocess.run(listen, capture_output=True, check=False).stdout.splitlines()
    share = (cpu_seconds(rig.pid) - before) / seconds
    samples = [json.loads(line) for line in lines]
    offsets = [sample["ts"] - 1000 * sample["t_s"] for sample in samples]
    missing = samples[-1]["seq"] - samples[0]["seq"] + 1 - len(samples)
    print(
        f"{len(pages)} pages: {100 * unheard:.1f} % of a core, and {100 * share:.1f} % with an MQTT"
        f" subscriber; {peak_megabytes(rig.pid):.0f} MB at"
        f" most; {len(samples)} samples, {missing} missing, the latest by"
        f" {max(offsets) - statistics.median(offsets):.0f} ms"
    )


def main(count="1", seconds="60", bench="ideal"):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "rig.toml").write_text(RIG)
        log = Path(folder, "log.txt")
        command = [LAUNCHER, "run", "rig.toml", "--http-port", "0", f"--set=identify.bench={bench}"]
        out = log.open("w")
        with out, subprocess.Popen(command, cwd=folder, stdout=out, stderr=out) as rig:
            try:
                measure(rig, log, int(count), int(seconds))
            finally:
                rig.terminate()


if __name__ == "__main__":
    main(*sys.argv[1:])
