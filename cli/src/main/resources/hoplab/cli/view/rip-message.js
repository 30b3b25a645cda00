import { dotted } from "./addresses.js";
import { element, table, tableRow } from "./dom.js";

const HEADER_BYTES = 4;
const ENTRY_BYTES = 20;
const AUTHENTICATION = 0xffff;
const COMMANDS = new Map([
  [1, "request"],
  [2, "response"],
]);

/** The fields of a message, by RFC 2453 section 4 and RFC 4822 section 2.1. @param {Message} message */
function decode(message) {
  const bytes = new DataView(Uint8Array.from(atob(message.base64), (letter) => letter.charCodeAt(0)).buffer);
  if (bytes.byteLength < HEADER_BYTES) return { name: "not a RIP message", fields: [], entries: [] };
  const command = COMMANDS.get(bytes.getUint8(0)) ?? "unknown";
  const fields = [
    ["Command", `${bytes.getUint8(0)} (${command})`],
    ["Version", `${bytes.getUint8(1)}`],
  ];
  const entries = [];
  let end = bytes.byteLength;
  for (let at = HEADER_BYTES; at + ENTRY_BYTES <= end; at += ENTRY_BYTES) {
    if (bytes.getUint16(at) !== AUTHENTICATION) {
      const [address = "", mask = "", nextHop = ""] = [4, 8, 12].map((offset) => dotted(bytes.getUint32(at + offset)));
      entries.push({
        family: bytes.getUint16(at),
        tag: bytes.getUint16(at + 2),
        address,
        mask,
        nextHop,
        metric: bytes.getUint32(at + 16),
      });
    } else if (bytes.getUint16(at + 2) === 3) {
      end = Math.min(end, bytes.getUint16(at + 4));
      fields.push(
        ["Authentication", `3 (a digest of ${bytes.getUint8(at + 7)} bytes, not shown)`],
        ["Key", `${bytes.getUint8(at + 6)}`],
        ["Sequence", `${bytes.getUint32(at + 8)}`],
      );
    } else fields.push(["Authentication", `${bytes.getUint16(at + 2)} (a password, not shown)`]);
  }
  return { name: `RIPv${bytes.getUint8(1)} ${command}`, fields, entries };
}

/** @param {Message} message */
export function summaryOf(message) {
  const { name, entries } = decode(message);
  return `${name}, ${entries[0]?.family === 0 ? "whole table" : `${entries.length} ${entries.length === 1 ? "entry" : "entries"}`}`;
}

/** @param {Message} message @param {number} infinity @param {string | null} prefix */
export function fieldsOf(message, infinity, prefix) {
  const { fields, entries } = decode(message);
  const pairs = [["IP", message.addresses.replace(">", "→")], ...fields];
  const rows = entries.map((entry) =>
    tableRow(
      [
        `${entry.family}`,
        `${entry.tag}`,
        entry.address,
        entry.mask,
        entry.nextHop,
        `${entry.metric}${entry.metric >= infinity ? " ∞" : ""}`,
      ],
      { class: prefix?.startsWith(`${entry.address}/`) ? "chosen" : "" },
    ),
  );
  return [
    element(
      "dl",
      {},
      ...pairs.flatMap(([name = "", value = ""]) => [element("dt", {}, name), element("dd", {}, value)]),
    ),
    table(["Family", "Tag", "Address", "Mask", "Next hop", "Metric"], rows),
  ];
}
