"""`lab up` in namespaces, beside BIRD and FRR."""

import json
from pathlib import Path

import peers
import topology
from measuring import LAB, lab_up, megabytes, report, run, timed

QUICK_BIRD = peers.Bird("update time 1;")


def kernel_megabytes():
    lines = Path("/proc/meminfo").read_text().splitlines()
    return sum(int(line.split()[1]) for line in lines if line.split(":")[0] in ("SUnreclaim", "Percpu")) / 1024


def hoplab(folder, shape, top=""):
    """Returns the seconds up, the process's and the kernel's megabytes for each router, and the seconds down."""
    kernel_before = kernel_megabytes()
    with lab_up(shape.write_lab(folder / "net.yaml", top), "--runtime", "netns") as seconds:
        pid = json.loads((folder / "state/net.lab/owner.json").read_text())["pid"]
        own, kernel = megabytes(pid, "Pss"), kernel_megabytes() - kernel_before
        run(LAB, "tables", "--out", folder / "tables")
        shape.check_tables(folder / "tables")
        return seconds, own / len(shape.routers), kernel / len(shape.routers), timed(LAB, "down")[0]


def measure(folder, runs):
    def sample(action, *arguments):
        return list(zip(*[action(*arguments) for _ in range(runs)]))

    ten = topology.ten_routers()
    ours = sample(hoplab, folder, ten)
    report("10 routers: Hoplab", ours[0], "s")
    for name, peer, target in (
        ("BIRD", peers.Bird(), "at least 10"),
        ("BIRD, 1 s updates", QUICK_BIRD, "at least 1"),
        ("FRR", peers.Frr(), ""),
    ):
        report(f"10 routers: {name}", sample(peers.converge, peer, ten)[0], "s", ours[0], target)

    medium, large = topology.random_tree(250), topology.random_tree(1000)
    ours, bird = sample(hoplab, folder, medium), sample(peers.converge, QUICK_BIRD, medium)
    report(f"250 routers, {medium.route_count():,} routes: Hoplab", ours[0], "s")
    report("250 routers: BIRD, 1 s updates", bird[0], "s", ours[0], "at least 3")
    report("250 routers: Hoplab's process, for each router", ours[1], "MB", target="under 1 MB")
    report("250 routers: BIRD's processes, for each router", bird[1], "MB")
    report("250 routers: the kernel, for each of Hoplab's routers", ours[2], "MB")
    report("250 routers: `lab down`", ours[3], "s")

    most = sample(hoplab, folder, large)
    growth = f"at most {large.route_count() / medium.route_count():.1f} of 250"
    report(f"1,000 routers, {large.route_count():,} routes: Hoplab", most[0], "s", ours[0], growth)
    report("1,000 routers: Hoplab's process", [1000 * mb for mb in most[1]], "MB", [250 * mb for mb in ours[1]], growth)
    report("1,000 routers: `lab down`", most[3], "s")
