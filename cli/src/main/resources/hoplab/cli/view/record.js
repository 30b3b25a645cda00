import { byPrefix } from "hoplab/prefixes.js";

/** As in EventHistory.java. */
const MAX_MESSAGES = 8000;
const MAX_PACKETS = 2000;
const eventsUpTo = d3.bisector((/** @type {LabEvent} */ event) => event[0]).right;
const itemsUpTo = d3.bisector((/** @type {{atMillis: number}} */ item) => item.atMillis).right;

/** @param {SentMessage[]} messages @param {Decoded} decoded @returns {Message[]} */
function withFields(messages, { trees, treeOfMessage, headerFields, headersOfMessage }) {
  return messages.flatMap((message, number) => {
    const tree = trees[treeOfMessage[number] ?? -1];
    const ownFields = () => headersOfMessage[number]?.flatMap((field) => headerFields[field] ?? []) ?? [];
    return tree ? [{ ...message, tree, headerFields: ownFields }] : [];
  });
}

/** A lab and its history. Any moment is looked up, so that scrubbing costs the same in both directions. */
export class LabRecord {
  /** @type {Cursor} */
  cursor = { generation: -1, events: 0, eras: 0, messages: 0, packets: 0 };
  /** @type {LabEvent[]} */
  events = [];
  /** @type {LabEvent[]} */
  faultEvents = [];
  /** @type {Era[]} */
  eras = [];
  /** The routing protocols'. The array is replaced when it grows. @type {Message[]} */
  messages = [];
  /** All other frames. @type {Message[]} */
  packets = [];
  /** @type {StepResult[]} */
  steps = [];
  /** The times at which anything changed. @type {number[]} */
  moments = [];
  /** @type {string[]} */
  prefixes = [];
  /** @type {string | null} */
  nextStep = null;

  /** Where all learned routes have one source, tables need not name it. @type {string | null | undefined} */
  usualSource = null;
  start = 0;
  now = 0;
  gone = false;
  topologyVersion = 0;
  /** @type {Map<string, Map<string, LabEvent[]>>} */
  #byNode = new Map();

  /** @param {Topology} topology */
  constructor(topology) {
    this.topology = topology;
    this.#findUsualSource(topology);
    this.nodes = new Map(topology.nodes.map((node) => [node.name, node]));
    this.routers = topology.nodes.filter((node) => node.kind !== "host" && node.kind !== "other");
    this.ends = topology.nodes.flatMap((node) => node.ports.map((port) => ({ node, port })));
    this.owners = new Map(this.ends.map((end) => [end.port.address, end]));
    const bySegment = d3.group(this.ends, (end) => end.port.segment);
    this.members = topology.segments.map((_, segment) => bySegment.get(segment) ?? []);
  }

  /** Takes the addresses and costs that the nodes have been given since. The cables never change. @param {Topology} topology @param {number} version */
  readdress(topology, version) {
    this.topologyVersion = version;
    for (const { name, ports } of topology.nodes) {
      const own = this.nodes.get(name)?.ports ?? [];
      const byName = new Map(own.map((port) => [port.name, port]));
      own.splice(0, own.length, ...ports.map((port) => Object.assign(byName.get(port.name) ?? {}, port)));
    }
    Object.assign(this.topology, {
      segments: topology.segments,
      multicast: topology.multicast,
      maxCost: topology.maxCost,
    });
    this.ends = this.topology.nodes.flatMap((node) => node.ports.map((port) => ({ node, port })));
    this.owners = new Map(this.ends.map((end) => [end.port.address, end]));
    this.#findUsualSource(topology);
  }

