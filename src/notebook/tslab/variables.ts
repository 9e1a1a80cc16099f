// tslab gives each cell its own copy of a variable, so that a function goes on seeing an old value, and it empties
// a variable when its cell starts. Here each name has one box, which all cells share and only an assignment changes.

export interface Box {
  value: unknown;
}

/** A box that cannot be read until it is filled. From then on `value` is a plain field, which is fast in loops. */
function emptyBox(name: string): Box {
  return Object.create({
    get value(): never {
      throw new ReferenceError(`${name} has no value yet. Its declaration has not run to the end.`);
    },
    set value(value: unknown) {
      Object.defineProperty(this, "value", { value, writable: true });
    },
  });
}

export class Variables {
  private readonly boxes = new Map<string, Box>();

  has(name: string): boolean {
    return this.boxes.has(name);
  }

  box(name: string): Box {
    if (!this.has(name)) this.boxes.set(name, emptyBox(name));
    return this.boxes.get(name)!;
  }

  /** A `var` can be read before it is assigned. */
  hoist(name: string): void {
    const box = this.box(name);
    if (!Object.hasOwn(box, "value")) box.value = undefined;
  }
}
