// Where things lie on the map, so that they cover each other least.

export const RADIUS = 25;
const LONGEST_NAME = 10;
const MOST_LABELS_SLID = 80;
const SHARES = [0.5, 0.56, 0.44, 0.62, 0.38, 0.68, 0.32];

/** The point so far from one towards another, and so far to its right. @param {Point} from @param {Point} to @param {number} ahead */
export function towards(from, to, ahead, aside = 0) {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
  return { x: from.x + dx * ahead - dy * aside, y: from.y + dy * ahead + dx * aside };
}

/** @param {Point} point */
export const translate = ({ x, y }) => `translate(${x},${y})`;

/** Names differ most at their ends. */
export const shortName = (/** @type {LabNode} */ { name }) =>
  name.length <= LONGEST_NAME ? name : `${name.slice(0, 4)}…${name.slice(5 - LONGEST_NAME)}`;
export const half = (/** @type {LabNode} */ node) => Math.max(RADIUS, shortName(node).length * 5.2 + 6);

/**
 * Slides each link's label along it, to where it covers the least of others. In a large lab that would take too long.
 * @param {MapSegment[]} segments @param {Map<string, MapNode>} nodes
 */
export function placeLabels(segments, nodes) {
  const sliding = segments.filter((segment) => segment.straight);
  const passes = segments.length > MOST_LABELS_SLID ? [[0.5]] : [[0.5], SHARES, SHARES, SHARES];
  for (const shares of passes) {
    for (const segment of sliding) {
      const [from = segment, to = segment] = segment.ends.map((end) => nodes.get(end.node.name));
      const places = shares.map((share) => ({
        x: from.x + share * (to.x - from.x),
        y: from.y + share * (to.y - from.y),
      }));
      const covered = (/** @type {Point} */ place) => coveredArea(segment, place, segments, nodes.values());
      Object.assign(segment, places.length === 1 ? places[0] : d3.least(places, covered));
    }
  }
}

/** @param {MapSegment} label @param {Point} place @param {MapSegment[]} segments @param {Iterable<MapNode>} nodes */
function coveredArea(label, { x, y }, segments, nodes) {
  const area = (/** @type {Point} */ other, /** @type {number} */ width, /** @type {number} */ height) =>
    Math.max(0, (width + label.width) / 2 + 3 - Math.abs(other.x - x)) *
    Math.max(0, height / 2 + 14 - Math.abs(other.y - y));
  return (
    d3.sum(segments, (other) => (other === label ? 0 : area(other, other.width, 22))) +
    d3.sum(nodes, (node) => area(node, 2 * half(node), 2 * RADIUS))
  );
}

/** The corner that is furthest from the node's links. @param {MapNode} node @param {MapSegment[]} segments */
export function badgePlace(node, segments) {
  const links = node.ports
    .flatMap((port) => segments[port.segment] ?? [])
    .map((segment) => towards(node, segment, RADIUS + 14));
  const corners = [
    [1, -1],
    [-1, -1],
    [0, -1.45],
    [1.6, 0],
    [-1.6, 0],
  ].map(([x = 0, y = 0]) => ({ x: x * RADIUS + Math.sign(x) * (half(node) - RADIUS), y: y * RADIUS }));
  const room = (/** @type {Point} */ corner) =>
    Math.min(38, ...links.map((link) => Math.hypot(node.x + corner.x - link.x, node.y + corner.y - link.y)));
  return d3.greatest(corners, room) ?? node;
}

/**
 * It keeps to the right of its link, so that the two arrows of a loop both show.
 * @param {Point} from @param {MapSegment | undefined} segment @param {Point | null} to
 */
export function arrowPath(from, segment, to) {
  if (!segment) return "";
  const start = towards(from, segment, RADIUS + 3, 9);
  const points =
    to === null
      ? [start, towards(segment, from, 26, -8)]
      : [start, ...(segment.straight ? [] : [segment]), towards(to, segment, RADIUS + 13, -9)];
  return `M${points.map(({ x, y }) => `${x},${y}`).join("L")}`;
}
