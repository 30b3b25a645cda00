import { LINK, layOut } from "hoplab/layout.js";

/** Names are wider than they are high, and so is a region. */
const WIDTH_OVER_HEIGHT = 1.6;
/** Of a region's room, the share that its vertices spread over. The rest keeps regions apart. */
const FILLED = 0.52;

/**
 * For a large lab of many regions, where one layout of all would mix them up: it places the regions first, and then the
 * vertices inside each.
 * @param {import("hoplab/layout.js").Edge[]} edges @param {number[]} groupOf each vertex's group, numbered from 0 @param {number} aspect
 * @returns {Point[]}
 */
export function layOutByGroups(edges, groupOf, aspect) {
  const members = d3
    .range((d3.max(groupOf) ?? 0) + 1)
    .map((group) => d3.range(groupOf.length).filter((at) => groupOf[at] === group));
  const rank = groupOf.map((group, at) => members[group]?.indexOf(at) ?? 0);
  const renumbered = (/** @type {number[]} */ numbers, /** @type {(from?: number, to?: number) => boolean} */ wanted) =>
    edges
      .filter(([a, b]) => wanted(groupOf[a], groupOf[b]))
      .map(([a, b]) => /** @type {[number, number, number]} */ ([numbers[a], numbers[b], 1]));
  const usual = d3.mean(members, (each) => each.length) ?? 1;
  const sizes = members.map((each) => Math.sqrt(each.length / usual));
  const together = () => false;
  const outer = { count: members.length, edges: renumbered(groupOf, (a, b) => a !== b), apart: together, sizes };
  const centres = layOut(outer, aspect / WIDTH_OVER_HEIGHT);
  const inner = members.map((own, group) => {
    const points = layOut(
      {
        count: own.length,
        edges: renumbered(rank, (a, b) => a === group && b === group),
        apart: together,
        quick: true,
      },
      1,
    );
    // A few vertices lie at the edge of their region, so they get less of its room.
    const half = (LINK / 2) * (sizes[group] ?? 1) * (own.length <= 4 ? 0.8 * FILLED : FILLED + 0.1);
    const spread = (/** @type {"x" | "y"} */ axis) =>
      d3.scaleLinear(
        d3.extent(points, (point) => Math.round(point[axis] / 20)).map((end) => 20 * Number(end)),
        [-half, half],
      );
    const [x, y] = [spread("x"), spread("y")];
    return points.map((point) => ({ x: x(point.x), y: y(point.y) }));
  });
  const scale = Math.sqrt(usual);
  return groupOf.map((group, at) => {
    const centre = centres[group] ?? { x: 0, y: 0 };
    const offset = inner[group]?.[rank[at] ?? 0] ?? centre;
    return { x: (centre.x + offset.x) * scale * WIDTH_OVER_HEIGHT, y: (centre.y + offset.y) * scale };
  });
}
