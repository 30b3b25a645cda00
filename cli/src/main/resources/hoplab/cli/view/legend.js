import { element, fill, part } from "hoplab/dom.js";

/** @typedef {{className: string, text: string, sample?: string}} LegendKey a piece of line, or a sample of a label, and its meaning */

/** Only what is drawn. @param {Overlay} overlay @param {Line[]} lines @param {Label[]} labels @returns {LegendKey[]} */
export function legendOf(overlay, lines, labels) {
  const own = new Set(overlay.lines);
  const drawn = (/** @type {Style} */ style, ofOverlay = true) =>
    lines.some((line) => line.style === style && own.has(line) === ofOverlay);
  const has = (/** @type {string} */ kind) => labels.some((label) => label.kind === kind);
  return [
    ...overlay.legend
      .filter((key) => drawn(key.style))
      .map(({ style, text }) => ({ className: style === "BAD" ? "overlay-line bad" : style.toLowerCase(), text })),
    ...(drawn("PATH", false) ? [{ className: "path", text: "next hop" }] : []),
    ...(drawn("BAD", false) ? [{ className: "bad", text: "next hop that fails" }] : []),
    ...(has("badge") ? [{ className: "badge", sample: "2", text: "metric" }] : []),
    ...(has("cost") ? [{ className: "cost", sample: "5", text: "cost, if not 1" }] : []),
  ];
}

/** @param {LegendKey[]} keys @param {boolean} incomplete whether labels are hidden */
export function drawLegend(keys, incomplete) {
  fill(part("legend", HTMLElement), [keys, incomplete], () => [
    ...keys.map(({ className, text, sample }) =>
      element("span", {}, element(sample ? "b" : "i", { class: className }, sample ?? ""), text),
    ),
    ...(incomplete ? [element("span", { id: "more-labels" }, "Zoom in for more labels.")] : []),
  ]);
}
