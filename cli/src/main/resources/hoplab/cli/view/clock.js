import { LabRecord } from "hoplab/record.js";

/** At 1×, the playhead rests this long on each change, since a millisecond cannot be watched. */
const DWELL_MILLIS = 550;
const LIVE_POLL_MILLIS = 250;
/** Virtual time is asked to run this far ahead of the playhead, by the viewer's clock. */
const LEAD_MILLIS = 200;
const LONGEST_STEP_MILLIS = 600_000;

/** The playhead. At the end of the history it follows a real lab, or moves virtual time on. */
export class Clock {
  at = 0;
  speed = 1;
  playing = false;
  /** Whether the playhead keeps to the present. Virtual time then passes as real time does, with no rests. */
  following = false;
  /** Further times at which the playhead rests. @type {number[]} */
  stops = [];
  #catchingUp = false;
  #restUntil = 0;
  #pauseAt = Infinity;
  #polled = 0;
  #waiting = false;
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();

  /** @param {LabRecord} record @param {Source} source @param {PageData["mode"]} mode @param {(text: string) => void} complain */
  constructor(record, source, mode, complain) {
    this.record = record;
    this.source = source;
    this.mode = mode;
    this.complain = complain;
  }

  /** A replay opens at its start, and any other lab in its present. @param {number} seconds where to open instead, or NaN */
  open(seconds) {
    this.toEnd();
    if (Number.isFinite(seconds)) this.seek(Math.round(seconds * 1000));
    else if (this.mode === "report") this.seek(this.record.start);
    else if (this.mode === "virtual") this.togglePlay();
  }

  /** A terminal works in the present, so the playhead goes there. Says whether time then passes. */
  follow() {
    if (this.mode === "live") this.toEnd();
    else if (this.playing) this.following = true;
    this.#pauseAt = Infinity;
    this.at = this.record.now;
    return this.playing;
  }

  /** Fetches what a terminal's command has changed in a lab that is paused. */
  async catchUp() {
    if (this.playing || this.#catchingUp) return;
    this.#catchingUp = true;
    const wasAtEnd = this.at >= this.record.now;
    await this.sync(async () => {
      this.#catchingUp = false;
      return "";
    }).catch(() => {});
    if (wasAtEnd && !this.playing) this.at = this.record.now;
  }

  /** @param {number} from @param {number} to one of the stops */
  playBetween(from, to) {
    this.seek(from);
    this.#pauseAt = to;
    this.#rest();
    this.playing = true;
  }

  /** Requests go one after another, so that no news is taken twice. @param {() => Promise<string>} first */
  sync(first = async () => "") {
    const result = this.#queue.then(async () => {
      const text = await first();
      const news = await this.source.news(this.record.cursor);
      if (news.topologyVersion !== this.record.topologyVersion)
        this.record.readdress(await this.source.topology(), news.topologyVersion);
      this.record.take(news);
      return text;
    });
    this.#queue = result.catch(() => {});
    return result;
  }

  /** A change is made in the present, so the playhead goes there. @param {string} name @param {Record<string, string | number>} parameters */
  async order(name, parameters) {
    const text = await this.sync(() => {
      this.at = this.record.now;
      this.following = false;
      this.#pauseAt = Infinity;
      this.#rest();
      return this.source.order(name, parameters);
    });
    if (this.mode === "live") this.toEnd();
    else if (name === "scenario") this.playing = true;
    return text;
  }

  /** @param {number} at */
  seek(at) {
    this.at = Math.max(this.record.start, Math.min(this.record.now, at));
    this.playing = false;
    this.following = false;
    this.#pauseAt = Infinity;
  }

  toEnd() {
    this.seek(this.record.now);
    this.playing = this.following = this.mode === "live";
  }

  togglePlay() {
    if (this.playing) this.seek(this.at);
    else {
      if (this.mode === "report" && this.at >= this.record.now) this.at = this.record.start;
      this.playing = true;
    }
  }

  back() {
    const earlier = [this.record.moments, this.stops].map(
      (times) => times[d3.bisectLeft(times, Math.floor(this.at)) - 1],
    );
    this.seek(d3.max(earlier, (time) => time) ?? 0);
  }

  async forward() {
    this.seek(this.at);
    if (this.#nextMoment() === undefined && this.mode === "virtual") await this.#advance(LONGEST_STEP_MILLIS);
    this.seek(this.#nextMoment() ?? this.record.now);
  }

  /** @param {number} elapsed by the viewer's clock */
  tick(elapsed) {
    const { record } = this;
    const sincePoll = performance.now() - this.#polled;
    if ((this.mode === "live" || this.following) && !this.#waiting && sincePoll > LIVE_POLL_MILLIS) {
      this.#polled = performance.now();
      const millis = Math.ceil(Math.min(sincePoll, 2 * LIVE_POLL_MILLIS) * this.speed);
      this.#wait(
        this.mode === "live" ? this.sync() : this.sync(() => this.source.order("advance", { millis, whole: 1 })),
      );
    }
    this.at = this.following ? record.now : Math.max(this.at, record.start);
    if (!this.playing || this.following || performance.now() < this.#restUntil) return;
    if (this.at >= this.#pauseAt) {
      this.seek(this.at);
      return;
    }
    const next = this.#nextMoment();
    this.at = Math.min(this.at + elapsed * this.speed, next ?? record.now);
    if (this.at === next) this.#rest();
    else if (
      this.mode === "virtual" &&
      next === undefined &&
      !this.#waiting &&
      record.now - this.at < (LEAD_MILLIS * this.speed) / 2
    ) {
      this.#advance(Math.ceil(LEAD_MILLIS * this.speed));
    } else if (this.at >= record.now && this.mode !== "virtual") this.toEnd();
  }

  #nextMoment() {
    return d3.min([this.record.moments, this.stops], (times) => times[d3.bisectRight(times, this.at)]);
  }

  #rest() {
    this.#restUntil = performance.now() + DWELL_MILLIS / this.speed;
  }

  /** @param {number} millis */
  #advance(millis) {
    return this.#wait(this.sync(() => this.source.order("advance", { millis })));
  }

  /** After a failure it asks no more by itself. @param {Promise<unknown>} request */
  async #wait(request) {
    this.#waiting = true;
    try {
      await request;
      this.#waiting = false;
    } catch (error) {
      this.seek(this.at);
      this.complain(error instanceof Error ? error.message : String(error));
    }
  }
}
