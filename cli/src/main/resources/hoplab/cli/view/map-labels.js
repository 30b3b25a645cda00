// Which labels the map has, and in what order they get a place.
import { angleOf, clearance, distance, reach } from "hoplab/geometry.js";
import { LANE_GAP, LabelPlacer, label } from "hoplab/label-placer.js";
import { hostPart } from "hoplab/prefixes.js";
import { LabRecord } from "hoplab/record.js";

const FEW_NOTES = 12;
const RARE_NOTES = 4;
const MARKS = { "": "", loop: "↻ loop", "black hole": "● black hole", "no route": "" };

/**
 * @typedef {object} Subject what the map shows
 * @property {Choice} choice
 * @property {number} at
 * @property {Overlay} overlay
 * @property {Map<string, import("hoplab/forwarding.js").Fate>} fates
 * @property {boolean} showsRoutes whether the fates' next hops and metrics are drawn, or only their marks
 * @property {number | null} focused the segment that has the keyboard's focus
 * @property {boolean} sheet whether it is drawn for a file, which has room for whole addresses
 */

/** @param {import("hoplab/forwarding.js").Fate | undefined} fate */
export const metricText = (fate) =>
  !fate ? "" : !fate.route ? "∞" : fate.covered ? `(${fate.route[0]})` : `${fate.route[0]}`;

/** @param {LabRecord} record @param {Icon} icon @param {Subject} subject */
export function markText(record, { name, kind }, { fates, at }) {
  if (record.isStopped(name, at)) return "✕ stopped";
  return MARKS[fates.get(name)?.mark ?? ""] || (["frr", "bird"].includes(kind) ? kind.toUpperCase() : "");
}

/** @param {Note} note */
const isAtEnd = (note) => note.node !== null && note.segment !== null;

export class MapLabels {
  /** The collapsed regions that have a note. @type {Set<Icon>} */
  #noted = new Set();

  /** @param {LabRecord} record @param {LabelPlacer} placer @param {Subject} subject */
  constructor(record, placer, subject) {
    this.record = record;
    this.placer = placer;
    this.subject = subject;
    this.scene = placer.scene;
    this.full = this.scene.detail === "full";
    this.nodes = this.scene.icons.filter((icon) => icon.kind !== "region");
    this.cables = this.scene.cables.filter((cable) => !cable.hidden);
  }

  /** Those that move the ends of stub networks, and so come before any line is drawn to those. */
  placeFirst() {
    const { choice, overlay } = this.subject;
    const chosen = this.nodes.filter((icon) => icon.name === choice.node);
    if (this.scene.detail === "dots") for (const icon of chosen) this.placer.above(icon, label("note", icon.text));
    const [urgent, others] = [true, false].map((wanted) =>
      this.cables.filter((cable) => this.#isUrgent(cable) === wanted),
    );
    const wanted = this.scene.roomy && choice.subnets ? (others ?? []) : [];
    // Between collapsed regions, the subnets would hide the picture of the whole.
    // A link that only crosses the view has no node to tell by.
    const shown = [
      ...(urgent ?? []),
      ...wanted.filter((cable) => cable.ends.some(({ icon }) => icon.kind !== "region" && this.placer.shows(icon))),
    ];
    // A shared segment's label has only one place, and a link's has fewer than a stub network's.
    for (const cable of d3.sort(shown, (each) => ["fixed", "straight", "stub"].indexOf(each.shape)))
      this.#subnet(cable);
    for (const cable of this.cables) this.#trouble(cable);
    for (const icon of this.nodes) this.#state(icon);
    const strong = overlay.notes.filter((note) => note.strong);
    // Notes that begin with the same word are of one kind. Of a kind that has no room, a few at random would mislead.
    const kinds = d3.groups(strong, (note) => note.text.split(" ")[0]).map(([, notes]) => notes);
    for (const notes of d3.sort(kinds, (each) => each.length))
      for (const note of notes)
        if (this.full || notes.length <= FEW_NOTES || note.node === choice.node)
          this.#note(note, notes.length <= RARE_NOTES);
  }

  /** @param {{line: Line, points: Point[]}[]} lines */
  placeRest(lines) {
    const { choice, overlay } = this.subject;
    if (this.scene.detail === "dots") {
      // In a crowd, more names would not say which dot they belong to.
      const own = this.cables.filter((cable) => cable.ends.some((end) => end.icon.name === choice.node));
      const neighbours = new Set(own.flatMap((cable) => cable.ends.map((end) => end.icon)));
      for (const icon of neighbours)
        if (icon.name !== choice.node) this.placer.besideIcon(icon, label("name", icon.text), [1]);
    }
    if (!this.scene.roomy) return;
    for (const { line, points } of lines) {
      const middle = Math.floor((points.length - 1) / 2);
      const [from, to] = points.slice(middle, middle + 2);
      if (line.label && from && to)
        this.placer.alongLine(from, to, label("remark", line.label, { style: line.style }), [LANE_GAP, null, 18]);
    }
    for (const cable of this.cables) this.#costs(cable);
    for (const note of overlay.notes) if (!note.strong) this.#note(note);
    if (!choice.interfaces) return;
    for (const cable of this.cables) this.#interfaces(cable);
    for (const icon of this.nodes) this.#loopbacks(icon);
  }

  /** Its label is shown even where the others are not. @param {Cable} cable */
  #isUrgent({ number, ends }) {
    const { choice, focused } = this.subject;
    return (
      number === choice.segment ||
      number === focused ||
      ends.some((end) => end.port.subnet !== null && end.port.subnet === choice.prefix)
    );
  }

