// Regions, such as areas, as washes of colour beneath their nodes.
import { clearance, distance, pair, polar } from "hoplab/geometry.js";
import { LabelPlacer, label } from "hoplab/label-placer.js";
import { Scene } from "hoplab/scene.js";

const COLOURS = 9;
/** A region with fewer nodes has no label. */
const LEAST_LABELLED = { full: 1, names: 2, dots: 12 };

/**
 * Draws the regions, and places their labels.
 * @param {Scene} scene @param {Region[]} regions @param {LabelPlacer} placer @param {boolean} clickable
 */
export function drawRegions(scene, regions, placer, clickable) {
  const margin =
    scene.detail === "full"
      ? 36
      : scene.detail === "names"
        ? Math.min(21, 12 + scene.spacing / 6)
        : Math.max(6, scene.spacing / 2);
  const shapes = regions.map((region, number) => ({
    region,
    colour: `s${number % COLOURS}`,
    ...shapeOf(scene, region, margin),
  }));
  d3.select("#regions")
    .selectAll("path")
    .data(shapes)
    .join("path")
    .attr("class", (shape) => `region-wash ${shape.colour}`)
    .attr("stroke-width", 2 * margin)
    .attr("d", (shape) => shape.path);
  const nearest = d3.quadtree(
    scene.icons,
    (icon) => icon.x,
    (icon) => icon.y,
  );
  for (const { region, colour, icons } of d3.sort(shapes, (shape) => -shape.icons.length)) {
    const collapsed = icons[0]?.kind === "region";
    if (collapsed && icons[0]) icons[0].colour = colour;
    if (collapsed || icons.length < LEAST_LABELLED[scene.detail]) continue;
    const text = label("region", region.collapsible && clickable ? `${region.label} ⊟` : region.label, {
      colour,
      region: region.collapsible ? region : undefined,
    });
    // A node at a border would not say which region is meant.
    const own = icons.filter((icon) => !regions.some((other) => other !== region && other.nodes.includes(icon.name)));
    const inView = (own.length > 0 ? own : icons).filter((icon) => placer.shows(icon));
    const middle = { x: placer.size.width / 2, y: placer.size.height / 2 };
    // In a crowd, only the map's rim has room.
    const hosts = [
      ...d3.sort(inView, (icon) => icon.y).slice(0, 12),
      ...d3.sort(inView, (icon) => -distance(icon, middle)).slice(0, 24),
    ];
    const places = (/** @type {number} */ gap) =>
      hosts.flatMap((icon) =>
        scene
          .freeDirections(icon)
          .slice(0, 8)
          .map((angle) => polar(icon, angle, icon.height / 2 + gap + clearance(text, angle + Math.PI / 2))),
      );
    const isOwn = (/** @type {Point} */ { x, y }) => icons.includes(/** @type {Icon} */ (nearest.find(x, y)));
    const [top] = hosts;
    if (
      top &&
      !placer.anywhere(top, text, () => [margin / 2, 4, margin].flatMap(places).filter(isOwn)) &&
      regions.length <= COLOURS
    )
      placer.above(top, text);
  }
}

/**
 * The convex hull where that holds no other node, and else only the region's own nodes and cables.
 * @param {Scene} scene @param {Region} region @param {number} margin
 */
function shapeOf(scene, region, margin) {
  const icons = [...new Set(region.nodes.map((node) => scene.icon(node)))];
  const cables = region.segments.flatMap((segment) => scene.cables[segment] ?? []).filter((cable) => !cable.hidden);
  const sides = (/** @type {Point} */ { x, y }, /** @type {number} */ spare) =>
    [-spare, spare].map((dx) => ({ x: x + Math.sign(dx) * Math.max(0, spare), y }));
  const tips = [
    ...icons.flatMap((icon) => sides(icon, (icon.width - icon.height) / 2)),
    ...cables.flatMap((cable) =>
      sides(cable, cable.shape === "stub" && cable.label ? cable.label.width / 2 - margin + 8 : 0),
    ),
  ];
  const hull = d3.polygonHull(tips.map(({ x, y }) => [x, y]));
  const inside = new Set(icons);
  if (hull && !scene.icons.some((icon) => !inside.has(icon) && d3.polygonContains(hull, [icon.x, icon.y])))
    return { icons, path: `M${hull.map(([x, y]) => pair({ x, y })).join("L")}z` };
  const spokes = cables.flatMap((cable) =>
    cable.ends.filter((end) => inside.has(end.icon)).map((end) => `M${pair(end.icon)}L${pair(cable)}`),
  );
  return {
    icons,
    path: [
      ...icons.map(
        (icon) =>
          `M${sides(icon, (icon.width - icon.height) / 2 + 0.1)
            .map(pair)
            .join("L")}`,
      ),
      ...spokes,
    ].join(""),
  };
}
