import { elasticAxis, spaced } from "hoplab/axis.js";
import { drawLegend, legendRows, symbolOf } from "hoplab/chart-legend.js";
import { moment, part } from "hoplab/dom.js";
import { LabRecord } from "hoplab/record.js";
import { shortened, textWidth } from "hoplab/text-width.js";

const MOST_LINES = 10;
const LEFT = 40;
const TOP = 24;
const BOTTOM = 22;
const LABEL_HEIGHT = 14;
/** A fault that is made while routes still change belongs to the same episode. */
const CALM_MILLIS = 2000;

/** One prefix's metric in each router against time, through the episode that the playhead is in. */
export class Chart {
  #svg = part("chart", SVGSVGElement);
  #drawn = "";
  #x = d3.scaleLinear();

  /** @param {LabRecord} record @param {(at: number) => void} seek */
  constructor(record, seek) {
    this.record = record;
    d3.select(this.#svg).on("click", (event) => seek(Math.round(this.#x.invert(d3.pointer(event)[0]))));
  }

  /** @param {Choice} choice @param {number} at */
  draw({ prefix, node }, at) {
    if (prefix === null || !this.#svg.checkVisibility()) return;
    const { width, height } = this.#svg.getBoundingClientRect();
    const [from, to] = this.#episode(at);
    const key = JSON.stringify([prefix, node, from, Math.floor(to / 1000), this.record.versionAt(to), width, height]);
    if (key !== this.#drawn) this.#plot(prefix, node, from, to, width, height);
    this.#drawn = key;
    d3.select("#chart-cursor")
      .attr("x1", this.#x(at))
      .attr("x2", this.#x(at))
      .attr("y2", height - BOTTOM);
  }

  /** @param {number} at @returns {[number, number]} */
  #episode(at) {
    const { faultEvents, moments, start, now } = this.record;
    const openings = faultEvents
      .map(([time]) => time)
      .filter((time, number) => {
        const earlier = faultEvents[number - 1]?.[0];
        return (
          earlier === undefined ||
          !this.record.hasFaults(time) ||
          time - (moments[d3.bisectLeft(moments, time) - 1] ?? start) >= CALM_MILLIS
        );
      });
    const from = openings.findLast((time) => time <= at);
    const next = openings.find((time) => time > at);
    return [from === undefined ? start : Math.max(start, from - 20), next === undefined ? now : next - 1];
  }

  /** @param {string} prefix @param {string | null} chosen @param {number} from @param {number} to @param {number} width @param {number} height */
  #plot(prefix, chosen, from, to, width, height) {
    const { record } = this;
    const all = record.routers.map(({ name }, number) => {
      const changes = record.eventsOf(name, prefix).filter(([at]) => at > from && at <= to);
      return {
        name,
        number,
        points: [
          { at: from, metric: record.route(name, prefix, from)?.[0] },
          ...changes.map((event) => ({ at: event[0], metric: event[5]?.[0] })),
        ],
      };
    });
    const lines = d3
      .sort(all, (line) => (line.name === chosen ? -Infinity : -line.points.length))
      .slice(0, MOST_LINES)
      .sort((a, b) => a.number - b.number);
    const title = `Metric of ${prefix}${all.length > lines.length ? `, in the ${lines.length} routers where it changes most` : ""}`;
    this.#svg.ariaLabel = title;
    const faults = record.faultEvents.filter(([at]) => at >= from && at <= to);
    const moments = d3.sort(
      new Set([...lines.flatMap((line) => line.points.map((point) => point.at)), ...faults.map(([at]) => at)]),
    );
    const legend = legendRows(lines.map(({ name, points }, style) => ({ name, style, metric: points.at(-1)?.metric })));
    const right = width - legend.width;
    const x = elasticAxis(moments, from, to, LEFT, right);
    const highest = d3.max(lines, (line) => d3.max(line.points, (point) => point.metric)) ?? 1;
    const ceiling = Math.max(highest + 1, Math.min(record.topology.infinity ?? Infinity, Math.ceil(highest * 1.12)));
    const lowest = d3.min(lines, (line) => d3.min(line.points, (point) => point.metric)) ?? 0;
    const y = d3.scaleLinear([lowest, ceiling], [height - BOTTOM, TOP]);
    this.#x = x;

    const plot = d3.select("#plot");
    plot.selectAll("*").remove();
    for (const metric of [
      ...y.ticks(4).filter((tick) => Number.isInteger(tick) && y(tick) > TOP + LABEL_HEIGHT),
      ceiling,
    ]) {
      plot
        .append("line")
        .attr("class", metric === ceiling ? "grid infinity" : "grid")
        .attr("x1", LEFT)
        .attr("x2", right)
        .attr("y1", y(metric))
        .attr("y2", y(metric));
      plot
        .append("text")
        .attr("class", "tick end")
        .attr("x", LEFT - 8)
        .attr("y", y(metric))
        .text(metric === ceiling ? "∞" : metric);
    }
    for (const at of spaced(moments, x, 90)) {
      plot
        .append("text")
        .attr("class", "tick")
        .attr("x", x(at))
        .attr("y", height - 9)
        .text(moment(at));
    }
    for (const [at] of faults)
      plot
        .append("line")
        .attr("class", "fault")
        .attr("x1", x(at))
        .attr("x2", x(at))
        .attr("y1", TOP - 6)
        .attr("y2", height - BOTTOM);
    plot.append("text").attr("class", "chart-title").attr("x", 8).attr("y", 9).text(title);
    const flagsFrom = 24 + textWidth(title, 13, 700);
    const flagged = spaced(
      faults.map(([time]) => time),
      (at) => Math.max(flagsFrom, x(at)),
      200,
    );
    flagged.forEach((at, number) => {
      const left = Math.max(flagsFrom, x(at) + 5);
      const next = flagged[number + 1];
      const text = `⚑ ${faults.findLast(([time]) => time === at)?.[4]}`;
      plot
        .append("text")
        .attr("class", "fault-label")
        .attr("x", left)
        .attr("y", 9)
        .text(shortened(text, (next === undefined ? width : x(next)) - left - 8, 13, 600));
    });
    const level = (/** @type {{metric: number | undefined} | undefined} */ point) => y(point?.metric ?? ceiling);
    lines.forEach((line, style) => {
      // Equal metrics would hide each other.
      const shift = (style - (lines.length - 1) / 2) * Math.min(1.5, 6 / lines.length);
      const group = plot
        .append("g")
        .attr("class", `series s${style}${line.name === chosen ? " chosen" : ""}`)
        .attr("data-router", line.name);
      const points = line.points.map((point) => /** @type {[number, number]} */ ([x(point.at), level(point) + shift]));
      const end = level(line.points.at(-1)) + shift;
      group
        .append("path")
        .attr("class", "line")
        .attr("d", d3.line().curve(d3.curveStepAfter)([...points, [right, end]]));
      const symbol = symbolOf(style);
      group
        .selectAll(".dot")
        .data(points.slice(1))
        .join("path")
        .attr("class", "dot")
        .attr("d", symbol)
        .attr("transform", (point) => `translate(${point})`);
    });
    drawLegend(legend.rows, right, (metric) => level({ metric }), height);
  }
}
