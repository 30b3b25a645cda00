import { download, part, setText } from "hoplab/dom.js";
import { LabRecord } from "hoplab/record.js";

const MODES = { live: "Live", virtual: "Virtual time", report: "Replay" };

/** The lab's name, the theme, and the orders that concern the whole lab. */
export class Header {
  /** @param {LabRecord} record @param {PageData} data @param {Server | null} server @param {(name: string) => void} order @param {Tell} tell */
  constructor(record, data, server, order, tell) {
    this.record = record;
    this.mode = data.mode;
    // An exercise's scenario is its checks.
    this.playsScenario = data.mode === "virtual" && data.task === null;
    const { name, description } = record.topology;
    document.title = `${name} · Hoplab`;
    setText(part("name", HTMLElement), name);
    setText(part("description", HTMLElement), description);
    part("restore-all", HTMLButtonElement).addEventListener("click", () => order("restore"));
    part("scenario", HTMLButtonElement).addEventListener("click", () => order("scenario"));
    const save = part("download-lab", HTMLButtonElement);
    save.hidden = server === null;
    save.addEventListener("click", () =>
      server?.download().then(
        ({ fileName, base64, warnings }) => {
          download(
            fileName,
            new Blob([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], { type: "application/zip" }),
          );
          tell([`Downloaded ${fileName}. Unpack it to view or grade it.`, ...warnings].join(" Warning: "));
        },
        (error) => tell(error.message, true),
      ),
    );
    const root = document.documentElement;
    root.dataset.theme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    part("theme", HTMLButtonElement).addEventListener("click", () => {
      root.dataset.theme = root.dataset.theme === "dark" ? "light" : "dark";
    });
  }

  draw() {
    const { record } = this;
    setText(part("mode", HTMLElement), record.gone && this.mode === "live" ? "No longer running" : MODES[this.mode]);
    part("restore-all", HTMLButtonElement).hidden = this.mode === "report" || !record.hasFaults(record.now);
    const scenario = part("scenario", HTMLButtonElement);
    scenario.hidden = record.nextStep === null || !this.playsScenario;
    scenario.title = `Play the scenario's next step: ${record.nextStep}`;
    setText(scenario, `Scenario: ${record.nextStep}`);
  }
}