  /** @param {Cable} cable */
  #subnet(cable) {
    const words = this.record.topology.segments[cable.number]?.label ?? "";
    // A name and a subnet are narrower on two lines.
    const text = label("subnet", words.replace(/ (?=[\d.]+\/\d+)/g, "\n"));
    const [first, second] = cable.ends.map((end) => end.icon);
    const placed =
      cable.shape === "straight" && first && second
        ? this.placer.alongLine(first, second, text, this.#gapsFor(first, second, text))
        : cable.shape === "stub" && first
          ? this.placer.onStub(first, text, this.#stubLengths())
          : this.placer.near(cable, text);
    // A note lies over the nodes, where a subnet's label would lie under them.
    if (!placed && this.#isUrgent(cable)) this.placer.above({ ...cable, height: 4 }, label("note", words));
    if (!placed) return;
    this.placer.placed.pop();
    cable.label = text;
    if (cable.shape === "stub" && first) {
      Object.assign(cable, { x: text.x, y: text.y });
      this.scene.leads(first, cable);
      this.placer.space.addLine([first, cable]);
    }
  }

  #stubLengths() {
    const wanted = this.#endLength() + 6;
    return this.#endLength() === 0 ? [22, 12] : this.subject.sheet ? [wanted, wanted + 30] : [wanted, 30, 14];
  }

  /** The room that the labels at one end of a line need along it. */
  #endLength() {
    const { choice, overlay, sheet } = this.subject;
    if (!this.full) return 0;
    return choice.interfaces && sheet ? 84 : choice.interfaces || overlay.notes.some(isAtEnd) ? 50 : 0;
  }

  /** A subnet's label stands on its link only where it leaves room for the ends. @param {Icon} from @param {Icon} to @param {Label} text */
  #gapsFor(from, to, text) {
    const angle = angleOf(from, to);
    const spare = distance(from, to) - reach(from, angle) - reach(to, angle) - 2 * clearance(text, angle + Math.PI / 2);
    const beside = this.subject.overlay.notes.some(isAtEnd) ? [LANE_GAP + 15, LANE_GAP] : [LANE_GAP, 12, 20];
    const steep = Math.abs(Math.sin(angle)) > 0.8;
    const usual = steep || spare >= 2 * Math.max(16, this.#endLength()) ? [null, ...beside] : [...beside, null];
    // A label that is longer than its link fits only beyond the nodes.
    return [...usual, from.height / 2 - 4, from.height / 2 + 3];
  }

