// The map's elements: cables, nodes and labels.
import { pair, translate } from "hoplab/geometry.js";
import { markText, metricText } from "hoplab/map-labels.js";
import { LabRecord } from "hoplab/record.js";
import { Scene } from "hoplab/scene.js";

/** @typedef {import("hoplab/map-labels.js").Subject} Subject */
/** @template T @typedef {d3.Selection<any, T, any, unknown>} Things */
/** @template T @typedef {(things: Things<T>) => void} Prepare gives new elements their handlers */

const HANDLE = { full: 9, names: 5, dots: 3 };

/** @param {LabRecord} record @param {Scene} scene @param {Subject} subject @param {Prepare<Cable>} prepare @param {(cable: Cable) => void} choose */
export function drawCables(record, scene, { choice, at }, prepare, choose) {
  const cables = scene.cables.filter((cable) => !cable.hidden);
  const spokes = cables.flatMap((cable) => cable.ends.map((end) => ({ ...end, cable })));
  d3.select("#spokes")
    .selectAll("g")
    .data(spokes)
    .join((enter) => {
      const made = enter.append("g").on("click", (_, spoke) => choose(spoke.cable));
      made.append("path").attr("class", "reach");
      made.append("path").attr("class", "wire");
      return made;
    })
    .attr("class", "spoke")
    .classed("down", ({ node, port }) => record.isDown(node.name, port, at) || !!record.cutOf(port.segment, at))
    .classed("chosen", ({ cable }) => cable.number === choice.segment)
    .each(function ({ icon, cable }) {
      d3.select(this)
        .selectAll("path")
        .attr("d", `M${pair(icon)}L${pair(cable)}`);
    });

  const about = (/** @type {Cable} */ { number }) => record.topology.segments[number];
  const groups = d3
    .select("#segments")
    .selectAll(":scope > g")
    .data(cables, (cable) => /** @type {Cable} */ (cable).number)
    .join((enter) => {
      const made = enter.append("g").attr("data-segment", (cable) => about(cable)?.name ?? "");
      made.append("rect");
      made.append("text");
      made.append("title");
      return made.call(prepare);
    })
    .attr("transform", (cable) => placement(cable.label ?? cable))
    .attr("aria-label", (cable) => `segment ${about(cable)?.label} ${record.trouble(cable.number, at)}`)
    .attr(
      "class",
      (cable) => `segment ${["stub", "link"][cable.ends.length - 1] ?? "shared"} ${cable.label ? "labelled" : "bare"}`,
    )
    .classed("chosen", (cable) => cable.number === choice.segment)
    .classed("target", (cable) => choice.prefix !== null && cable.ends.some((end) => end.port.subnet === choice.prefix))
    .classed("troubled", (cable) => record.trouble(cable.number, at) !== "");
  const handle = { width: HANDLE[scene.detail], height: HANDLE[scene.detail] };
  setBox(groups.select("rect"), (cable) => cable.label ?? handle).attr("rx", (cable) =>
    cable.ends.length === 2 ? 8 : 2,
  );
  groups.select("title").text((cable) => about(cable)?.label ?? "");
  setLines(groups.select("text"), (cable) => cable.label);
}

/** @param {LabRecord} record @param {Scene} scene @param {Subject} subject @param {Prepare<Icon>} prepare */
export function drawIcons(record, scene, subject, prepare) {
  const { choice, fates, at } = subject;
  const groups = d3
    .select("#nodes")
    .selectAll(":scope > g")
    .data(scene.icons, (icon) => `${/** @type {Icon} */ (icon).kind} ${/** @type {Icon} */ (icon).name}`)
    .join((enter) => {
      const made = enter.append("g").attr("data-node", (icon) => icon.name);
      made.append("rect").attr("class", "body");
      made.append("text").attr("class", "name").attr("dy", "0.35em");
      made.append("title").text((icon) => (icon.kind === "region" ? `${icon.name}: click to expand` : icon.name));
      return made.call(prepare);
    })
    .attr("transform", translate)
    .attr(
      "class",
      (icon) => `node ${icon.kind} ${icon.colour ?? ""} ${fates.get(icon.name)?.mark.replace(" ", "-") ?? ""}`,
    )
    .attr("aria-label", (icon) => {
      const metric = metricText(fates.get(icon.name));
      const kind = ["host", "region"].includes(icon.kind) ? icon.kind : "router";
      return `${kind} ${icon.name} ${metric && `metric ${metric}`} ${markText(record, icon, subject)}`;
    })
    .classed("chosen", (icon) => icon.nodes.includes(choice.node ?? ""))
    .classed("stopped", (icon) => record.isStopped(icon.name, at));
  setBox(groups.select(".body"), (icon) => icon).attr("rx", (icon) =>
    icon.kind === "host" ? icon.height / 7 : icon.height / 2,
  );
  groups.select(".name").text((icon) => (scene.detail === "dots" ? "" : icon.text));
}

/** @param {Label[]} labels @param {Prepare<Label>} prepare for those that collapse a region */
export function drawLabels(labels, prepare) {
  for (const operable of [false, true]) {
    const groups = d3
      .select(operable ? "#region-labels" : "#labels")
      .selectAll("g")
      .data(
        labels.filter((label) => !!label.region === operable),
        (label, at) => /** @type {Label} */ (label).region?.label ?? at,
      )
      .join((enter) => {
        const made = enter.append("g");
        made.append("rect");
        made.append("text");
        return operable ? made.call(prepare) : made;
      })
      .attr("transform", placement)
      .attr("class", (label) => `label ${label.kind} ${label.colour ?? ""} ${label.style?.toLowerCase() ?? ""}`)
      .classed("boxed", (label) => label.boxed)
      .attr("aria-label", (label) => (label.region ? `collapse ${label.region.label}` : null))
      .attr("data-of", (label) => label.node ?? null);
    setBox(groups.select("rect"), (label) => label).attr("rx", 6);
    setLines(groups.select("text"), (label) => label);
  }
}

/** @param {Point & {angle?: number}} thing */
const placement = (thing) => `${translate(thing)} rotate(${(((thing.angle ?? 0) * 180) / Math.PI).toFixed(1)})`;

/** @template T @param {Things<T>} rects @param {(thing: T) => Size} sizeOf */
function setBox(rects, sizeOf) {
  return rects
    .attr("x", (thing) => -sizeOf(thing).width / 2)
    .attr("y", (thing) => -sizeOf(thing).height / 2)
    .attr("width", (thing) => sizeOf(thing).width)
    .attr("height", (thing) => sizeOf(thing).height);
}

/** @template T @param {Things<T>} texts @param {(thing: T) => Label | undefined} labelOf */
function setLines(texts, labelOf) {
  texts
    .attr("font-size", (thing) => labelOf(thing)?.fontSize ?? null)
    .attr("font-weight", (thing) => labelOf(thing)?.weight ?? null)
    .selectAll("tspan")
    .data((thing) => {
      const { lines = [], fontSize = 0 } = labelOf(thing) ?? {};
      return lines.map((text, at) => ({ text, y: (at - (lines.length - 1) / 2) * (fontSize + 1) + 0.35 * fontSize }));
    })
    .join("tspan")
    .attr("x", 0)
    .attr("y", (line) => line.y.toFixed(1))
    .text((line) => line.text);
}
