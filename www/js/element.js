// The element <replica-flow>. docs/embedding.md is its manual.
import { MOST_STEPS, PLAYBACK, SOURCE, VIEW, hasFlag, readPlayback, readSource, readView } from "./attributes.js";
import { glideWithoutCss } from "./gliding.js";
import { loadLab } from "./labs.js";
import { themeAround, watchTheme } from "./theme.js";

/** Enough for a placeholder and a message, which must show even if nothing else loads. */
const BASE_STYLE = `
  :host { display: block; container-type: inline-size; }
  :host([hidden]) { display: none; }
  :host > p { all: initial; display: grid; box-sizing: border-box; place-content: center; padding: 16px;
    border: 1px solid #8885; border-radius: 10px; color: inherit; font: 14px/1.4 system-ui, sans-serif; overflow-wrap: anywhere; }
  :host > .waiting { height: 100%; min-height: 480px; }
  @container (width < 560px) { :host(:not([panels])) > .waiting { min-height: 570px; } }
  :host > .waiting:has(+ .filled) { display: none; }
  :host > .failed { border-color: #d9534f; }`;

const wantsLessMotion = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

/** On a server, as in a static site's build, importing this does nothing. */
const Base = /** @type {typeof HTMLElement} */ (globalThis.HTMLElement ?? Object);

/** A lab in a page. It fires `ready`, `step`, `play`, `pause`, `change`, `move` and `error`. */
export class ReplicaFlowElement extends Base {
  static observedAttributes = [...SOURCE, ...VIEW, ...PLAYBACK];

  #root = this.attachShadow({ mode: "open" });
  #baseStyle = new CSSStyleSheet();
  /** @type {AbortController | undefined} lasts while it is in a document */
  #connection;
  /** @type {AbortController | undefined} lasts while one scenario is loading or on show */
  #showing;
  /** @type {import("./labs.js").Embedded | undefined} */
  #lab;
  /** @type {string | undefined} the reader's version, which outlives a change of view */
  #edited;
  #isInView = false;
  #isSolved = false;
  /** @type {boolean | undefined} undefined leaves it to `autoplay` */
  #wantsToPlay;
  /** @type {number | undefined} a step that was asked for before there was a run */
  #wantedStep;
  #step = 0;
  #lastStep = 0;
  #isPlaying = false;

