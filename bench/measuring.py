"""Running commands, and reporting samples."""

import contextlib
import os
import pathlib
import statistics
import subprocess
import tempfile
import time

HOME = pathlib.Path(__file__).resolve().parent.parent
LAB = HOME / "lab"


def run(*command, **options):
    """Returns the output of a command that must succeed."""
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True, timeout=900, **options)
    require(done.returncode == 0, f"{command} failed:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
    return done.stdout


def timed(*command):
    """Returns a whole process's seconds and its peak resident megabytes."""
    with tempfile.TemporaryFile() as log:
        start = time.monotonic()
        process = subprocess.Popen([str(word) for word in command], stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.monotonic() - start
        process.returncode = status
        log.seek(0)
        require(status == 0, f"{command} failed:\n{log.read()[-2000:].decode()}")
    return seconds, usage.ru_maxrss / 1024


@contextlib.contextmanager
def lab_up(file, *options):
    """Gives the seconds that `lab up` took, and takes the lab down afterwards."""
    try:
        yield timed(LAB, "up", file, *options)[0]
    finally:
        run(LAB, "down", "--all")
        await_idle_kernel()


def require(condition, complaint):
    if not condition:
        raise SystemExit(f"error: {complaint}")


def await_condition(what, condition, pause=0.02):
    deadline = time.monotonic() + 600
    while not condition():
        require(time.monotonic() < deadline, f"gave up waiting for {what}")
        time.sleep(pause)


def await_idle_kernel():
    """The kernel dismantles namespaces in the background, which would slow the next measurement."""
    await_condition("the kernel", lambda: "+netns" not in run("ps", "-eo", "comm:64"), pause=0.2)


def megabytes(pid, *fields):
    """Sums fields of a process's smaps_rollup."""
    lines = pathlib.Path(f"/proc/{pid}/smaps_rollup").read_text().splitlines()
    return sum(int(line.split()[1]) for line in lines if line.split(":")[0] in fields) / 1024


def report(what, samples, unit, against=None, target=""):
    """Prints a row. `against` holds the samples whose median the ratio refers to."""
    median = statistics.median(samples)
    ratio = "" if against is None else f"{median / statistics.median(against):.2f}"
    spread = f" ({number(min(samples))} to {number(max(samples))})" if len(samples) > 1 else ""
    print(f"| {what} | {number(median)} {unit}{spread} | {ratio} | {target} |", flush=True)


def number(value):
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
