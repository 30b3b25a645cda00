import { Camera } from "hoplab/camera.js";
import { part } from "hoplab/dom.js";
import { arrowsOf, fatesOf } from "hoplab/forwarding.js";
import { LabelPlacer } from "hoplab/label-placer.js";
import { drawLegend, legendOf } from "hoplab/legend.js";
import { operable } from "hoplab/map-input.js";
import { MapLabels } from "hoplab/map-labels.js";
import { drawLines, routeLines } from "hoplab/map-lines.js";
import { drawRegions } from "hoplab/map-regions.js";
import { Positions } from "hoplab/positions.js";
import { LabRecord } from "hoplab/record.js";
import { ROOMY, Scene } from "hoplab/scene.js";
import { drawCables, drawIcons, drawLabels } from "hoplab/shapes.js";
import { toSvg } from "hoplab/svg-file.js";

const ZOOM_STEP = 1.5;
/** The room between nodes to which the map zooms, to show one in a large lab. */
const CLOSE_UP = 1.9 * ROOMY;
/** A file starts at this width, and grows until all labels fit or it has grown so often. */
const SHEET_WIDTH = 1000;
const SHEET_ASPECT = 2;
const SHEET_TRIES = 7;
/** Around the nodes. What the labels leave of it is cut off. */
const SHEET_MARGIN = 260;

/** The topology, with the state of its links, a protocol's overlay and, for a prefix, each router's metric and next hop. */
export class LabMap {
  #element = part("map", SVGSVGElement);
  #svg = d3.select(this.#element);
  #camera = new Camera();
  #zoom = /** @type {d3.ZoomBehavior<SVGSVGElement, unknown>} */ (d3.zoom()).scaleExtent([0.5, 60]);
  /** The labels of the regions that are collapsed. @type {Set<string>} */
  #collapsed = new Set();
  /** @type {import("hoplab/map-labels.js").Subject | null} */
  #subject = null;
  #drawn = "";
  /** Grows whenever things have moved on the screen. */
  drawings = 0;

