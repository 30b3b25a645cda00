"""OSPF with its default timers: in namespaces beside BIRD, and in virtual time beside RIP."""

import random

import namespaces
import peers
import topology
from measuring import LAB, report, require, timed

TUNED_BIRD = peers.OspfBird("type ptp; hello 1; dead 4;")
NO_LIMIT = 10_000


def write_areas(file, areas, size):
    """Each area is a random tree. Two of its routers have a link into area 0. Returns the number of networks."""
    chance = random.Random(areas * size)
    segments = []
    for area in range(areas):
        own = topology.random_segments(size, chance)
        segments += [(area, [area * size + router for router in members]) for members in own]
        borders = chance.sample(range(size), 2) if area > 0 else []
        segments += [(0, [area * size + border, chance.randrange(size)]) for border in borders]
    routers = [[] for _ in range(areas * size)]
    for number, (area, members) in enumerate(segments):
        for place, router in enumerate(members):
            address = f"10.{number // 256}.{number % 256}.{place + 1}/24"
            routers[router].append(f"{{address: {address}, ospf: {{area: {area}}}}}")
    file.write_text("routers:\n" + "".join(f"  R{number}: [{', '.join(own)}]\n" for number, own in enumerate(routers)))
    return len(segments)


def in_namespaces(folder, runs, size, target):
    shape = topology.random_tree(size, NO_LIMIT)
    ours, bird = [], []
    for _ in range(runs):
        ours.append(namespaces.hoplab(folder, shape, "ospf: on\n"))
        bird.append(peers.converge(TUNED_BIRD, shape))
    ours, bird = list(zip(*ours)), list(zip(*bird))
    report(f"{size} routers: tuned BIRD", bird[0], "s")
    report(f"{size} routers, {shape.route_count():,} routes: Hoplab", ours[0], "s", bird[0], target)
    return ours[1], bird[1]


def in_virtual_time(folder, runs):
    """`lab run` fails unless the tables are the computed ones."""
    rip = topology.random_tree(1000).write_lab(folder / "rip.yaml")
    networks = write_areas(folder / "ospf.yaml", 10, 100)
    theirs, ours = [], []
    for _ in range(runs):
        theirs.append(timed(LAB, "run", rip, "--runtime", "sim", "--out", folder / "rip"))
        ours.append(timed(LAB, "run", folder / "ospf.yaml", "--runtime", "sim", "--out", folder / "ospf"))
        rows = [len(table.read_text().splitlines()) - 1 for table in (folder / "ospf").iterdir()]
        require(rows == [networks] * 1000, "a router lacks a network")
    (rip_seconds, _), (seconds, memory) = zip(*theirs), zip(*ours)
    report("1,000 routers in virtual time: RIP", rip_seconds, "s")
    report(f"1,000 routers in ten areas, {1000 * networks:,} routes: OSPF", seconds, "s", rip_seconds, "at most 2")
    report("1,000 routers in ten areas: peak memory", memory, "MB", target="under 2,000 MB")


def measure(folder, runs):
    in_namespaces(folder, runs, 30, "at most 0.2")
    ours, bird = in_namespaces(folder, runs, 250, "at most 0.4")
    report("250 routers: Hoplab's process, for each router", ours, "MB", target="under 1 MB")
    report("250 routers: BIRD's processes, for each router", bird, "MB")
    in_virtual_time(folder, runs)
