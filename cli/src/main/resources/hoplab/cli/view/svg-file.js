import { part } from "hoplab/dom.js";
import { fontFamily, textWidth } from "hoplab/text-width.js";

/** They become attributes, since not every program that opens the file reads style sheets. */
const PAINT = ["fill", "stroke", "stroke-width", "stroke-dasharray", "stroke-linecap", "stroke-linejoin", "opacity"];
const TYPE = ["fill", "font-family", "font-size", "font-weight", "text-anchor"];
const MARGIN = 44;

/**
 * The map as it is drawn now, with a title and a legend, as a file that needs nothing else.
 * @param {SVGSVGElement} map @param {string} title @param {import("hoplab/legend.js").LegendKey[]} legend
 */
export function toSvg(map, title, legend) {
  const sheet = d3.select(map).append("g");
  const content = /** @type {SVGGElement} */ (map.querySelector("#scene"));
  const box = content.getBBox();
  const [left, top] = [box.x - MARGIN, box.y - MARGIN - 24];
  const height = box.height + 2 * MARGIN + 48;
  sheet
    .append("text")
    .attr("class", "sheet-title")
    .attr("x", left + 16)
    .attr("y", top + 28)
    .text(title);
  let x = left + 16;
  for (const { className, text, sample } of legend) {
    const key = sheet.append("g").attr("transform", `translate(${x},${top + height - 18})`);
    if (sample)
      key
        .append("g")
        .attr("class", `label ${className}`)
        .append("text")
        .attr("class", "sample")
        .attr("x", 14)
        .attr("y", 4)
        .text(sample);
    else key.append("g").attr("class", className).append("path").attr("class", "shaft").attr("d", "M0,0h24");
    key.append("text").attr("class", "sheet-key").attr("x", 32).attr("y", 4).text(text);
    x += 52 + textWidth(text, 13);
  }
  const width = Math.max(box.width + 2 * MARGIN, x - left, textWidth(title, 18, 700) + 32);
  const file = d3.create("svg").attr("viewBox", [left, top, width, height].map(Math.round).join(" "));
  file.attr("width", Math.round(width)).attr("height", Math.round(height)).attr("font-family", fontFamily(false));
  file.append("title").text(title);
  file
    .append("rect")
    .attr("x", left - 1)
    .attr("y", top - 1)
    .attr("width", width + 2)
    .attr("height", height + 2)
    .attr("fill", getComputedStyle(part("side", HTMLElement)).backgroundColor);
  for (const group of [content, sheet.node()]) if (group) file.node()?.append(...painted(group));
  sheet.remove();
  return `${new XMLSerializer().serializeToString(/** @type {SVGSVGElement} */ (file.node()))}\n`;
}

/** A copy that has its styles as attributes; none for what cannot be seen. @param {Element} original @returns {Node[]} */
function painted(original) {
  if (original.matches("#flights, .reach, title, .label:not(.boxed) > rect, .bare.link, .head:not([d]), text:empty"))
    return [];
  const copy = /** @type {Element} */ (original.cloneNode(original.children.length === 0));
  const style = getComputedStyle(original);
  const names = original.matches("text")
    ? TYPE
    : original.matches("rect, path")
      ? PAINT
      : original.matches(".behind, .many")
        ? ["opacity"]
        : [];
  for (const name of names) copy.setAttribute(name, style.getPropertyValue(name));
  for (const name of ["tabindex", "role", "aria-label"]) copy.removeAttribute(name);
  copy.append(...[...original.children].flatMap(painted));
  return [copy];
}