  /** @param {LabRecord} record @param {Positions} positions @param {Choose} choose @param {(node: string) => void} clicked @param {Region[]} regions */
  constructor(record, positions, choose, clicked, regions) {
    this.record = record;
    this.positions = positions;
    this.choose = choose;
    this.clicked = clicked;
    this.regions = regions;
    this.#camera.fit(positions, this.#element.getBoundingClientRect());
    this.scene = new Scene(record, positions, this.#camera, []);
    // A lab whose names would not fit opens with its regions collapsed.
    if (this.scene.detail === "dots") this.#collapsed = new Set(regions.map((region) => region.label));
    this.#zoom.on("zoom", ({ transform }) => {
      this.#camera.zoom = transform;
      this.#redraw();
    });
    this.#svg.call(this.#zoom).on("dblclick.zoom", null);
    d3.select("#fit").on("click", () => this.fit());
    d3.select("#zoom-in").on("click", () => this.#svg.call(this.#zoom.scaleBy, ZOOM_STEP));
    d3.select("#zoom-out").on("click", () => this.#svg.call(this.#zoom.scaleBy, 1 / ZOOM_STEP));
    new ResizeObserver(() => this.#resize()).observe(part("stage", HTMLElement));
  }

  /** Those that can be collapsed. */
  get collapsible() {
    return this.#subject?.overlay.regions.filter((region) => region.collapsible) ?? [];
  }

  get hasCollapsed() {
    return this.collapsible.some((region) => this.#collapsed.has(region.label));
  }

  /** @param {string[]} labels @param {boolean} collapsed */
  collapse(labels, collapsed) {
    for (const label of labels) this.#collapsed[collapsed ? "add" : "delete"](label);
    this.#redraw();
    this.choose({});
  }

  fit() {
    this.#camera.fit(this.positions, this.#element.getBoundingClientRect());
    this.#svg.call(this.#zoom.transform, d3.zoomIdentity);
  }

  /** Brings the chosen node or segment into view, and near enough to read its labels. @param {Pick<Choice, "node" | "segment">} choice */
  reveal({ node, segment }) {
    const nodes = node === null ? (this.record.members[segment ?? -1]?.map((end) => end.node.name) ?? []) : [node];
    // When the page opens, the view's own regions have not yet arrived.
    const around = [...this.regions, ...this.collapsible].filter((region) =>
      nodes.some((name) => region.nodes.includes(name)),
    );
    this.collapse(
      around.map((region) => region.label),
      false,
    );
    const place = () => (node === null ? this.scene.cables[segment ?? -1] : this.scene.icon(node));
    const far = !this.scene.roomy;
    if (place() && far) this.#svg.call(this.#zoom.scaleBy, CLOSE_UP / Math.max(1, this.scene.spacing));
    this.#bringIntoView(place(), far);
  }

  /** @param {Choice} choice @param {number} at @param {Overlay} overlay */
  draw(choice, at, overlay) {
    const { record } = this;
    const key = JSON.stringify([
      record.versionAt(at),
      record.eras.length,
      choice.node,
      choice.segment,
      choice.prefix,
      choice.subnets,
      choice.interfaces,
    ]);
    if (key === this.#drawn && overlay === this.#subject?.overlay) return;
    this.#drawn = key;
    // A protocol's own paths take the place of the next hops.
    const showsRoutes = !overlay.lines.some((line) => line.directed);
    const fates = choice.prefix === null ? new Map() : fatesOf(record, choice.prefix, at);
    this.#subject = {
      choice: { ...choice },
      at,
      overlay,
      fates,
      showsRoutes,
      focused: this.#subject?.focused ?? null,
      sheet: false,
    };
    this.#redraw();
  }

  /** The whole map as the text of an SVG file, large enough for all its labels. */
  svgFile() {
    if (!this.#subject) return "";
    const subject = {
      ...this.#subject,
      choice: { ...this.#subject.choice, node: null, segment: null },
      focused: null,
      sheet: true,
    };
    const camera = new Camera();

    camera.fit(this.positions, { width: SHEET_WIDTH, height: SHEET_WIDTH / SHEET_ASPECT });
    const wantsLabels = subject.choice.subnets || subject.choice.interfaces;
    let width =
      SHEET_WIDTH *
      Math.max(0.7, (wantsLabels ? 2 * ROOMY : 0.7 * ROOMY) / Math.max(8, this.#sceneFor(camera).spacing));
    const render = (/** @type {number} */ inner) => {
      camera.fit(
        this.positions,
        { width: inner + 2 * SHEET_MARGIN, height: inner / SHEET_ASPECT + 2 * SHEET_MARGIN },
        SHEET_MARGIN,
      );
      return this.#render(camera, subject);
    };
    let best = { width, hidden: Infinity };
    for (let tries = 0; tries < SHEET_TRIES && best.hidden > 0; tries++, width *= 1.15) {
      const { hidden } = render(width);
      if (hidden < best.hidden) best = { width, hidden };
    }
    const text = toSvg(this.#element, this.record.topology.name, render(best.width).keys);
    this.#redraw();
    return text;
  }

  #redraw() {
    if (!this.#subject) return;
    const { hidden, keys } = this.#render(this.#camera, this.#subject);
    drawLegend(keys, hidden > 0 || !this.scene.roomy);
  }

  /** @param {Camera} camera */
  #sceneFor(camera) {
    return new Scene(
      this.record,
      this.positions,
      camera,
      this.collapsible.filter((region) => this.#collapsed.has(region.label)),
    );
  }

  /** @param {Camera} camera @param {import("hoplab/map-labels.js").Subject} subject */
  #render(camera, subject) {
    const { record } = this;
    const scene = this.#sceneFor(camera);
    this.scene = scene;
    this.drawings++;
    // In a crowd, only the chosen node has its thin lines.
    const isShown = (/** @type {Line} */ { style, from, to }) =>
      scene.roomy || style !== "THIN" || [from, to].includes(subject.choice.node);
    const all = [...subject.overlay.lines.filter(isShown), ...(subject.showsRoutes ? arrowsOf(subject.fates) : [])];
    const routed = () => routeLines(scene, all);
    const wires = scene.cables
      .filter((cable) => !cable.hidden && cable.shape !== "stub")
      .flatMap((cable) => cable.ends.map((end) => [end.icon, cable]));
    const curves = routed()
      .filter(({ line }) => line.segment === null)
      .map(({ points }) => points);
    const placer = new LabelPlacer(scene, camera.size, [...wires, ...curves]);
    const labels = new MapLabels(record, placer, subject);
    labels.placeFirst();
    drawRegions(scene, subject.overlay.regions, placer, !subject.sheet);
    const lines = routed();
    labels.placeRest(lines);
    this.#svg.attr("class", scene.detail).classed("overlaid", subject.overlay.lines.length > 0);
    drawLines(scene, lines);
    drawCables(record, scene, subject, this.#cableInput, (cable) => this.choose({ node: null, segment: cable.number }));
    drawIcons(record, scene, subject, this.#iconInput);
    drawLabels(placer.placed, this.#regionInput);
    return {
      hidden: placer.hidden,
      keys: legendOf(
        subject.overlay,
        lines.map(({ line }) => line),
        placer.placed,
      ),
    };
  }

  #iconInput = operable({
    choose: (/** @type {Icon} */ icon, byMouse) => {
      if (icon.kind === "region") return this.collapse([icon.name], false);
      this.choose({ node: icon.name, segment: null });
      if (byMouse) this.clicked(icon.name);
    },
    move: (icon, dx, dy) => {
      for (const name of icon.nodes) {
        const { x, y } = this.#camera.pixel(this.positions.nodes.get(name) ?? icon);
        this.positions.nodes.set(name, this.#camera.position({ x: x + dx, y: y + dy }));
      }
      this.#moved();
    },
    focus: (icon) => this.#bringIntoView(icon ?? undefined),
  });

  #cableInput = operable({
    choose: (/** @type {Cable} */ cable) => this.choose({ node: null, segment: cable.number }),
    move: (cable, dx, dy) => {
      this.positions.segments.set(cable.number, this.#camera.position({ x: cable.x + dx, y: cable.y + dy }));
      this.#moved();
    },
    focus: (cable) => {
      if (!this.#subject || this.#subject.focused === (cable?.number ?? null)) return;
      this.#subject.focused = cable?.number ?? null;
      // Not at once: an element also loses the focus while it is being removed.
      queueMicrotask(() => this.#redraw());
      this.#bringIntoView(cable ?? undefined);
    },
  });

  #regionInput = operable({ choose: (/** @type {Label} */ label) => this.collapse([label.region?.label ?? ""], true) });

  #moved() {
    this.positions.moved = true;
    this.#redraw();
    this.choose({});
  }

  /** @param {Point | undefined} pixel */
  #bringIntoView(pixel, always = false) {
    if (pixel && (always || !this.#camera.shows(pixel, 8)))
      this.#svg.call(this.#zoom.translateTo, ...this.#camera.zoom.invert([pixel.x, pixel.y]));
  }

  /** A map that is zoomed keeps its scale, and the chosen node if that was in view. */
  #resize() {
    const camera = this.#camera;
    if (camera.zoom.k === 1 && camera.zoom.x === 0 && camera.zoom.y === 0) return this.fit();
    const node = this.#subject?.choice.node;
    const seen = node && camera.shows(this.scene.icon(node)) ? node : null;
    camera.size = this.#element.getBoundingClientRect();
    this.#redraw();
    if (seen) this.#bringIntoView(this.scene.icon(seen));
  }
}
