// Makes the map's elements, once. The map then moves and marks them.
import { half, RADIUS, shortName } from "./geometry.js";

const NUDGES = new Map([
  ["ArrowLeft", [-12, 0]],
  ["ArrowRight", [12, 0]],
  ["ArrowUp", [0, -12]],
  ["ArrowDown", [0, 12]],
]);

/** @param {Spoke[]} all */
export function addSpokes(all) {
  const spokes = d3.select("#spokes").selectAll("g").data(all).join("g").attr("class", "spoke");
  spokes.append("line").attr("class", "reach");
  spokes.append("line").attr("class", "wire");
  spokes.append("text").attr("class", "cost");
  return spokes;
}

/** @param {MapSegment[]} all */
export function addSegments(all) {
  const segments = d3
    .select("#segments")
    .selectAll("g")
    .data(all)
    .join("g")
    .attr("data-segment", (segment) => segment.name);
  segments
    .append("rect")
    .attr("y", -11)
    .attr("height", 22)
    .attr("rx", (segment) => (segment.ends.length === 2 ? 11 : 3));
  segments.append("text").attr("class", "label");
  segments.append("text").attr("class", "trouble").attr("y", 24);
  return segments;
}

/** A label changes with the addresses on its segment. @param {d3.Selection<d3.BaseType, MapSegment, d3.BaseType, unknown>} segments */
export function labelSegments(segments) {
  segments
    .select("rect")
    .attr("width", (segment) => segment.width)
    .attr("x", (segment) => -segment.width / 2);
  segments.select(".label").text((segment) => segment.label);
}

/** @param {Iterable<MapNode>} all */
export function addNodes(all) {
  const nodes = d3
    .select("#nodes")
    .selectAll("g")
    .data(all)
    .join("g")
    .attr("data-node", (node) => node.name);
  nodes
    .append("rect")
    .attr("class", "body")
    .attr("x", (node) => -half(node))
    .attr("width", (node) => 2 * half(node))
    .attr("y", (node) => (node.kind === "host" ? -17 : -RADIUS))
    .attr("height", (node) => (node.kind === "host" ? 34 : 2 * RADIUS))
    .attr("rx", (node) => (node.kind === "host" ? 4 : RADIUS));
  nodes
    .append("text")
    .attr("class", "name")
    .classed("long", (node) => node.name.length > 4)
    .text(shortName);
  nodes.append("title").text((node) => node.name);
  nodes
    .append("text")
    .attr("class", "mark")
    .attr("y", RADIUS + 14);
  const badges = nodes.append("g").attr("class", "badge");
  badges.append("rect").attr("x", -16).attr("y", -12).attr("width", 32).attr("height", 24).attr("rx", 7);
  badges.append("text");
  return nodes;
}

/**
 * Lets the mouse and the keyboard choose and move things.
 * @template {Point} T
 * @param {d3.Selection<any, T, any, unknown>} things @param {(thing: T) => void} chosen @param {() => void} moved
 */
export function makeOperable(things, chosen, moved) {
  const move = (/** @type {T} */ thing, dx = 0, dy = 0) => {
    Object.assign(thing, { x: thing.x + dx, y: thing.y + dy, straight: false });
    moved();
  };
  const drag = /** @type {d3.DragBehavior<SVGGElement, T, T>} */ (d3.drag()).clickDistance(4);
  things
    .attr("tabindex", 0)
    .attr("role", "button")
    .call(drag.on("drag", (event, thing) => move(thing, event.dx, event.dy)));
  things.on("click", (_, thing) => chosen(thing));
  things.on("keydown", (/** @type {KeyboardEvent} */ event, thing) => {
    const nudge = event.shiftKey ? NUDGES.get(event.key) : undefined;
    if (nudge) move(thing, ...nudge);
    else if (event.key === "Enter" || event.key === " ") chosen(thing);
    else return;
    event.preventDefault();
    event.stopPropagation();
  });
}
