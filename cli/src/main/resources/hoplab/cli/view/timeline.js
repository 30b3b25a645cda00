import { elasticAxis, spaced } from "hoplab/axis.js";
import { Clock } from "hoplab/clock.js";
import { moment, part, setText } from "hoplab/dom.js";
import { LabRecord } from "hoplab/record.js";
import { shortened } from "hoplab/text-width.js";

const EDGE = 12;
const BASE = 44;
const FLAG_GAP = 30;

/** The whole history as a slider, with its faults, checks and route changes, and the buttons that move along it. */
export class Timeline {
  #svg = part("timeline", SVGSVGElement);
  #drawn = "";
  #x = d3.scaleLinear();

  /** @param {LabRecord} record @param {Clock} clock */
  constructor(record, clock) {
    this.record = record;
    this.clock = clock;
    const drag = /** @type {d3.DragBehavior<SVGSVGElement, unknown, unknown>} */ (d3.drag()).container(this.#svg);
    d3.select(this.#svg).call(drag.on("start drag", (event) => clock.seek(Math.round(this.#x.invert(event.x)))));
    /** @type {[string, string, () => void][]} */
    const controls = [
      ["to-start", "Home", () => clock.seek(0)],
      ["back", "ArrowLeft", () => clock.back()],
      ["play", " ", () => clock.togglePlay()],
      ["forward", "ArrowRight", () => clock.forward()],
      ["to-end", "End", () => clock.toEnd()],
    ];
    for (const [id, , action] of controls) part(id, HTMLButtonElement).addEventListener("click", action);
    document.addEventListener("keydown", (event) => {
      const taken =
        event.key === " " ? "input, select, textarea, button, summary" : "input, select, textarea, [role=tab]";
      const control = controls.find(([, key]) => key === event.key);
      if (
        !control ||
        event.altKey ||
        event.ctrlKey ||
        event.metaKey ||
        (event.target instanceof Element && event.target.matches(taken))
      )
        return;
      event.preventDefault();
      control[2]();
    });
    const speed = part("speed", HTMLSelectElement);
    speed.addEventListener("change", () => {
      clock.speed = Number(speed.value);
    });
  }

  draw() {
    const { record, clock } = this;
    const { width } = this.#svg.getBoundingClientRect();
    const key = JSON.stringify([
      record.versionAt(record.now),
      Math.floor(record.now / 1000),
      record.steps.length,
      width,
    ]);
    if (key !== this.#drawn) this.#plot(width);
    this.#drawn = key;
    d3.select("#playhead").attr("transform", `translate(${this.#x(clock.at)},0)`);
    d3.select(this.#svg)
      .attr("aria-valuemin", record.start)
      .attr("aria-valuemax", record.now)
      .attr("aria-valuenow", Math.floor(clock.at))
      .attr("aria-valuetext", moment(clock.at));
    setText(part("time", HTMLElement), moment(clock.at));
    setText(part("play", HTMLButtonElement), clock.playing ? "Pause" : "Play");
  }

  /** @param {number} width */
  #plot(width) {
    const { record } = this;
    const x = elasticAxis(record.moments, record.start, record.now, EDGE, width - EDGE);
    this.#x = x;
    const marks = d3.select("#marks");
    marks.selectAll("*").remove();
    marks
      .append("line")
      .attr("class", "track")
      .attr("x1", EDGE)
      .attr("x2", width - EDGE)
      .attr("y1", BASE)
      .attr("y2", BASE);
    const counts = d3.rollup(
      record.moments,
      (same) => d3.sum(same, (at) => record.countUpTo(at) - record.countUpTo(at - 1)),
      (at) => Math.round(x(at) / 3) * 3,
    );
    const tall = d3.scaleSqrt([0, d3.max(counts.values()) ?? 1], [3, 22]);
    marks
      .append("path")
      .attr("class", "changes")
      .attr("d", [...counts].map(([left, count]) => `M${left},${BASE}v${-tall(count)}`).join(""));
    for (const at of spaced([record.start, ...record.moments], x, 110).filter((each) => x(each) < width - 70)) {
      marks
        .append("text")
        .attr("class", "tick start")
        .attr("x", x(at))
        .attr("y", BASE + 14)
        .text(moment(at));
    }
    const flags = spaced([...new Set(record.faultEvents.map(([at]) => at))], x, FLAG_GAP);
    flags.forEach((at, number) => {
      const next = flags[number + 1];
      // Faults that are too close for flags of their own share one.
      const faults = record.faultEvents.filter(([time]) => time >= at && time < (next ?? Infinity));
      const flag = marks
        .append("g")
        .attr("class", "fault-flag")
        .attr("transform", `translate(${x(at)},0)`);
      flag.append("title").text(faults.map((event) => `${moment(event[0])}: ${event[4]}`).join("\n"));
      flag.append("path").attr("class", "flag").attr("d", `M0,${BASE}V4l9,5l-9,5`);
      const room = (next === undefined ? width : x(next)) - x(at) - 18;
      const text = shortened(
        `${faults.length > 1 ? `${faults.length}: ` : ""}${faults.map((event) => event[4]).join("; ")}`,
        room,
        13,
        600,
      );
      flag
        .append("text")
        .attr("class", "fault-label")
        .attr("x", 12)
        .attr("y", 9)
        .text(text || (faults.length > 1 ? faults.length : ""));
    });
    for (const step of record.steps.filter((each) => each.result === "fail")) {
      const cross = marks
        .append("text")
        .attr("class", "failed")
        .attr("x", x((step.atSeconds + step.seconds) * 1000))
        .attr("y", BASE - 12)
        .text("✕");
      cross.append("title").text(`failed: ${step.step}`);
    }
  }
}