  constructor() {
    super();
    this.#baseStyle.replaceSync(BASE_STYLE);
    this.#root.adoptedStyleSheets = [this.#baseStyle];
    glideWithoutCss(this.#root);
  }

  /** The step on show. Setting it seeks. */
  get step() {
    return this.#wantedStep ?? this.#step;
  }

  set step(step) {
    this.seek(step);
  }

  /** The run's last step, or 0 before `ready`. */
  get lastStep() {
    return this.#lastStep;
  }

  get playing() {
    return this.#isPlaying;
  }

  /** @returns {string | undefined} the scenario on show, with the reader's edits, as JSON text */
  get scenario() {
    return this.#lab?.scenario();
  }

  /** @param {string | object} scenario a scenario, or the text of its file */
  set scenario(scenario) {
    this.setAttribute("scenario", typeof scenario === "string" ? scenario : JSON.stringify(scenario));
  }

  /** Plays, as soon as it is solved and in view. */
  play() {
    this.#wantsToPlay = true;
    this.#playIfWanted();
  }

  pause() {
    this.#wantsToPlay = false;
    this.#lab?.pause();
  }

  /**
   * Pauses at a step, as soon as it is solved.
   * @param {number | "end"} step past the last, the last
   */
  seek(step) {
    this.pause();
    const wanted = step === "end" ? MOST_STEPS : Math.min(Math.max(Math.trunc(step) || 0, 0), MOST_STEPS);
    if (!this.#isSolved) this.#wantedStep = wanted;
    else this.#goTo(wanted);
  }

  /** @param {number} step */
  #goTo(step) {
    this.#step = Math.min(step, this.#lastStep);
    this.#lab?.seek(step);
  }

  /** @internal */
  connectedCallback() {
    if (this.#connection) return;
    const { signal } = (this.#connection = new AbortController());
    this.#say("waiting", "Loading Replicaflow…");
    const observer = new IntersectionObserver((entries) => this.#onView(entries.at(-1)?.isIntersecting ?? false), { rootMargin: "100px" });
    observer.observe(this);
    signal.addEventListener("abort", () => observer.disconnect());
    watchTheme(() => this.#applyTheme(), signal);
  }

  /** @internal */
  disconnectedCallback() {
    // An element that is only being moved is back by then, and keeps its state.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#connection?.abort();
      this.#stop();
      [this.#connection, this.#showing] = [undefined, undefined];
    });
  }

  /**
   * @internal
   * @param {string} name
   * @param {string | null} before
   * @param {string | null} after
   */
  attributeChangedCallback(name, before, after) {
    if (before === after) return;
    if (SOURCE.includes(name)) this.#edited = undefined;
    if (name === "autoplay") this.#wantsToPlay = undefined;
    if (!this.#showing) return;
    if (!PLAYBACK.includes(name) || this.#showing.signal.aborted) void this.#load();
    else this.#applyPlayback(name === "step");
  }

  /** @param {boolean} isInView */
  #onView(isInView) {
    this.#isInView = isInView;
    if (isInView && !this.#showing) void this.#load();
    else if (isInView) this.#playIfWanted();
    else this.#lab?.pause();
  }

  async #load() {
    this.#stop();
    const { signal } = (this.#showing = new AbortController());
    try {
      // Attributes that are set together cause one load.
      await Promise.resolve();
      signal.throwIfAborted();
      const { kind, ...source } = await readSource(this, signal);
      if (this.#edited) source.file = new TextEncoder().encode(this.#edited);
      const { style, show } = await loadLab(kind);
      signal.throwIfAborted();
      const parent = Object.assign(document.createElement("div"), { className: "embed" });
      this.#root.adoptedStyleSheets = [this.#baseStyle, style];
      this.#root.replaceChildren(parent);
      this.#applyTheme();
      /** @type {(name: string, detail: any) => void} */
      const emit = (name, detail) => queueMicrotask(() => signal.aborted || this.#onEvent(name, detail));
      this.#lab = show(parent, { ...source, ...readView(this) }, emit, signal);
      this.#applyPlayback(false);
    } catch (error) {
      if (!signal.aborted) this.#fail(error);
    }
  }

  #stop() {
    this.#showing?.abort();
    [this.#lab, this.#isSolved, this.#isPlaying, this.#step, this.#lastStep] = [undefined, false, false, 0, 0];
    this.#say("waiting", "Loading Replicaflow…");
  }

  /** @param {unknown} error */
  #fail(error) {
    this.#stop();
    const message = error instanceof Error ? error.message : String(error);
    this.#say("failed", `This demo could not be shown: ${message}.`).role = "alert";
    this.dispatchEvent(new CustomEvent("error", { detail: { message } }));
  }

  /**
   * @param {string} className
   * @param {string} textContent
   */
  #say(className, textContent) {
    const note = Object.assign(document.createElement("p"), { className, textContent });
    // The element's own children, such as a still picture, stand in for it.
    const slot = document.createElement("slot");
    const isShown = (/** @type {Node} */ it) => it.nodeName !== "SCRIPT" && (it instanceof Element || it.textContent?.trim());
    slot.addEventListener("slotchange", () => slot.classList.toggle("filled", slot.assignedNodes().some(isShown)));
    this.#root.replaceChildren(note, slot);
    return note;
  }

  /**
   * @param {string} name
   * @param {any} detail
   */
  #onEvent(name, detail) {
    if (name === "error" && !this.#isSolved && !hasFlag(this, "editable")) return this.#fail(detail.message);
    if (name === "change") this.#edited = this.scenario;
    if (name === "step") this.#step = detail.step;
    if (name === "play" || name === "pause") {
      this.#isPlaying = name === "play";
      // A pause for being out of view is no change of mind.
      if (this.#isInView) this.#wantsToPlay = this.#isPlaying;
    }
    if ("lastStep" in detail) this.#lastStep = detail.lastStep;
    if (name === "ready" && !this.#isSolved) {
      this.#isSolved = true;
      this.#applyPlayback(true);
    }
    this.dispatchEvent(new CustomEvent(name, { detail }));
  }

  /** @param {boolean} seeks */
  #applyPlayback(seeks) {
    try {
      const { speed, loop, step } = readPlayback(this);
      this.#applyTheme();
      this.#lab?.pace(speed, loop);
      if (seeks && this.#isSolved) {
        // A reader who could neither watch it nor play it gets its outcome.
        const isStill = hasFlag(this, "autoplay") && wantsLessMotion() && !(this.getAttribute("panels") ?? "player").includes("player");
        const wanted = this.#wantedStep ?? step ?? (isStill ? (loop?.[1] ?? MOST_STEPS) : loop?.[0]);
        this.#wantedStep = undefined;
        if (wanted !== undefined) this.#goTo(wanted);
      }
      this.#playIfWanted();
    } catch (error) {
      this.#fail(error);
    }
  }

  #playIfWanted() {
    const autoplays = hasFlag(this, "autoplay") && !wantsLessMotion();
    if (this.#isSolved && this.#isInView && (this.#wantsToPlay ?? autoplays)) this.#lab?.play();
  }

  #applyTheme() {
    const chosen = this.getAttribute("theme")?.trim() ?? "auto";
    this.#root.querySelector(".embed")?.setAttribute("data-theme", chosen === "auto" ? themeAround(this) : chosen);
  }
}

if (globalThis.customElements && !customElements.get("replica-flow")) customElements.define("replica-flow", ReplicaFlowElement);
