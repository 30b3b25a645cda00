"""1,000 routers in virtual time with their tables written, beside ns-3."""

import re

import topology
from measuring import HOME, LAB, report, require, run, timed

LIBRARIES = ("core", "network", "internet", "point-to-point", "csma")


def share_right(shape, dump):
    """ns-3 runs for a fixed time, so its tables are compared route by route."""
    right = 0
    for table in dump.read_text().split("Node: ")[1:]:
        metrics = shape.metrics["R" + table[: table.index(",")]]
        rows = re.findall(r"^([\d.]+) +[\d.]+ +255.255.255.0 +\w+ +(\d+)", table, re.MULTILINE)
        right += sum(metrics.get(network + "/24") == int(metric) for network, metric in rows)
    return 100 * right / shape.route_count()


def measure(folder, runs):
    shape = topology.random_tree(1000)
    lab, ns3, segments = shape.write_lab(folder / "net.yaml"), folder / "ns3-rip", folder / "segments"
    run("g++", "-O2", "-std=c++17", "-o", ns3, HOME / "bench/ns3-rip.cc", *[f"-lns3-{name}" for name in LIBRARIES])
    lines = [f"{prefix.split('/')[0]} {' '.join(own).replace('R', '')}\n" for prefix, own in shape.segments.items()]
    segments.write_text("".join(lines))
    theirs, ours, right = [], [], []
    for _ in range(runs):
        theirs.append(timed(ns3, len(shape.routers), segments, folder / "dump"))
        right.append(share_right(shape, folder / "dump"))
        ours.append(timed(LAB, "run", lab, "--runtime", "sim", "--out", folder / "tables"))
        shape.check_tables(folder / "tables")
    require(min(right) > 99, f"only {min(right)}% of ns-3's routes are right")
    (their_seconds, their_memory), (seconds, memory) = zip(*theirs), zip(*ours)
    report("ns-3", their_seconds, "s")
    report("Hoplab, with its diff", seconds, "s", their_seconds, "at most 0.33")
    report("ns-3's peak memory", their_memory, "MB")
    report("Hoplab's peak memory", memory, "MB", their_memory, "under 1")
    report("ns-3's routes that are right after 60 s", right, "%")
    sweeps = [timed(LAB, "sweep", "ten-routers")[0] for _ in range(runs)]
    report("`lab sweep ten-routers`, 20 seeds", sweeps, "s")
