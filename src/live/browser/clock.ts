/** In ms: the most of a frame that ticks may take, and the longest frame that is made up for. */
const budget = 8;
const longestFrame = 100;

/** Ticks `speed` times a second and draws each frame, while it is playing and its element is in view. */
export class Clock {
  speed = 1;
  private playing = false;
  private inView = false;
  private request?: number;
  private lastFrame?: number;
  private owed = 0;

  constructor(
    element: Element,
    private readonly tick: () => void,
    private readonly draw: () => void,
  ) {
    new IntersectionObserver((entries) => {
      this.inView = entries.at(-1)!.isIntersecting;
      this.restart();
    }).observe(element);
  }

  play(playing: boolean): void {
    this.playing = playing;
    this.restart();
  }

  private restart(): void {
    if (this.request !== undefined) cancelAnimationFrame(this.request);
    this.lastFrame = undefined;
    if (this.playing && this.inView) this.request = requestAnimationFrame(this.frame);
  }

  private readonly frame = (now: number): void => {
    this.owed += (this.speed * Math.min(longestFrame, now - (this.lastFrame ?? now))) / 1000;
    this.lastFrame = now;
    const deadline = performance.now() + budget;
    for (; this.owed >= 1 && performance.now() < deadline; this.owed--) this.tick();
    // A cell that is too costly for its speed runs slower, and the page stays responsive.
    this.owed %= 1;
    this.draw();
    this.request = requestAnimationFrame(this.frame);
  };
}
