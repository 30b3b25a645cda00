"""BGP on generated Internets: in namespaces beside BIRD, and in virtual time beside RIP."""

import collections
import json
import re

import peers
import topology
from measuring import LAB, lab_up, megabytes, report, require, run, timed

BIRD_START = """
router id {router_id};
protocol device {{}}
protocol static {{ ipv4; route {prefix} blackhole; }}
protocol kernel {{ ipv4 {{ export where source = RTS_BGP; }}; }}
"""
BIRD_NEIGHBOUR = """
protocol bgp {{
  local as {own}; neighbor {address} as {other}; connect delay time 1; connect retry time 1;
  ipv4 {{ import filter {{ bgp_local_pref = {preference}; accept; }}; export {export}; }};
}}
"""
CUSTOMER, PEER, PROVIDER = 200, 100, 50


class Internet:
    """A generated lab of one router for each AS. It has the parts of a Topology that `peers.converge` needs."""

    def __init__(self, file):
        text = file.read_text()
        self.routers, self.prefixes = {}, {}
        for number, rest in re.findall(r"(?m)^  AS\d+: \{as: (\d+)(.*)", text):
            self.routers[f"AS{number}"] = re.findall(r"[\d.]+/30", rest)
            self.prefixes.update((f"AS{number}", prefix) for prefix in re.findall(r"networks: \[(.*?)\]", rest))
        self.preferences = collections.defaultdict(dict)
        for pattern, first, second in (
            (r"provider: (\d+), customer: (\d+)", CUSTOMER, PROVIDER),
            (r"peers: \[(\d+), (\d+)", PEER, PEER),
        ):
            for one, other in re.findall(pattern, text):
                self.preferences[f"AS{one}"][f"AS{other}"] = first
                self.preferences[f"AS{other}"][f"AS{one}"] = second
        self.metrics = {name: {} for name in self.routers}
        for origin, prefix in self.prefixes.items():
            for name, length in self.path_lengths(origin).items():
                if name != origin:
                    self.metrics[name][prefix] = length

    def path_lengths(self, origin):
        """A route goes up to providers, across at most one peering, and then down to customers."""
        lengths = {origin: 0}
        for receiver in (PROVIDER, PEER, CUSTOMER):
            senders = collections.defaultdict(list)
            for name, length in lengths.items():
                senders[length].append(name)
            length = 0
            while length <= max(senders):
                for name in senders.get(length, []):
                    for other, kind in self.preferences[name].items():
                        if kind == receiver and other not in lengths:
                            lengths[other] = length + 1
                            senders[length + 1] += [] if receiver == PEER else [other]
                length += 1
        return lengths

    def check_tables(self, folder):
        for name, right in self.metrics.items():
            rows = [line.split() for line in (folder / f"{name}.txt").read_text().splitlines()[1:]]
            require({row[0]: int(row[1]) for row in rows if row[4] == "ebgp"} == right, f"{name} has a wrong table")


class TunedBird:
    def __init__(self, internet):
        self.internet = internet
        self.ends = collections.defaultdict(list)
        for name, addresses in internet.routers.items():
            for address in addresses:
                self.ends[topology.subnet(address)].append((name, address.split("/")[0]))

    def start(self, playground, name, addresses, folder):
        config = BIRD_START.format(router_id=addresses[0].split("/")[0], prefix=self.internet.prefixes[name])
        for other, address in (end for own in addresses for end in self.ends[topology.subnet(own)] if end[0] != name):
            preference = self.internet.preferences[name][other]
            export = "all" if preference == CUSTOMER else f"where source = RTS_STATIC || bgp_local_pref = {CUSTOMER}"
            config += BIRD_NEIGHBOUR.format(
                own=name[2:], other=other[2:], address=address, preference=preference, export=export
            )
        (folder / "conf").write_text(config)
        playground.start(name, "bird", "-f", "-c", folder / "conf", "-s", folder / "socket")

    def metrics(self, folder):
        answer = peers.ask(folder / "socket", b"show route primary all\n", rb"\n(0000|[89]\d{3}) .*\n$")
        routes = re.findall(r"(?s)([\d.]+/\d+) +unicast .*?(?:as|bgp)_path: ([\d ]+)", answer)
        return {prefix: len(path.split()) for prefix, path in routes}


def generate(folder, *words):
    file = folder / "internet.yaml"
    file.write_text(re.sub(r"^name: .*", "name: net", run(LAB, "generate", "internet", *words)))
    return file


def hoplab(folder, file, check):
    """Returns the seconds to settled tables, and the megabytes of the lab's process."""
    with lab_up(file, "--runtime", "netns") as seconds:
        pid = json.loads((folder / "state/net.lab/owner.json").read_text())["pid"]
        memory = megabytes(pid, "Pss")
        run(LAB, "tables", "--out", folder / "tables")
        check(folder / "tables")
        return seconds, memory


def beside_bird(folder, runs, size, target):
    file = generate(folder, size)
    internet = Internet(file)
    ours, bird = [], []
    for _ in range(runs):
        ours.append(hoplab(folder, file, internet.check_tables)[0])
        bird.append(peers.converge(TunedBird(internet), internet)[0])
    report(f"{size} ASes: tuned BIRD", bird, "s")
    report(f"{size} ASes: Hoplab", ours, "s", bird, target)


def with_interior(folder, runs):
    file = generate(folder, 60, "--routers-per-as", 8)
    seconds, memory = zip(*[hoplab(folder, file, lambda _: run(LAB, "diff")) for _ in range(runs)])
    report("60 ASes of 8 routers, with OSPF and iBGP", seconds, "s", target="under 30 s")
    report("60 ASes of 8 routers: Hoplab's process", memory, "MB", target="under 1,000 MB")


def in_virtual_time(folder, runs):
    rip = topology.random_tree(1000).write_lab(folder / "rip.yaml")
    file = generate(folder, 10_000, "--prefixes", 100)
    internet = Internet(file)
    theirs, ours = [], []
    for _ in range(runs):
        theirs.append(timed(LAB, "run", rip, "--runtime", "sim", "--out", folder / "rip"))
        ours.append(timed(LAB, "run", file, "--runtime", "sim", "--out", folder / "bgp"))
        internet.check_tables(folder / "bgp")
    (rip_seconds, _), (seconds, memory) = zip(*theirs), zip(*ours)
    report("1,000 routers in virtual time: RIP", rip_seconds, "s")
    report("10,000 ASes and 100 prefixes: BGP", seconds, "s", rip_seconds, "at most 5")
    report("10,000 ASes: peak memory", memory, "MB", target="under 4,000 MB")


def measure(folder, runs):
    beside_bird(folder, runs, 60, "at most 0.75")
    beside_bird(folder, runs, 250, "at most 0.4")
    with_interior(folder, runs)
    in_virtual_time(folder, runs)
