// The names at the right of the chart. Routers whose lines end at the same metric share a row, at that metric's height.
import { textWidth } from "hoplab/text-width.js";

/** @typedef {{name: string, style: number, metric: number | undefined}} Series */
/** @typedef {{metric: number | undefined, entries: (Series & {x: number})[]}} LegendRow */

const ROW_HEIGHT = 14;
const WIDEST_ROW = 260;
const LEADER = 22;
const SYMBOL = 12;

/** @param {number} style */
export const symbolOf = (style) => d3.symbol(d3.symbolsFill[style % d3.symbolsFill.length], 42)();

/** The highest metric first. @param {Series[]} series */
export function legendRows(series) {
  /** @type {LegendRow[]} */
  const rows = [];
  let x = 0;
  let widest = 0;
  for (const each of d3.sort(series, ({ metric }) => -(metric ?? Infinity))) {
    const width = SYMBOL + textWidth(each.name, 13, 700) + 8;
    if (rows.length === 0 || rows.at(-1)?.metric !== each.metric || x + width > WIDEST_ROW) {
      rows.push({ metric: each.metric, entries: [] });
      x = 0;
    }
    rows.at(-1)?.entries.push({ ...each, x });
    x += width;
    widest = Math.max(widest, x);
  }
  return { rows, width: LEADER + widest + 4 };
}

/** A row that has to give way is joined to its lines by a leader. @param {LegendRow[]} rows @param {number} left @param {(metric: number | undefined) => number} level @param {number} height */
export function drawLegend(rows, left, level, height) {
  const plot = d3.select("#plot");
  const gap = Math.min(ROW_HEIGHT, height / rows.length);
  let y = -Infinity;
  rows.forEach(({ metric, entries }, rank) => {
    y = Math.min(Math.max(level(metric), y + gap), height - gap * (rows.length - rank - 0.5));
    plot
      .append("path")
      .attr("class", "leader")
      .attr("d", `M${left + 2},${level(metric)}L${left + LEADER - 8},${y}`);
    for (const { name, style, x } of entries) {
      const key = plot
        .append("g")
        .attr("class", `series key s${style}`)
        .attr("data-key", name)
        .attr("transform", `translate(${left + LEADER + x},${y})`);
      key.append("path").attr("class", "dot").attr("d", symbolOf(style));
      key
        .append("text")
        .attr("x", SYMBOL - 4)
        .text(name);
    }
  });
}
