"""Runs the chosen groups of benchmarks."""

import argparse
import os
import pathlib
import tempfile

import bgp
import containers
import forwarding
import grading
import multicast
import namespaces
import ospf
import start
import swarm
import virtual_time

GROUPS = {
    "start": start.measure,
    "namespaces": namespaces.measure,
    "docker": containers.measure,
    "swarm": swarm.measure,
    "forwarding": forwarding.measure,
    "sim": virtual_time.measure,
    "ospf": ospf.measure,
    "bgp": bgp.measure,
    "multicast": multicast.measure,
    "grading": grading.measure,
}


def main():
    parser = argparse.ArgumentParser(prog="scripts/bench")
    parser.add_argument("--runs", type=int, default=3, help="of each measurement")
    parser.add_argument("groups", nargs="*", metavar="|".join(GROUPS))
    options = parser.parse_args()
    if not set(options.groups) <= set(GROUPS) or options.runs < 1:
        parser.error("give a positive number of runs, and groups from the list")
    for name in options.groups or GROUPS:
        with tempfile.TemporaryDirectory(prefix="hoplab-bench.") as folder:
            os.chmod(folder, 0o755)
            os.environ.update(HOPLAB_STATE_DIR=f"{folder}/state", HOPLAB_BASE="local", DOCKER_HOST="unix:///no/engine")
            print(f"\n## {name}\n\n| what | median (least to most) | ratio | target |\n|---|---|---|---|", flush=True)
            GROUPS[name](pathlib.Path(folder), options.runs)


main()
