import { Camera } from "hoplab/camera.js";
import { angleOf, between, distance, polar, reach } from "hoplab/geometry.js";
import { Positions } from "hoplab/positions.js";
import { LabRecord } from "hoplab/record.js";
import { textWidth } from "hoplab/text-width.js";

const LONGEST_NAME = 14;
/** With this much room between nodes, they are drawn at their full size. */
export const ROOMY = 64;
const FEW_ICONS = 16;
const NAME_HEIGHT = 19;
const PARALLEL_GAP = 44;
const STUB_LENGTH = 7;
const DIRECTIONS = d3.range(24).map((step) => (step * Math.PI) / 12 - Math.PI / 2);

/** Names differ most at their ends. @param {string} name */
const shortName = (name) =>
  name.length <= LONGEST_NAME ? name : `${name.slice(0, 6)}…${name.slice(7 - LONGEST_NAME)}`;

const nameWidth = (/** @type {string} */ text) => Math.max(20, textWidth(text, 12, 700) + 9);

/** The nodes and the segments in pixels, as large as the room between them allows. */
export class Scene {
  /** A collapsed region is one icon. @type {Icon[]} */
  icons = [];
  /** By the nodes' names. @type {Map<string, Icon>} */
  #iconOf = new Map();
  /** @type {Map<Icon, Map<Cable, number>>} */
  #angles = new Map();

  /** @param {LabRecord} record @param {Positions} positions @param {Camera} camera @param {Region[]} collapsed */
  constructor(record, positions, camera, collapsed) {
    const pixelOf = (/** @type {string} */ name) => camera.pixel(positions.nodes.get(name) ?? { x: 0, y: 0 });
    for (const { label, nodes } of collapsed) {
      const points = nodes.map(pixelOf);
      const middle = { x: d3.mean(points, (p) => p.x) ?? 0, y: d3.mean(points, (p) => p.y) ?? 0 };
      this.#add({ name: label, kind: "region", nodes }, middle);
    }
    for (const { name, kind } of record.topology.nodes)
      if (!this.#iconOf.has(name)) this.#add({ name, kind, nodes: [name] }, pixelOf(name));
    this.spacing = spacingOf(this.icons);
    const usualWidth = d3.median(this.icons, (icon) => textWidth(icon.text, 12, 700)) ?? 0;
    /** @type {"full" | "names" | "dots"} */
    this.detail =
      this.spacing >= Math.max(ROOMY, 1.2 * usualWidth + 26)
        ? "full"
        : this.spacing >= 17 && this.#namesFit()
          ? "names"
          : "dots";
    /** Whether there is also room for the labels of cables. */
    this.roomy = this.detail === "full" && (this.icons.length <= FEW_ICONS || this.spacing >= 1.4 * ROOMY);
    for (const icon of this.icons) Object.assign(icon, this.#sizeOf(icon));
    /** By their numbers. @type {Cable[]} */
    this.cables = this.#cables(record, (segment) => {
      const position = positions.segments.get(segment);
      return position && camera.pixel(position);
    });
  }

  /** @param {string} node */
  icon(node) {
    const icon = this.#iconOf.get(node);
    if (!icon) throw new Error(`the map has no node ${node}`);
    return icon;
  }

