// Node's types are read on demand, so each way to need them gets a kernel that has not read them yet.
import { describe, expect, test } from "vitest";
import { useKernel } from "./support.js";

const usesNode = 'import { sep } from "node:path";\nexport const size = Buffer.byteLength(sep);';

describe.each([
  ["a cell", [`${usesNode}\nsize`]],
  [
    "a cell marked as a module",
    [`/** @module sizes */\n${usesNode}`, 'import { size } from "./sizes";\nsize'],
  ],
  ["a file of the user's", ['import { size } from "./mine";\nsize']],
])("%s", (_, cells) => {
  const { run, after } = useKernel({ "mine.ts": usesNode });

  test("can be the first to use Node, whose types are then checked", async () => {
    expect(await after("const earlier = 2;", ...cells)).toBe("1");
    expect(await after("earlier + size")).toBe("3");
    expect((await run("Buffer.byteLenght")).fault).toContain("Did you mean 'byteLength'?");
  });
});

describe("Tab", () => {
  const { ask } = useKernel();

  test("can be the first to need a name of Node's", async () => {
    const { matches } = await ask("shell", "complete_request", { code: "console.war", cursor_pos: 11 });
    expect(matches).toEqual(["warn"]);
  });
});
