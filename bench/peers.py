"""BIRD and FRR on a topology, timed from the first command to right tables."""

import re
import socket
import tempfile
import time
from pathlib import Path

from measuring import await_condition, megabytes
from playground import Playground

BIRD_CONFIG = """
router id {router_id};
protocol device {{}}
protocol direct {{ ipv4; interface "eth*"; }}
protocol kernel {{ ipv4 {{ export where source = RTS_RIP; }}; }}
protocol rip {{ ipv4 {{ import all; export all; }}; interface "eth*" {{ {options} }}; }}
"""

BIRD_OSPF_CONFIG = """
router id {router_id};
protocol device {{}}
protocol direct {{ ipv4; interface "eth*"; }}
protocol kernel {{ ipv4 {{ export where source = RTS_OSPF; }}; merge paths on; }}
protocol ospf {{ ipv4 {{ import all; export none; }}; area 0 {{ interface "eth*" {{ cost 1; {options} }}; }}; }}
"""


def ask(path, question, end):
    """One exchange on a daemon's control socket; empty while it does not listen."""
    with socket.socket(socket.AF_UNIX) as control:
        control.settimeout(120)
        try:
            control.connect(str(path))
        except OSError:
            return ""
        control.sendall(question)
        answer = b""
        while not re.search(end, answer[-200:]):
            part = control.recv(1 << 16)
            if not part:
                break
            answer += part
        return answer.decode()


class Bird:
    config = BIRD_CONFIG

    def __init__(self, options=""):
        self.options = options

    def start(self, playground, name, addresses, folder):
        config = self.config.format(router_id=addresses[0].split("/")[0], options=self.options)
        (folder / "conf").write_text(config)
        playground.start(name, "bird", "-f", "-c", folder / "conf", "-s", folder / "socket")

    def metrics(self, folder):
        answer = ask(folder / "socket", b"show route primary\n", rb"\n(0000|[89]\d{3}) .*\n$")
        return {prefix: int(metric or 1) for prefix, metric in re.findall(r"([\d.]+/\d+) .*\(\d+/?(\d*)\)", answer)}


class OspfBird(Bird):
    config = BIRD_OSPF_CONFIG


class Frr:
    def start(self, playground, name, addresses, folder):
        folder.chmod(0o777)
        (folder / "zebra.conf").write_text("")
        (folder / "ripd.conf").write_text(
            "router rip\n version 2\n" + "".join(f" network {own}\n" for own in addresses)
        )
        for daemon, ready in (("zebra", folder / "api"), ("ripd", None)):
            files = ["-f", folder / f"{daemon}.conf", "-i", folder / f"{daemon}.pid", "-z", folder / "api"]
            playground.start(name, f"/usr/lib/frr/{daemon}", *files, "--vty_socket", folder, "-P", 0, until=ready)

    def metrics(self, folder):
        answer = ask(folder / "ripd.vty", b"show ip rip\0", rb"(?s)\0\0\0.$")
        return {prefix: int(metric) for prefix, metric in re.findall(r"\) ([\d.]+/\d+) +[\d.]+ +(\d+)", answer)}


def converge(peer, topology):
    """Returns the seconds, and the daemons' megabytes for each router."""
    with tempfile.TemporaryDirectory() as top:
        Path(top).chmod(0o755)
        start = time.monotonic()
        with Playground() as playground:
            playground.wire(topology.routers)
            for name, addresses in topology.routers.items():
                Path(top, name).mkdir()
                peer.start(playground, name, addresses, Path(top, name))
            # Metrics only fall while a lab starts, so a table that is right stays right.
            for name, right in topology.metrics.items():
                await_condition(f"the table of {name}", lambda: peer.metrics(Path(top, name)) == right)
            seconds = time.monotonic() - start
            return seconds, sum(megabytes(daemon.pid, "Pss") for daemon in playground.daemons) / len(topology.routers)