  /** @param {Cable} cable */ #trouble(cable) {
    const trouble = this.record.trouble(cable.number, this.subject.at);
    if (trouble) this.placer.near(cable.label ?? cable, label("mark", `✕ ${trouble}`, { style: "BAD" }));
  }

  /** @param {Icon} icon */
  #state(icon) {
    const { fates, choice } = this.subject;
    const fate = fates.get(icon.name);
    const mark = markText(this.record, icon, this.subject);
    const style = fate?.mark === "no route" ? "UNUSED" : fate?.mark || mark.startsWith("✕") ? "BAD" : undefined;
    if (fate && this.subject.showsRoutes && (this.full || icon.name === choice.node))
      this.placer.besideIcon(icon, label("badge", metricText(fate), { node: icon.name, style }), [1, 8, 16]);
    if (mark && (this.full || style === "BAD"))
      this.placer.besideIcon(icon, label("mark", mark, { node: icon.name, style }));
  }

  /** @param {Note} note @param {boolean} needed whether it must show, even if it covers something */
  #note({ node, segment, text, strong }, needed = false) {
    const icon = node === null ? undefined : this.scene.icon(node);
    const cable = this.scene.cables[segment ?? -1];
    if (cable?.hidden) return;
    if (icon?.kind === "region" && !cable) {
      // It has room for one note.
      if (!strong || this.#noted.has(icon)) return;
      this.#noted.add(icon);
    }
    const made = label(strong ? "note" : "remark", text, { node });
    if (icon && cable) this.placer.atEnd(icon, cable, made);
    else if (icon) {
      if (!this.placer.besideIcon(icon, made, [3, 10, 18]) && needed) this.placer.above(icon, made);
    } else if (cable) this.placer.near(cable, made);
  }

  /** A link whose ends have the same cost shows it once. @param {Cable} cable */
  #costs(cable) {
    const ends = cable.ends.map(({ node, port, icon }) => ({
      icon,
      cost: this.record.cost(node.name, port, this.subject.at),
    }));
    const [first, second] = ends;
    if (cable.shape === "straight" && first && first.cost === second?.cost) {
      if (first.cost !== 1)
        this.placer.alongLine(first.icon, second.icon, label("cost", `${first.cost}`), [LANE_GAP, 12, 20]);
    } else for (const { icon, cost } of ends) if (cost !== 1) this.placer.atEnd(icon, cable, label("cost", `${cost}`));
  }

  /** Beside its subnet's label, an address needs only its last numbers. @param {Cable} cable */
  #interfaces(cable) {
    const oneSubnet = new Set(cable.ends.flatMap((end) => end.port.subnet ?? [])).size === 1;
    const whole = this.subject.sheet || !cable.label || !oneSubnet;
    for (const { node, port, icon } of cable.ends) {
      if (icon.kind === "region") continue;
      const address =
        !port.address || !port.subnet ? "" : whole ? `\n${port.address}` : ` ${hostPart(port.address, port.subnet)}`;
      const text = (/** @type {string} */ more) => label("interface", port.name + more, { node: node.name });
      if (this.placer.atEnd(icon, cable, text(address))) continue;
      // Where the address does not fit, the name alone may. A file cannot be zoomed for more, so it has both, further away.
      if (this.subject.sheet) this.placer.besideIcon(icon, text(address), [4, 20, 40, 70]);
      else if (address) this.placer.atEnd(icon, cable, text(""));
    }
  }

  /** @param {Icon} icon */
  #loopbacks(icon) {
    const ports = this.record.nodes.get(icon.name)?.ports.filter((port) => port.segment < 0 && port.subnet) ?? [];
    const lines = ports
      .slice(0, this.subject.sheet ? undefined : 3)
      .map((port) => `${port.name} ${port.address}/${port.subnet?.split("/")[1]}`);
    if (lines.length > 0)
      this.placer.besideIcon(icon, label("interface", lines.join("\n"), { node: icon.name }), [4, 12, 22]);
  }
}
