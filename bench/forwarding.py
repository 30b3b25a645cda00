"""Packets through one router between two Linux hosts, beside the kernel as that router."""

import json
import os

from measuring import HOME, LAB, await_condition, lab_up, report, require, run
from playground import Playground

SECONDS = 3
ROUTES = 10_000
YOUNG_HEAP_BYTES = 2 << 20
NODES = {"From": ["10.0.1.2/24"], "R": ["10.0.1.1/24", "10.0.2.1/24"], "To": ["10.0.2.2/24"]}
# The flood goes to the first address of each of 10,000 /24s, which either list covers.
ONE_ROUTE = ["10.64.0.0/10"]
MANY_ROUTES = [f"10.{64 + n // 256}.{n % 256}.0/{24 + n % 5}" for n in range(ROUTES)]


def tcp_gigabits(inside):
    run(*inside("To"), "iperf3", "--server", "--daemon", "--one-off")
    await_condition("iperf3", lambda: ":5201" in run(*inside("To"), "ss", "-ltn"))
    result = json.loads(run(*inside("From"), "iperf3", "-c", "10.0.2.2", "--time", SECONDS, "--json"))
    return result["end"]["sum_received"]["bits_per_second"] / 1e9


def frames_a_second(inside, flood, mac=None):
    """Counts what reaches the far host."""

    def arrived():
        return json.loads(run(*inside("To"), "ip", "-s", "-j", "link", "show", "eth0"))[0]["stats64"]["rx"]

    mac = mac or json.loads(run(*inside("From"), "ip", "-j", "neighbour", "show", "10.0.1.1"))[0]["lladdr"]
    before = arrived()
    run(*inside("From"), flood, mac, ROUTES, SECONDS)
    after = arrived()
    frames = after["packets"] - before["packets"]
    require(frames > 0 and round((after["bytes"] - before["bytes"]) / frames) == 60, "the wrong frames arrived")
    return frames / SECONDS


def sample(inside, flood, runs):
    """The first round warms caches and the compiler, and is not counted."""
    return list(zip(*[(tcp_gigabits(inside), frames_a_second(inside, flood)) for _ in range(runs + 1)][1:]))


def kernel(flood, runs):
    with Playground() as playground:
        playground.wire(NODES)
        run(*playground.inside("R"), "sh", "-c", "echo 1 >/proc/sys/net/ipv4/ip_forward")
        routes = (("From", "default", "10.0.1.1"), ("To", "default", "10.0.2.1"), ("R", ONE_ROUTE[0], "10.0.2.2"))
        for node, prefix, gateway in routes:
            run(*playground.inside(node), "ip", "route", "add", prefix, "via", gateway)
        return sample(playground.inside, flood, runs)


def hoplab_up(folder, routes):
    static = [{"prefix": prefix, "via": "10.0.2.2"} for prefix in routes]
    hosts = {name: NODES[name][0] for name in ("From", "To")}
    (folder / "net.yaml").write_text(
        json.dumps({"routers": {"R": {"interfaces": NODES["R"], "static": static}}, "hosts": hosts})
    )
    return lab_up(folder / "net.yaml", "--runtime", "netns")


def in_lab(node):
    return [LAB, "exec", node, "--"]


def bytes_allocated_per_frame(folder, flood):
    """An upper bound: a small young heap is collected each time it has been filled."""
    log = folder / "state/net.lab/log"
    os.environ["_JAVA_OPTIONS"] = f"-Xmn{YOUNG_HEAP_BYTES} -Xlog:gc"
    with hoplab_up(folder, ONE_ROUTE):
        del os.environ["_JAVA_OPTIONS"]
        require("Using Serial" in log.read_text(), "the collector's log is missing")
        sample(in_lab, flood, 0)
        before = log.read_text().count("Pause")
        frames = sum(frames_a_second(in_lab, flood) * SECONDS for _ in range(2))
        return (log.read_text().count("Pause") - before + 1) * YOUNG_HEAP_BYTES / frames


def build_flood(folder):
    flood = folder / "flood"
    run("g++", "-O2", "-Wall", "-Werror", "-o", flood, HOME / "bench/flood.cc")
    return flood


def measure(folder, runs):
    flood = build_flood(folder)
    kernel_tcp, kernel_frames = kernel(flood, runs)
    with hoplab_up(folder, ONE_ROUTE):
        tcp, frames = sample(in_lab, flood, runs)
    with hoplab_up(folder, MANY_ROUTES):
        _, frames_with_many = sample(in_lab, flood, runs)
    report("TCP: the kernel", kernel_tcp, "Gbit/s")
    report("TCP: Hoplab", tcp, "Gbit/s", kernel_tcp, "at least 0.55")
    report("60-byte frames: the kernel", kernel_frames, "a second")
    report("60-byte frames: Hoplab", frames, "a second", kernel_frames, "at least 0.9")
    report("60-byte frames: Hoplab, 10,000 routes", frames_with_many, "a second", frames, "at least 0.9 of one route")
    report("allocated for each frame, at most", [bytes_allocated_per_frame(folder, flood)], "bytes", target="nothing")
