// Regions, such as areas, as washes of colour beneath their nodes.
import { clearance, pair, polar } from "hoplab/geometry.js";
import { LabelPlacer, label } from "hoplab/label-placer.js";
import { Scene } from "hoplab/scene.js";

const COLOURS = 9;

/**
 * Draws the regions, and places their labels.
 * @param {Scene} scene @param {Region[]} regions @param {LabelPlacer} placer
 */
export function drawRegions(scene, regions, placer) {
  const margin = scene.detail === "full" ? 32 : Math.max(7, Math.min(21, scene.spacing / 2));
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
  for (const { region, colour, icons } of d3.sort(shapes, (shape) => -shape.icons.length)) {
    const collapsed = icons[0]?.kind === "region";
    if (collapsed && icons[0]) icons[0].colour = colour;
    if (collapsed || (icons.length === 1 && scene.detail !== "full")) continue;
    const text = label("region", region.collapsible ? `${region.label} ⊟` : region.label, {
      colour,
      region: region.collapsible ? region : undefined,
    });
    // A node at a border would not say which region is meant.
    const own = icons.filter((icon) => !regions.some((other) => other !== region && other.nodes.includes(icon.name)));
    const highest = d3
      .sort(own.length > 0 ? own : icons, (icon) => icon.y)
      .filter(({ x, y }) => x > 0 && y > 0 && x < placer.size.width)
      .slice(0, 12);
    const places = (/** @type {number} */ gap) =>
      highest.flatMap((icon) =>
        scene
          .freeDirections(icon)
          .slice(0, 8)
          .map((angle) => polar(icon, angle, icon.height / 2 + gap + clearance(text, angle + Math.PI / 2))),
      );
    if (highest[0]) placer.anywhere(highest[0], text, () => [margin / 2, 4, margin].flatMap(places));
  }
}

/**
 * The convex hull where that holds no other node, and else only the region's own nodes and cables.
 * @param {Scene} scene @param {Region} region @param {number} margin
 */
function shapeOf(scene, region, margin) {
  const icons = [...new Set(region.nodes.map((node) => scene.icon(node)))];
  const cables = region.segments.flatMap((segment) => scene.cables[segment] ?? []).filter((cable) => !cable.hidden);
  const tips = cables.flatMap((cable) => {
    const spare = cable.shape === "stub" && cable.label ? Math.max(0, cable.label.width / 2 - margin + 8) : 0;
    return [-spare, spare].map((dx) => ({ x: cable.x + dx, y: cable.y }));
  });
  const hull = d3.polygonHull([...icons, ...tips].map(({ x, y }) => [x, y]));
  const inside = new Set(icons);
  if (hull && !scene.icons.some((icon) => !inside.has(icon) && d3.polygonContains(hull, [icon.x, icon.y])))
    return { icons, path: `M${hull.map(([x, y]) => pair({ x, y })).join("L")}z` };
  const spokes = cables.flatMap((cable) =>
    cable.ends.filter((end) => inside.has(end.icon)).map((end) => `M${pair(end.icon)}L${pair(cable)}`),
  );
  return { icons, path: [...icons.map((icon) => `M${pair(icon)}h0.1`), ...spokes].join("") };
}
