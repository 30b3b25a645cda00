import { button, element, rowBelow, table, tableRow } from "hoplab/dom.js";
import { addressOf } from "hoplab/prefixes.js";

const LONGEST_CELL = 28;

/** @type {WeakMap<FieldTree, Map<string, string>>} */
const carried = new WeakMap();

/** @param {Field[]} fields @returns {Field[]} */
const flattened = (fields) => fields.flatMap((field) => [field, ...flattened(field.children)]);

/** The version of each topic that a message passes on. @param {FieldTree} tree */
export function carriedBy(tree) {
  let versions = carried.get(tree);
  if (!versions) {
    const rows = flattened(tree.fields).flatMap((field) => field.table?.rows ?? []);
    versions = new Map(rows.flatMap(({ carries }) => (carries ? [[carries.topic, carries.version]] : [])));
    carried.set(tree, versions);
  }
  return versions;
}

/** @param {{name: string, value: string, children?: Field[]}[]} fields @returns {HTMLElement} */
function fieldList(fields) {
  return element(
    "dl",
    {},
    ...fields.flatMap(({ name, value, children }) => [
      element("dt", {}, name),
      element("dd", {}, value, ...(children?.length ? [fieldList(children)] : [])),
    ]),
  );
}

/** @param {string} title @param {boolean} open @param {Node[]} content */
const section = (title, open, ...content) =>
  element("details", open ? { open: "" } : {}, element("summary", {}, title), ...content);

/**
 * A packet's headers, then its message's fields, and below them a table for each part that repeats.
 * @param {Message} message @param {string | null} prefix @param {(topic: string) => void} follow
 */
export function drawFields(message, prefix, follow) {
  const { fields, summary } = message.tree;
  const chosen = prefix === null ? undefined : addressOf(prefix);
  const tables = flattened(fields)
    .flatMap((field) => field.table ?? [])
    .map(({ headings, rows }) => {
      // A last column of sentences has more room below its row.
      const columns = headings.length - +rows.some((row) => (row.cells.at(-1)?.length ?? 0) > LONGEST_CELL);
      return table(
        headings.slice(0, columns),
        rows.flatMap(({ cells, network, carries }) => {
          const [first = "", ...others] = cells.slice(0, columns);
          const lead = carries
            ? button(first, () => follow(carries.topic), { class: "link", title: "Show how it was flooded" })
            : first;
          return [
            tableRow([lead, ...others], { class: network === chosen ? "chosen" : "" }),
            ...cells.slice(columns).map((text) => rowBelow(text.replaceAll("; ", "\n"), columns)),
          ];
        }),
      );
    });
  const headers = d3.groups(message.headerFields(), (field) => field.header);
  return [
    ...headers.map(([name, own], at) => section(name, fields.length === 0 && at > 0, fieldList(own))),
    ...(message.protocol
      ? [section(`${summary}, ${message.addresses.replace(">", "→")}`, true, fieldList(fields), ...tables)]
      : []),
  ];
}
