"""How soon the CLI answers, beside a JVM that does nothing."""

from measuring import HOME, LAB, report, require, run, timed


def measure(folder, runs):
    jdk = run(HOME / "scripts/find-jdk").strip()
    (folder / "Bare.java").write_text("class Bare { public static void main(String[] arguments) {} }")
    run(f"{jdk}/bin/javac", folder / "Bare.java")
    require("is valid" in run(LAB, "validate", "ten-routers"), "ten-routers is not valid")
    commands = [(f"{jdk}/bin/java", "-cp", folder, "Bare"), (LAB, "--version"), (LAB, "validate", "ten-routers")]
    bare, version, validate = zip(*[[timed(*command)[0] * 1000 for command in commands] for _ in range(runs * 7)])
    report("a bare JVM", bare, "ms")
    report("`lab --version`", version, "ms", bare, "at most 4")
    report("`lab validate ten-routers`", validate, "ms", bare, "at most 4")