  /** @param {Topology} topology */
  #findUsualSource({ protocols }) {
    const sources = protocols.flatMap((protocol) => protocol.sources);
    this.usualSource = sources.length === 1 ? sources[0] : null;
  }

  /** @param {News} news */
  take({ part, decoded, decodedPackets, nowMillis, gone, steps, nextStep }) {
    if (part.next.generation !== this.cursor.generation) {
      Object.assign(this, { events: [], faultEvents: [], eras: [], messages: [], packets: [], moments: [] });
      this.#byNode.clear();
    }
    Object.assign(this, { cursor: part.next, start: part.startMillis, now: nowMillis, gone, steps, nextStep });
    this.eras.push(...part.eras);
    if (part.messages.length > 0)
      this.messages = this.messages.concat(withFields(part.messages, decoded)).slice(-MAX_MESSAGES);
    if (part.packets.length > 0)
      this.packets = this.packets.concat(withFields(part.packets, decodedPackets)).slice(-MAX_PACKETS);
    const prefixes = new Set([...this.prefixes, ...this.ends.flatMap((end) => end.port.subnet ?? [])]);
    for (const event of part.events) {
      const [at, kind, node, subject] = event;
      this.events.push(event);
      if (this.moments.at(-1) !== at) this.moments.push(at);
      if (kind === "route") prefixes.add(subject);
      if (kind === "fault") this.faultEvents.push(event);
      const subjects = this.#byNode.get(node) ?? new Map();
      this.#byNode.set(node, subjects);
      if (!subjects.has(subject)) subjects.set(subject, []);
      subjects.get(subject).push(event);
    }
    if (prefixes.size > this.prefixes.length) this.prefixes = [...prefixes].sort(byPrefix);
  }

  /** Changes exactly when the state does. @param {number} at */
  versionAt(at) {
    return `${this.cursor.generation}/${this.topologyVersion}/${this.countUpTo(at)}`;
  }

  /** @param {number} at */
  countUpTo(at) {
    return eventsUpTo(this.events, at);
  }

  /** @param {number} at */
  messagesUpTo(at) {
    return itemsUpTo(this.messages, at);
  }

  /** @param {number} at */
  packetsUpTo(at) {
    return itemsUpTo(this.packets, at);
  }

  /** The subject is a prefix, an interface, or "" for the node's power. @param {string} node @param {string} subject */
  eventsOf(node, subject) {
    return this.#byNode.get(node)?.get(subject) ?? [];
  }

  /** @param {string} node @param {string} subject @param {number} at */
  latest(node, subject, at) {
    const events = this.eventsOf(node, subject);
    return events[eventsUpTo(events, at) - 1];
  }

  /** @param {string} router @param {string} prefix @param {number} at */
  route(router, prefix, at) {
    return this.latest(router, prefix, at)?.[5];
  }

  /** @param {number} at */
  faults(at) {
    return this.eras[itemsUpTo(this.eras, at) - 1]?.faults;
  }

  /** @param {number} at */
  hasFaults(at) {
    const faults = this.faults(at);
    return (
      !faults ||
      [faults.cuts, faults.down, faults.stopped, faults.costs, faults.impairments].some((list) => list.length > 0)
    );
  }

  /** @param {string} node @param {number} at */
  isStopped(node, at) {
    return this.latest(node, "", at)?.[1] === "stop";
  }

  /** @param {number} segment @param {number} at */
  cutOf(segment, at) {
    return this.faults(at)?.cuts.find((cut) => cut.segment === segment);
  }

  /** @param {string} node @param {Port} port @param {number} at */
  isDown(node, port, at) {
    return (
      this.isStopped(node, at) ||
      this.latest(node, port.name, at)?.[1] === "down" ||
      this.cutOf(port.segment, at)?.silent === false
    );
  }

  /** @param {string} node @param {Port} port @param {number} at */
  cost(node, port, at) {
    return this.faults(at)?.costs.find(({ end }) => end.node === node && end.name === port.name)?.cost ?? port.cost;
  }

  /** What is wrong with a segment, or "". @param {number} segment @param {number} at */
  trouble(segment, at) {
    const cut = this.cutOf(segment, at);
    if (cut) return cut.silent ? "cut silently" : "cut";
    const harm = this.faults(at)?.impairments.findLast((each) => each.segment === segment);
    if (!harm) return "";
    const what = harm.loss > 0 ? `${+(harm.loss * 100).toFixed(2)}% loss` : "impaired";
    return harm.from ? `${what} from ${harm.from}` : what;
  }
}
