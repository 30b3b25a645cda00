"""A class of 100 hands in FRR configurations for an exercise with ten routers."""

import csv
import re

from measuring import HOME, LAB, report, require, timed

STUDENTS = 100
# Every fourth student forgets RIP on R04, which joins the two halves of the network.
FORGETFUL = range(0, STUDENTS, 4)
CHECKS = """
hosts:
  HA: {address: 192.168.1.99/24, gateway: 192.168.1.1}
  HB: {address: 10.3.64.99/24, gateway: 10.3.64.9}
exercise: {task: Run RIP.}
scenario:
  - expect: {router: R01, to: HB, source: rip}
  - expect: {static-routes: none}
  - ping: {from: HA, to: HB}
  - cut: {between: [R04, R07], silent: true}
  - wait: settled
  - expect: {router: R04, to: HB, via: R05}
"""


def configuration(addresses, runs_rip):
    text = "".join(f"interface eth{port}\n ip address {address}\n" for port, address in enumerate(addresses))
    return text + ("router rip\n version 2\n network 0.0.0.0/0\n" if runs_rip else "")


def measure(folder, runs):
    written = re.findall(r"^  (R\d+): \[(.*)\]", (HOME / "labs/ten-routers/lab.yaml").read_text(), re.MULTILINE)
    routers = {name: addresses.split(", ") for name, addresses in written}
    handout = "rip: off\nrouters:\n" + "".join(f"  {name}: [{addresses}]\n" for name, addresses in written)
    (folder / "lab.yaml").write_text(handout + CHECKS)
    for student in range(STUDENTS):
        work = folder / "in" / str(student)
        work.mkdir(parents=True)
        for name, addresses in routers.items():
            (work / f"{name}.conf").write_text(configuration(addresses, name != "R04" or student not in FORGETFUL))
    command = (LAB, "grade", folder / "lab.yaml", folder / "in", "--out", folder / "marks")
    seconds = [timed(*command)[0] for _ in range(runs)]
    with open(folder / "marks/grades.csv", encoding="utf-8-sig") as marks:
        scores = {int(row["student"]): row["score"] for row in csv.DictReader(marks)}
    require(scores == {n: "25" if n in FORGETFUL else "100" for n in range(STUDENTS)}, f"wrong marks: {scores}")
    report(f"`lab grade`, {STUDENTS} submissions", seconds, "s", target="under 30 s")
