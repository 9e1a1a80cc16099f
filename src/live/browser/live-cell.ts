// Joins the run, its controls and its drawings.
import type { Cell } from "../../core/model/cell.js";
import { parameters } from "../../core/model/parameters.js";
import { codeOf } from "../code.js";
import { type Curves, ratioSpan, type Span } from "../curves.js";
import { LiveRun } from "../run.js";
import type { RacMode, Setup } from "../setup.js";
import { stopsOf } from "../stops.js";
import { Clock } from "./clock.js";
import { choice, copyButton, element, slider } from "./inputs.js";
import { Theorist } from "./theorist.js";
import { View } from "./view.js";
import type { Answer } from "./worker.js";

const mechanisms: [Cell["mechanism"], string][] = [
  ["sequestering", "sequesters tubulin"],
  ["catastrophe", "promotes catastrophes"],
];
const racModes: [RacMode, string][] = [
  [0, "off"],
  [1, "on"],
  ["feedback", "feedback"],
];
const speeds = [20, 60, 200, 600, 2000].map((speed): [number, string] => [speed, `${speed} ×`]);
const firstSpeed = 200;

export class LiveCell {
  readonly element = element("section", { ariaLabel: "Live cell" });
  private run!: LiveRun;
  private theory!: { curves?: Curves; span: Span; stale: boolean; fault?: string };
  private readonly view = new View();
  private readonly theorist = new Theorist((answer) => this.takeCurves(answer));
  private readonly clock = new Clock(
    this.element,
    () => this.run.tick(),
    () => this.draw(false),
  );

  private readonly mechanism = choice("Stathmin", mechanisms, (mechanism) => this.change({ mechanism }));
  private readonly rac = choice("Rac", racModes, (mode) => this.act(() => this.run.setMode(mode)));
  private readonly speed = choice("Speed", speeds, (speed) => (this.clock.speed = speed));
  private readonly pause = element("button");
  private readonly warning = element("p", { className: "warning", role: "status" });
  private readonly code = element("code");
  private readonly sliders: ReturnType<typeof slider>[];

  constructor(private readonly setup: Setup) {
    this.sliders = setup.controls.map((name) => slider(name, (value) => this.change({ [name]: value })));
    this.layOut();
    this.reset();
    this.speed.show((this.clock.speed = firstSpeed));
    this.play(!matchMedia("(prefers-reduced-motion: reduce)").matches);
    // Drawing does not change the width, so this cannot loop.
    new ResizeObserver(() => this.draw(true)).observe(this.view.cell);
  }

  private layOut(): void {
    const { view, mechanism, rac, speed, pause, code } = this;
    const pulse = element("button", { onclick: () => this.act(() => this.run.pulse()) }, "Rac pulse");
    const reset = element("button", { onclick: () => this.reset() }, "Reset");
    this.element.append(
      view.cell,
      view.reading,
      element(
        "div",
        { className: "row" },
        pulse,
        rac.element,
        mechanism.element,
        speed.element,
        pause,
        reset,
      ),
      element("div", { className: "sliders" }, ...this.sliders.map((each) => each.element)),
      this.warning,
      view.charts,
      element("div", { className: "row" }, copyButton(code), code),
    );
  }

  private play(playing: boolean): void {
    this.clock.play(playing);
    this.pause.textContent = playing ? "Pause" : "Play";
    this.pause.onclick = () => this.play(!playing);
    this.draw(true);
  }

  private reset(): void {
    this.act(() => {
      this.run = new LiveRun(this.setup);
      this.askForCurves(ratioSpan(this.setup.cell));
    });
  }

  private change(changes: Partial<Cell>): void {
    this.act(() => {
      const cell = parameters({ ...this.run.cell, ...changes });
      // The axis only widens, so that the curves are seen to move on it.
      const span = ratioSpan(cell, "mechanism" in changes ? [] : this.theory.span);
      this.run.setCell(cell);
      if (!("stathminRatio" in changes)) this.askForCurves(span);
    });
  }

  private askForCurves(span: Span): void {
    this.theory = { curves: this.theory?.curves, span, stale: true };
    this.theorist.ask({ cell: this.run.cell, span });
  }

  private takeCurves({ curves, fault }: Answer): void {
    this.act(() => (this.theory = { curves, fault, span: this.theory.span, stale: false }));
  }

  /** Does something, and shows the state that it leaves. A change that is refused leaves its reason. */
  private act(action: () => void): void {
    const faults: string[] = [];
    try {
      action();
    } catch (error) {
      faults.push((error as Error).message);
    }
    const { cell, mode } = this.run;
    const { span, fault } = this.theory;
    if (fault) faults.push(`There are no curves: ${fault}`);
    this.warning.textContent = [...faults, ...this.run.warnings()].join(" ");
    this.mechanism.show(cell.mechanism);
    this.rac.show(mode);
    this.setup.controls.forEach((name, index) => {
      // Other stops are those of the first cell, or they would move with their own slider.
      const stops = stopsOf(name, name === "stathminRatio" ? cell : this.setup.cell, span);
      this.sliders[index].show({ value: cell[name]!, stops });
    });
    this.code.textContent = codeOf(cell);
    this.draw(true);
  }

  private draw(whole: boolean): void {
    this.view.draw(this.run, this.theory, whole);
  }
}
