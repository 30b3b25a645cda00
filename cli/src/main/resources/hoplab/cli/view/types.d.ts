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
  multicast: boolean;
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
  table: {
    headings: string[];
    rows: { network: string | null; cells: string[]; carries: { topic: string; version: string } | null }[];
  } | null;
}
interface FieldTree {
  summary: string;
  fields: Field[];
}
interface SentMessage {
  atMillis: number;
  segment: number;
  node: string /** Empty for a frame of no routing protocol. */;
  protocol: string;
  addresses: string;
  drawn: boolean;
}
interface HeaderField {
  header: string;
  name: string;
  value: string;
}
interface Decoded {
  trees: FieldTree[];
  treeOfMessage: number[];
  headerFields: HeaderField[];
  headersOfMessage: number[][];
}
/** The page joins each message to its tree. */
type Message = SentMessage & { tree: FieldTree; headerFields(): HeaderField[] };
interface Cursor {
  generation: number;
  events: number;
  eras: number;
  messages: number;
  packets: number;
}
interface StepResult {
  step: string;
  result: string;
  atSeconds: number;
  seconds: number;
  detail: string;
}
interface News {
  part: {
    next: Cursor;
    startMillis: number;
    events: LabEvent[];
    eras: Era[];
    messages: SentMessage[];
    packets: SentMessage[];
  };
  decoded: Decoded;
  decodedPackets: Decoded;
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
  /** Null for timers that hold at the moment that was asked for. */
  timersReadMillis: number | null;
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

type Style = "PLAIN" | "GOOD" | "OTHER" | "THIN" | "PENDING" | "BAD" | "UNUSED" | "PATH" | "WIDE_PATH";
interface Region {
  label: string;
  nodes: string[];
  segments: number[];
  collapsible: boolean;
}
interface Line {
  from: string;
  segment: number | null;
  to: string | null;
  style: Style;
  directed: boolean;
  label: string;
}
interface Note {
  node: string | null;
  segment: number | null;
  text: string;
  strong: boolean;
}
interface Row {
  cells: string[];
  style: Style;
  note: string;
  topic: string | null;
}
interface Table {
  title: string;
  note: string;
  headings: string[];
  rows: Row[];
}
interface Audience {
  segment: number;
  address: string;
  nodes: string[];
}
interface Overlay {
  regions: Region[];
  lines: Line[];
  notes: Note[];
  tables: Table[];
  legend: { style: Style; text: string }[];
  audiences: Audience[];
}
interface ViewTitle {
  name: string;
  text: string;
  needsRouter: boolean;
  hasPaths: boolean;
}
interface OverlayAnswer {
  atMillis: number;
  exact: boolean;
  views: ViewTitle[];
  parts: Overlay[];
  /** False where a replay may lack the parts of a node or a prefix. */
  whole?: boolean;
}
interface OverlayMoment {
  atMillis: number;
  staleMillis: number;
  views: ViewTitle[];
  parts: Record<string, number[]>;
  whole: boolean;
}

interface Task {
  text: string;
  edit: string[];
}
interface Checked {
  mark: {
    result: string;
    score: number;
    points: number;
    pointsPossible: number;
    feedback: string;
    remarks: string[];
    results: { check: string; result: string; points: number; detail: string }[];
  };
  warnings: string[];
}
interface TerminalUpdate {
  lines: string[];
  next: number;
  before: string;
  after: string;
  busy: boolean;
  debugging: boolean;
  ended: boolean;
}

interface ReportData {
  mode: "report";
  topology: Topology;
  news: News;
  timers: Record<string, Version<Timer[]>[]>;
  expected: Record<string, Version<ExpectedRow[] | null>[]>;
  sources: Record<string, Version<string[]>[]>;
  answers: Record<string, Version<Explanation>[]>;
  overlays: { moments: OverlayMoment[]; parts: Overlay[] };
  positions: Record<string, Point>;
}
type PageData =
  ReportData | { mode: "live" | "virtual"; topology: Topology; positions: Record<string, Point>; task: Task | null };

/** A server, or a report's own data. */
interface Source {
  news(cursor: Cursor): Promise<News>;
  topology(): Promise<Topology>;
  sheet(router: string, at: number): Promise<Sheet>;
  overlay(view: string, node: string | null, prefix: string | null, at: number): Promise<OverlayAnswer>;
  why(router: string, prefix: string, at: number): Promise<Version<Explanation> | null>;
  order(name: string, parameters?: Record<string, string | number>): Promise<string>;
}

interface Server extends Source {
  check(): Promise<Checked>;
  download(): Promise<{ fileName: string; base64: string; warnings: string[] }>;
  openTerminal(node: string): Promise<number>;
  type(terminal: number, keys: string, lines: number): Promise<TerminalUpdate>;
  closeTerminal(terminal: number): Promise<unknown>;
}

/** Xterm.js, which a replay does not have. */
declare const Terminal: typeof import("xterm").Terminal;

/** What the viewer is looking at. A node and a segment are never both chosen. */
interface Choice {
  node: string | null;
  segment: number | null;
  prefix: string | null;
  message: Message | null;
  /** A protocol's view by its name, or null for the routes alone. */
  view: string | null;
  /** What is being followed as it floods. */
  topic: string | null;
  tab: "task" | "protocol" | "changes" | "updates" | "why";
  subnets: boolean;
  interfaces: boolean;
}
type Choose = (change: Partial<Choice>) => void;
type Tell = (text: string, failed?: boolean) => void;

interface Point {
  x: number;
  y: number;
}
interface Size {
  width: number;
  height: number;
}
/** A node on the screen or, of the kind "region", a collapsed region. */
interface Icon extends Point, Size {
  name: string;
  kind: string;
  nodes: string[];
  text: string;
  colour?: string;
}
/** A segment on the screen. Its point is where its lines meet. */
interface Cable extends Point {
  number: number;
  ends: { node: LabNode; port: Port; icon: Icon }[];
  shape: "straight" | "stub" | "fixed";
  /** Inside a collapsed region. */
  hidden: boolean;
  label?: Label;
}
interface Label extends Point, Size {
  kind: string;
  lines: string[];
  fontSize: number;
  weight: number;
  boxed: boolean;
  angle?: number;
  style?: Style;
  colour?: string;
  node?: string | null;
  /** The one that a click on it collapses. */
  region?: Region;
}
