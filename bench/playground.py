"""Network namespaces for the peers, wired as Hoplab wires its own: veths, and a bridge for each shared segment."""

import collections
import subprocess

from measuring import await_condition, await_idle_kernel, run
from topology import subnet

SETUP = """
mkdir -p /run/netns && mount -t tmpfs none /run/netns
echo 1 >/proc/sys/net/ipv6/conf/default/disable_ipv6
echo 0 >/proc/sys/net/bridge/bridge-nf-call-iptables
echo ready; read -r line
"""


class Playground:
    """All of it lives in namespaces of one process, and goes when that does."""

    def __enter__(self):
        self.keeper = subprocess.Popen(
            ["unshare", "--net", "--mount", "sh", "-c", SETUP], stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        self.keeper.stdout.readline()
        self.daemons = []
        return self

    def __exit__(self, *_):
        for process in self.daemons + [self.keeper]:
            process.kill()
        for process in self.daemons + [self.keeper]:
            process.wait()
        await_idle_kernel()

    def wire(self, nodes):
        """`nodes` maps each name to its addresses."""
        members = collections.Counter(subnet(address) for own in nodes.values() for address in own)
        bridges = {prefix: f"b{number}" for number, prefix in enumerate(members) if members[prefix] > 1}
        lines = [f"link add {bridge} up type bridge mcast_snooping 0" for bridge in bridges.values()]
        one_queue = "numtxqueues 1 numrxqueues 1"
        for name, own in nodes.items():
            lines.append(f"netns add {name}")
            for number, address in enumerate(own):
                master = f"master {bridges[subnet(address)]}" if subnet(address) in bridges else ""
                lines.append(
                    f"link add p{len(lines)} index {100000 + len(lines)} {one_queue} {master} up"
                    f" type veth peer eth{number} {one_queue} netns {name}"
                )
        run("nsenter", "-t", self.keeper.pid, "--net", "--mount", "ip", "-batch", "-", input="\n".join(lines))
        for name, own in nodes.items():
            steps = [f"address add {address} dev eth{n}\nlink set eth{n} up\n" for n, address in enumerate(own)]
            run(*self.inside(name), "ip", "-batch", "-", input="link set lo up\n" + "".join(steps))

    def inside(self, node):
        return ["nsenter", f"--net=/proc/{self.keeper.pid}/root/run/netns/{node}"]

    def start(self, node, *command, until=None):
        quiet = subprocess.DEVNULL
        self.daemons.append(subprocess.Popen([*self.inside(node), *map(str, command)], stdout=quiet, stderr=quiet))
        if until:
            await_condition(until, until.exists, pause=0.002)
