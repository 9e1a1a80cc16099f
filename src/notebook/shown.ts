// What `show` is given. These types are public, so they name nothing of Node's.

export interface Labels {
  /** Names the files under out/figures. */
  name?: string;
  /** Plain text, shown under the figure or above the table. */
  caption?: string;
}

export interface Widget {
  /** Names a script in dist/browser/widgets. */
  widget: string;
  /** What the script starts from. With null, it is not run. */
  data: object | null;
  /** An SVG with a width in pixels, shown where no script runs. */
  picture: string;
  /** Used unless `show` is given one. */
  caption: string;
  note?: string;
}
