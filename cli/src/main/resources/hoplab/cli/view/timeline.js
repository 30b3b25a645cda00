import { elasticAxis, spaced } from "./axis.js";
import { Clock } from "./clock.js";
import { moment, part, setText } from "./dom.js";
import { LabRecord } from "./record.js";

const EDGE = 12;
const BASE = 44;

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
      const taken = event.key === " " ? "input, select, button" : "input, select, [role=tab]";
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
    const faults = d3
      .groups(record.faultEvents, ([at]) => at)
      .map(([at, same]) => ({ at, text: same.map((event) => event[4]).join("; ") }));
    faults.forEach(({ at, text }, number) => {
      const flag = marks.append("g").attr("transform", `translate(${x(at)},0)`);
      flag.append("title").text(`${moment(at)}: ${text}`);
      flag.append("path").attr("class", "flag").attr("d", `M0,${BASE}V4l9,5l-9,5`);
      const letters = Math.floor((x(faults[number + 1]?.at ?? record.now) - x(at) - 20) / 6.8);
      flag
        .append("text")
        .attr("class", "fault-label")
        .attr("x", 12)
        .attr("y", 9)
        .text(letters >= text.length ? text : letters < 4 ? "" : `${text.slice(0, letters - 1)}…`);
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
