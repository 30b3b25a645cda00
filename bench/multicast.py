"""A flood of packets for one group, and what it does to the routing protocols."""

import json

from forwarding import build_flood, frames_a_second, in_lab
from measuring import LAB, lab_up, report, require, run

GROUP = "239.1.1.1"
GROUP_MAC = "01:00:5e:01:01:01"
ONE_ROUTER = {"R": ["10.0.1.1/24", "10.0.2.1/24"]}


def two_routers(between):
    return {
        "R": ["10.0.1.1/24", {"address": "10.0.3.1/24", "multicast": between}],
        "RP": ["10.0.2.1/24", {"address": "10.0.3.2/24", "multicast": between}],
    }


def flood_through(folder, flood, runs, routers, multicast):
    """Gives the frames a second, and how many neighbours were lost meanwhile."""
    lab = {
        "ospf": {"network": "point-to-point", "timers": {"hello": 1, "dead": 2}},
        "multicast": {**multicast, "timers": {"hello": 1}},
        "routers": routers,
        "hosts": {"From": "10.0.1.2/24", "To": "10.0.2.2/24"},
    }
    (folder / "net.yaml").write_text(json.dumps(lab))
    with lab_up(folder / "net.yaml", "--runtime", "netns"):
        run(LAB, "join", "To", GROUP)
        rates = [frames_a_second(in_lab, flood, GROUP_MAC) for _ in range(runs + 1)][1:]
        events = [json.loads(line) for line in run(LAB, "events", "--json").splitlines()]
    texts = [event["text"].lower() for event in events if event["kind"] == "neighbour"]
    require(texts, "the routers recorded no events")
    return rates, sum("is down" in text for text in texts)


def measure(folder, runs):
    flood = build_flood(folder)
    cases = {
        "one router": (ONE_ROUTER, {"mode": "dense"}),
        "two routers": (two_routers("on"), {"rp": "RP"}),
        "two routers, all in Registers": (two_routers("off"), {"rp": "RP"}),
    }
    for name, (routers, multicast) in cases.items():
        rates, lost = flood_through(folder, flood, runs, routers, multicast)
        report(f"60-byte frames: {name}", rates, "a second")
        if len(routers) > 1:
            report(f"neighbours lost: {name}", [lost], "", target="none")
