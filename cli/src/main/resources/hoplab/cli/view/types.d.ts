// The JSON of the Java records in this package. Times are milliseconds on the lab's timeline.

interface Port {
  name: string;
  address: string | null;
  subnet: string | null;
  segment: number;
  cost: number;
}
interface LabNode {
  name: string;
  kind: string;
  ports: Port[];
}
interface Topology {
  name: string;
  description: string;
  infinity: number | null;
  maxCost: number;
  protocols: { title: string; sources: string[] }[];
  nodes: LabNode[];
  segments: { name: string; label: string }[];
}

type Route = [metric: number, nextHops: string[], interfaces: string[], source: string];
type EventKind = "route" | "up" | "down" | "start" | "stop" | "fault";
type LabEvent = [at: number, kind: EventKind, node: string, subject: string, text: string, route?: Route];

interface End {
  node: string;
  name: string;
}
interface Faults {
  cuts: { segment: number; silent: boolean }[];
  down: End[];
  stopped: string[];
  costs: { end: End; cost: number }[];
  impairments: { segment: number; from: string | null; loss: number; delayMillis: number }[];
}
interface Era {
  atMillis: number;
  faults: Faults | null;
}
interface Field {
  name: string;
  value: string;
  children: Field[];
  table: { headings: string[]; rows: { network: string | null; cells: string[] }[] } | null;
}
interface FieldTree {
  summary: string;
  fields: Field[];
}
interface SentMessage {
  atMillis: number;
  segment: number;
  node: string;
  addresses: string;
}
/** The page joins each message to its tree. */
type Message = SentMessage & { tree: FieldTree };
interface Cursor {
  generation: number;
  events: number;
  eras: number;
  messages: number;
}
interface StepResult {
  step: string;
  result: string;
  atSeconds: number;
  seconds: number;
  detail: string;
}
interface News {
  part: { next: Cursor; startMillis: number; events: LabEvent[]; eras: Era[]; messages: SentMessage[] };
  decoded: { trees: FieldTree[]; treeOfMessage: number[] };
  nowMillis: number;
  gone: boolean;
  steps: StepResult[];
  nextStep: string | null;
  topologyVersion: number;
}

interface Timer {
  prefix: string;
  source: string;
  dying: boolean;
  endsMillis: number;
  heldUntilMillis: number;
}
interface ExpectedRow {
  prefix: string;
  metric: number | null;
  nextHops: string[] | null;
  interfaces: string[] | null;
  source: string | null;
}
interface Sheet {
  timers: Timer[];
  expected: ExpectedRow[] | null;
  /** The sources whose routes the expected table lists. */
  sources: string[];
}
interface Finding {
  from: string;
  to: string | null;
  text: string;
}
interface ChainLink {
  router: string;
  metric: number;
  sinceSeconds: number | null;
  text: string;
}
interface Explanation {
  route: { metric: number; nextHops: string[] } | null;
  summary: string;
  chain: ChainLink[];
  offers: Finding[];
  stops: Finding[];
}
interface Version<T> {
  atMillis: number;
  value: T;
}

interface ReportData {
  mode: "report";
  topology: Topology;
  news: News;
  timers: Record<string, Version<Timer[]>[]>;
  expected: Record<string, Version<ExpectedRow[] | null>[]>;
  sources: Record<string, Version<string[]>[]>;
  answers: Record<string, Version<Explanation>[]>;
}
type PageData = ReportData | { mode: "live" | "virtual"; topology: Topology };

/** A server, or a report's own data. */
interface Source {
  news(cursor: Cursor): Promise<News>;
  topology(): Promise<Topology>;
  sheet(router: string, at: number): Promise<Sheet>;
  why(router: string, prefix: string, at: number): Promise<Version<Explanation> | null>;
  order(name: string, parameters?: Record<string, string | number>): Promise<string>;
}

/** What the viewer is looking at. A node and a segment are never both chosen. */
interface Choice {
  node: string | null;
  segment: number | null;
  prefix: string | null;
  message: Message | null;
  tab: "changes" | "updates" | "why";
}
type Choose = (change: Partial<Choice>) => void;
interface Point {
  x: number;
  y: number;
}
type MapNode = LabNode & Point;
interface MapSegment extends Point {
  name: string;
  label: string;
  number: number;
  ends: { node: LabNode; port: Port }[];
  width: number;
  /** Whether it is drawn as one line between its two ends. */
  straight: boolean;
}
interface Spoke {
  name: string;
  from: Point;
  port: Port;
  segment: MapSegment;
}