  /** All round an icon, those furthest from its lines first. @param {Icon} icon */
  freeDirections(icon, forStub = false) {
    // A stub network that has no label yet will move.
    const taken = [...(this.#angles.get(icon) ?? [])]
      .filter(([cable]) => !forStub || cable.shape !== "stub" || cable.label)
      .map(([, angle]) => angle);
    const room = (/** @type {number} */ angle) =>
      Math.min(1.9, ...taken.map((other) => Math.acos(Math.cos(angle - other))));
    // Text above or below a node needs less room than text beside it.
    return d3.sort(DIRECTIONS, (angle) => -room(angle) - 0.2 * Math.abs(Math.sin(angle)));
  }

  /** Notes that a line leaves an icon. @param {Icon} icon @param {Cable} cable */
  leads(icon, cable) {
    this.#angles.set(icon, (this.#angles.get(icon) ?? new Map()).set(cable, angleOf(icon, cable)));
  }

  /** @param {Pick<Icon, "name" | "kind" | "nodes">} what @param {Point} place */
  #add(what, place) {
    const icon = { ...what, ...place, text: shortName(what.name), width: 0, height: 0 };
    this.icons.push(icon);
    for (const name of icon.nodes) this.#iconOf.set(name, icon);
  }

  /** Whether few names would cover part of another. */
  #namesFit() {
    const sorted = d3.sort(this.icons, (icon) => icon.y);
    const covering = sorted.filter((icon, at) =>
      sorted
        .slice(at + 1, at + 60)
        .some(
          (other) =>
            other.y - icon.y < NAME_HEIGHT - 4 &&
            Math.abs(other.x - icon.x) < (nameWidth(icon.text) + nameWidth(other.text)) / 2 - 5,
        ),
    );
    return covering.length <= this.icons.length / 8;
  }

  /** @param {Icon} icon @returns {Size} */
  #sizeOf({ kind, text }) {
    if (this.detail === "dots") {
      const side = Math.max(6, Math.min(11, this.spacing / 2.2)) + (kind === "region" ? 4 : 0);
      return { width: side, height: side };
    }
    if (this.detail === "names") return { width: nameWidth(text), height: NAME_HEIGHT };
    const height = kind === "host" ? 26 : 40;
    return { width: Math.max(height, textWidth(text, 14, 700) + (kind === "region" ? 24 : 12)), height };
  }

  /** @param {LabRecord} record @param {(segment: number) => Point | undefined} placeOf @returns {Cable[]} */
  #cables(record, placeOf) {
    const cables = record.members.map((members, number) => {
      const ends = members.map((end) => ({ ...end, icon: this.icon(end.node.name) }));
      const hidden = ends.every(({ icon }) => icon.kind === "region" && icon === ends[0]?.icon);
      const fixed = placeOf(number);
      /** @type {Cable["shape"]} */
      const shape = fixed ? "fixed" : ends.length === 1 ? "stub" : "straight";
      return { number, ends, hidden, shape, x: 0, y: 0, ...fixed };
    });
    const pairs = d3.group(
      cables.filter((cable) => cable.shape === "straight"),
      (cable) => d3.sort(cable.ends.map((end) => end.icon.name)).join("\n"),
    );
    for (const parallel of pairs.values()) {
      parallel.forEach((cable, rank) => {
        const [from = cable, to = cable] = d3.sort(cable.ends, (end) => end.icon.name).map((end) => end.icon);
        const gap = Math.min(PARALLEL_GAP, distance(from, to) / 4);
        Object.assign(cable, between(from, to, 0.5, (rank - (parallel.length - 1) / 2) * gap));
        if (parallel.length > 1) cable.shape = "fixed";
      });
    }
    const shown = cables.filter((cable) => !cable.hidden);
    for (const cable of shown) if (cable.shape !== "stub") for (const { icon } of cable.ends) this.leads(icon, cable);
    for (const cable of shown) if (cable.shape === "stub") this.#attach(cable);
    return cables;
  }

  /** A stub network is a short line, until its label finds room. @param {Cable} stub */
  #attach(stub) {
    for (const { icon } of stub.ends) {
      const [angle = 0] = this.freeDirections(icon);
      const length = this.detail === "full" ? 2 * STUB_LENGTH : this.detail === "names" ? STUB_LENGTH : 3;
      Object.assign(stub, polar(icon, angle, reach(icon, angle) + length));
      this.leads(icon, stub);
    }
  }
}

/** The distance to the nearest other icon, for the more crowded of them. @param {Icon[]} icons */
function spacingOf(icons) {
  const tree = d3.quadtree(
    icons,
    (icon) => icon.x,
    (icon) => icon.y,
  );
  const gaps = icons.map((icon) => {
    const nearest = tree.remove(icon).find(icon.x, icon.y);
    tree.add(icon);
    return nearest ? distance(icon, nearest) : 2 * ROOMY;
  });
  return d3.quantile(gaps, icons.length > 16 ? 0.35 : 0.75) ?? ROOMY;
}
