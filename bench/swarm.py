"""Labs on a swarm of three engines, beside the same labs on one engine."""

import contextlib
import json
import os
import time
from pathlib import Path

import topology
from containers import call, eight_at_a_time
from measuring import HOME, LAB, await_condition, lab_up, megabytes, report, run, timed

SCRIPT = HOME / "scripts/private-swarm"
MACHINES = ["manager", "worker1", "worker2"]
LARGE = 60
HOSTS = "routers: {R: [10.0.1.1/24, 10.0.2.1/24]}\nhosts: {A: 10.0.1.2/24, B: 10.0.2.2/24}\n"


def sleeping_services(image):
    """Ten services on an overlay network, which is what Swarm itself takes."""

    def make(number):
        task = {
            "ContainerSpec": {"Image": image, "Command": ["sleep", "600"], "Init": True},
            "Networks": [{"Target": "net"}],
        }
        call(
            "POST", "/services/create", {"Name": f"s{number}", "TaskTemplate": task, "EndpointSpec": {"Mode": "dnsrr"}}
        )

    def running():
        return sum(task["Status"]["State"] == "running" for task in call("GET", "/tasks"))

    start = time.monotonic()
    call("POST", "/networks/create", {"Name": "net", "Driver": "overlay", "Internal": True})
    eight_at_a_time(make, range(10))
    await_condition("the services", lambda: running() == 10, pause=0.1)
    seconds = time.monotonic() - start
    eight_at_a_time(lambda number: call("DELETE", f"/services/s{number}"), range(10))
    await_condition("their end", lambda: not call("GET", "/tasks") and not call("GET", "/containers/json?all=1"), 0.1)
    call("DELETE", "/networks/net")
    return seconds


@contextlib.contextmanager
def checked_lab(folder, shape, *options):
    with lab_up(shape.write_lab(folder / "net.yaml"), *options) as seconds:
        run(LAB, "tables", "--out", folder / "tables")
        shape.check_tables(folder / "tables")
        yield seconds


def start_time(folder, shape, *options):
    with checked_lab(folder, shape, *options) as seconds:
        return seconds


def used_megabytes():
    """What the machine cannot give back: its processes' own memory, and the kernel's."""
    fields = dict(line.split()[:2] for line in Path("/proc/meminfo").read_text().splitlines())
    names = ["AnonPages:", "Shmem:", "SUnreclaim:", "KernelStack:", "PageTables:", "Percpu:"]
    return sum(int(fields[name]) for name in names) / 1024


def manager_megabytes(folder):
    first = (folder / "swarm/manager/pid").read_text().strip()
    return megabytes(run("pgrep", "--parent", first, "dockerd").strip(), "Anonymous")


def measure_large(folder, where, *options):
    shape = topology.random_tree(LARGE)
    before, manager_before = used_megabytes(), manager_megabytes(folder)
    with checked_lab(folder, shape, *options) as seconds:
        report(f"{LARGE} routers, {where} (one run)", [seconds], "s")
        report("  all memory, for each router", [(used_megabytes() - before) / LARGE], "MB")
        report("  of that, in the manager's dockerd", [(manager_megabytes(folder) - manager_before) / LARGE], "MB")
        report("  `lab diff`", [timed(LAB, "diff")[0] for _ in range(3)], "s")
        if "swarm" in options:
            report(
                "  the list of tasks, for each router", [len(json.dumps(call("GET", "/tasks"))) / 1024 / LARGE], "KB"
            )


def measure_frr(folder, *options):
    routers = "".join(f"  R{n}: {{kind: frr, interfaces: [10.0.0.{n}/24]}}\n" for n in range(1, 13))
    file = folder / "frr.yaml"
    file.write_text("ospf: {timers: {hello: 1, dead: 4}}\nrouters:\n" + routers)
    before = used_megabytes()
    with lab_up(file, *options):
        report("all memory, for each of 12 FRR routers with OSPF", [(used_megabytes() - before) / 12], "MB")


def tcp_rates(folder, runs, placement, *options):
    file = folder / "hosts.yaml"
    file.write_text(HOSTS + f"placement: {placement}\n")
    with lab_up(file, *options):
        run(LAB, "exec", "B", "--", "iperf3", "--server", "--daemon")
        await_condition("iperf3", lambda: ":5201" in run(LAB, "exec", "B", "--", "ss", "-ltn"))
        results = [run(LAB, "exec", "A", "--", "iperf3", "-Jt3", "-c", "B") for _ in range(runs + 1)]
    return [json.loads(text)["end"]["sum_received"]["bits_per_second"] / 1e9 for text in results[1:]]


def measure_tcp(folder, runs, on_swarm):
    apart = "{A: manager, R: worker1, B: worker2}"
    one = tcp_rates(folder, runs, "{}", "--runtime", "docker")
    report("TCP through a router, one engine", one, "Gbit/s")
    report(
        "TCP, all on one machine of the swarm", tcp_rates(folder, runs, "{default: worker1}", *on_swarm), "Gbit/s", one
    )
    report("TCP, across three machines", tcp_rates(folder, runs, apart, *on_swarm), "Gbit/s", one)
    switch = (folder / "swarm/network/pid").read_text().strip()
    for machine in MACHINES:
        run("nsenter", "--net", "--target", switch, "ip", "link", "set", machine, "mtu", "1600")
        run(SCRIPT, "enter", folder / "swarm", machine, "ip", "link", "set", "eth0", "mtu", "1600")
    report("the same, with an MTU of 1600 between them", tcp_rates(folder, runs, apart, *on_swarm), "Gbit/s", one)


def measure(folder, runs):
    try:
        os.environ["DOCKER_HOST"] = run(SCRIPT, "start", folder / "swarm").strip()
        on_swarm = ["--runtime", "swarm", "--registry", run(SCRIPT, "registry", folder / "swarm").strip()]
        ten = topology.ten_routers()
        # The first runs build the images, and have the workers pull theirs.
        start_time(folder, ten, *on_swarm)
        start_time(folder, ten, "--runtime", "docker")
        image = run(LAB, "image", *on_swarm).split()[1]
        rounds = [
            (
                start_time(folder, ten, "--runtime", "docker"),
                sleeping_services(image),
                start_time(folder, ten, *on_swarm),
            )
            for _ in range(runs)
        ]
        one, sleeping, swarm = zip(*rounds)
        report("10 routers, one engine, bridge networks", one, "s")
        report("10 services running `sleep`", sleeping, "s", one)
        report("10 routers, swarm", swarm, "s", one)
        measure_frr(folder, *on_swarm)
        measure_large(folder, "swarm", *on_swarm)
        measure_large(folder, "one engine, direct wiring", "--runtime", "docker", "--wiring", "direct")
        measure_tcp(folder, runs, on_swarm)
    finally:
        run(SCRIPT, "stop", folder / "swarm")
