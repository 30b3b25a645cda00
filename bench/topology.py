"""The labs that are measured, and their right metrics by a search that owes nothing to Hoplab."""

import collections
import ipaddress
import random
import re

from measuring import HOME, require

INFINITY = 16


class Topology:
    def __init__(self, routers, infinity=INFINITY):
        """`routers` maps each name to its addresses, as in 10.0.0.1/24. Every interface costs 1."""
        self.routers = routers
        self.segments = collections.defaultdict(list)
        for name, addresses in routers.items():
            for address in addresses:
                self.segments[subnet(address)].append(name)
        self.metrics = {name: {} for name in routers}
        neighbours = collections.defaultdict(set)
        for members in self.segments.values():
            for name in members:
                neighbours[name].update(members)
        for prefix, members in self.segments.items():
            frontier = set(members)
            for metric in range(1, infinity):
                if not frontier:
                    break
                for name in frontier:
                    self.metrics[name][prefix] = metric
                frontier = {far for name in frontier for far in neighbours[name] if prefix not in self.metrics[far]}

    def route_count(self):
        return sum(map(len, self.metrics.values()))

    def write_lab(self, file, top=""):
        routers = "".join(f"  {name}: [{', '.join(own)}]\n" for name, own in self.routers.items())
        file.write_text(top + "routers:\n" + routers)
        return file

    def check_tables(self, folder):
        for name, right in self.metrics.items():
            rows = [line.split() for line in (folder / f"{name}.txt").read_text().splitlines()[1:]]
            require({row[0]: int(row[1]) for row in rows} == right, f"the table of {name} is wrong")


def subnet(address):
    return str(ipaddress.ip_interface(address).network)


def ten_routers():
    text = (HOME / "labs/ten-routers/lab.yaml").read_text()
    return Topology({name: own.split(", ") for name, own in re.findall(r"(\w+): \[(.*)\]", text)})


def random_segments(size, chance):
    """A random tree, with a third as many extra segments and a quarter as many stub networks."""
    segments = [(router, chance.randrange(router)) for router in range(1, size)]
    segments += [chance.sample(range(size), 2) for _ in range(size // 3)]
    return segments + [(chance.randrange(size),) for _ in range(size // 4)]


def random_tree(size, infinity=INFINITY):
    segments = random_segments(size, random.Random(size))
    routers = {f"R{router}": [] for router in range(size)}
    for number, members in enumerate(segments):
        for place, router in enumerate(members):
            routers[f"R{router}"].append(f"10.{number // 256}.{number % 256}.{place + 1}/24")
    return Topology(routers, infinity)
