// The lines that lie over the cables: next hops, and whatever a protocol draws.
import { angleOf, between, distance, pair, reach, towards } from "hoplab/geometry.js";
import { Scene } from "hoplab/scene.js";

const BEND = 0.2;
/** In order of preference. None is the opposite of another, so the curves of the two directions stay apart. */
const BEND_FACTORS = [1, -0.6, 1.6, -1.3];
const BESIDE_NODE = 8;
const CURVE_STEPS = 11;
const MANY_LINES = 200;
const HEAD = { full: 13, names: 9, dots: 6.5 };

/** Each line with the points that it passes, but none that is inside a collapsed region. @param {Scene} scene @param {Line[]} lines */
export function routeLines(scene, lines) {
  const arrows = d3.group(
    lines.filter((line) => line.directed && line.to !== null && line.style !== "WIDE_PATH"),
    (line) => line.segment,
  );
  const meetsAnother = (/** @type {Line} */ line) =>
    !!arrows.get(line.segment)?.includes(line) && !!arrows.get(line.segment)?.some((other) => other.from === line.to);
  // Two arrows in opposite directions keep to the right of their cable, so that both show.
  return lines
    .map((line) => ({
      line,
      points: pointsOf(scene, line, line.segment !== null && meetsAnother(line) ? HEAD[scene.detail] / 3 : 0),
    }))
    .filter(({ points }) => points.length > 1);
}

/** @param {Scene} scene @param {Line} line @param {number} aside @returns {Point[]} */
function pointsOf(scene, { from, segment, to, directed }, aside) {
  const start = scene.icon(from);
  const end = to === null ? undefined : scene.icon(to);
  const cable = scene.cables[segment ?? -1];
  if (start === end || cable?.hidden) return [];
  if (!cable) return end ? trimmed(curve(scene, start, end), start, end) : [];

  const first = towards(start, cable, reach(start, angleOf(start, cable)), aside);
  if (!end) {
    const box = cable.label && distance(cable.label, cable) < 1 ? cable.label : undefined;
    const short = directed ? (box ? reach(box, angleOf(cable, start)) : 0) + 3 : 0;
    return [first, towards(cable, start, Math.min(short, distance(cable, first) - 12), -aside)];
  }
  const last = towards(end, cable, reach(end, angleOf(end, cable)) + (directed ? 2 : 0), -aside);
  return cable.shape === "straight" ? [first, last] : [first, cable, last];
}

/** A curve that passes behind a node would seem to end there. @param {Scene} scene @param {Icon} from @param {Icon} to */
function curve(scene, from, to) {
  const bulge = Math.min(70, Math.max(16, BEND * distance(from, to)));
  const bent = (/** @type {number} */ factor) =>
    d3.quantize((share) => between(from, to, share, 4 * factor * bulge * share * (1 - share)), 2 * CURVE_STEPS);
  const isFree = (/** @type {Point[]} */ points) =>
    scene.icons.every(
      (icon) => icon === from || icon === to || points.every((point) => isOutside(icon, point, BESIDE_NODE)),
    );
  for (const factor of scene.roomy ? BEND_FACTORS : []) {
    const points = bent(factor);
    if (isFree(points)) return points;
  }
  return bent(1);
}

/** @param {Icon} icon @param {Point} point @param {number} gap */
const isOutside = (icon, point, gap) => distance(icon, point) > reach(icon, angleOf(icon, point)) + gap;

/** @param {Point[]} points @param {Icon} from @param {Icon} to */
function trimmed(points, from, to) {
  const kept = points.filter((point) => isOutside(from, point, 3) && isOutside(to, point, 3));
  const edge = (/** @type {Icon} */ icon, /** @type {Point | undefined} */ point) =>
    point ? [towards(icon, point, reach(icon, angleOf(icon, point)) + 1)] : [];
  return [...edge(from, kept[0]), ...kept, ...edge(to, kept.at(-1))];
}

/** @param {Scene} scene @param {{line: Line, points: Point[]}[]} lines */
export function drawLines(scene, lines) {
  const hasPaths = lines.some(({ line }) => line.directed);
  const arrowed = new Set(lines.flatMap(({ line }) => (line.directed && line.segment !== null ? line.segment : [])));
  const ordered = d3.sort(
    lines.filter(({ line }) => line.directed || !arrowed.has(line.segment ?? -1)),
    ({ line }) => (line.style === "WIDE_PATH" ? -1 : line.style === "PATH" ? 2 : +line.directed),
  );
  d3.select("#lines")
    .classed(
      "many",
      scene.detail === "dots" && ordered.filter(({ line }) => line.directed === hasPaths).length > MANY_LINES,
    )
    .selectAll("g")
    .data(ordered)
    .join((enter) => {
      const made = enter.append("g");
      made.append("path").attr("class", "shaft");
      made.append("path").attr("class", "head");
      return made;
    })
    .attr("class", ({ line }) => `${line.directed ? "arrow" : "overlay-line"} ${line.style.toLowerCase()}`)
    .classed("behind", ({ line }) => hasPaths && !line.directed && line.style !== "BAD")
    .classed("curve", ({ line }) => line.segment === null)
    .attr("data-from", ({ line }) => line.from)
    .attr("data-to", ({ line }) => line.to)
    .each(function ({ line, points }) {
      const headed = line.directed && line.style !== "WIDE_PATH";
      const { shaft, head } = headed ? withHead(points, HEAD[scene.detail]) : { shaft: points, head: [] };
      d3.select(this)
        .select(".shaft")
        .attr("d", `M${shaft.map(pair).join("L")}`);
      d3.select(this)
        .select(".head")
        .attr("d", head.length ? `M${head.map(pair).join("L")}z` : null);
    });
}

/** @param {Point[]} points @param {number} length */
function withHead(points, length) {
  const tip = points.at(-1) ?? { x: 0, y: 0 };
  const shaft = points.filter((point, at) => at === 0 || (at < points.length - 1 && distance(point, tip) > length));
  const before = shaft.at(-1) ?? tip;
  return {
    shaft: [...shaft, towards(tip, before, length - 1)],
    head: [tip, towards(tip, before, length, length / 2.2), towards(tip, before, length, -length / 2.2)],
  };
}
