/** @template T @param {Version<T>[] | undefined} versions @param {number} at */
const versionAt = (versions, at) => versions?.findLast((version) => version.atMillis <= at) ?? null;

/** @param {ReportData} data @returns {Source} */
function reportSource(data) {
  const timers = new Map(Object.entries(data.timers));
  const expected = new Map(Object.entries(data.expected));
  const sources = new Map(Object.entries(data.sources));
  return {
    news: async () => data.news,
    topology: async () => data.topology,
    sheet: async (router, at) => ({
      timers: versionAt(timers.get(router), at)?.value ?? [],
      expected: versionAt(expected.get(router), at)?.value ?? null,
      sources: versionAt(sources.get(router), at)?.value ?? [],
    }),
    why: async (router, prefix, at) => versionAt(data.answers[`${router} ${prefix}`], at),
    order: () => Promise.reject(new Error("A replay cannot be changed.")),
  };
}

/** @param {"GET" | "POST"} method @param {string} name @param {object} parameters */
async function call(method, name, parameters) {
  const token = new URLSearchParams(location.search).get("token") ?? "";
  const response = await fetch(`/api/${name}?${new URLSearchParams({ ...parameters, token })}`, { method }).catch(
    () => {
      throw new Error("`lab view` no longer answers. What it has sent can still be replayed.");
    },
  );
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

/** @param {PageData} data @returns {Source} */
export function sourceOf(data) {
  return data.mode === "report"
    ? reportSource(data)
    : {
        news: (cursor) => call("GET", "news", cursor),
        topology: () => call("GET", "topology", {}),
        sheet: (router, at) => call("GET", "sheet", { router, at: Math.floor(at) }),
        why: (router, prefix, at) => call("GET", "why", { router, prefix, at: Math.floor(at) }),
        order: async (name, parameters = {}) => (await call("POST", name, parameters)).text,
      };
}

/**
 * Keeps one question at a time on its way, so that scrubbing cannot pile them up.
 * @template T
 */
export class Asker {
  /** @type {T | null} */
  answer = null;
  subject = "";
  answered = "";
  #busy = false;

  /** @param {() => void} onAnswer */
  constructor(onAnswer) {
    this.onAnswer = onAnswer;
  }

  /**
   * Gives the latest answer about this subject, which may be for an earlier version.
   * @param {string} subject @param {string} version @param {() => Promise<T | null>} ask
   */
  get(subject, version, ask) {
    if (!this.#busy && (this.subject !== subject || this.answered !== version)) {
      this.#busy = true;
      ask()
        .catch(() => null)
        .then((answer) => {
          Object.assign(this, { answer, subject, answered: version });
          this.#busy = false;
          this.onAnswer();
        });
    }
    return this.subject === subject ? this.answer : null;
  }
}
