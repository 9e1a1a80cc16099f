// Kernels that one process started share its thread for drawing.
import { expect, test } from "vitest";
import { useKernel } from "./support.js";

const [first, second] = [useKernel(), useKernel()];

async function pictureOf(kernel, data) {
  const { messages, fault } = await kernel.run(
    `import { show } from "stathmin-feedback";\nawait show({ data: ${JSON.stringify(data)}, layout: {} });`,
  );
  expect(fault).toBeNull();
  return messages.find((message) => message.data?.["image/png"]).data["image/png"];
}

test("each gets its own picture, whatever the other has drawn", async () => {
  const [line, bars] = [[{ y: [1, 3, 2], name: "a" }], [{ type: "bar", x: ["a", "b"], y: [5, 4] }]];
  const together = await Promise.all([pictureOf(first, line), pictureOf(second, bars)]);
  expect(together[0]).not.toBe(together[1]);
  expect([await pictureOf(second, line), await pictureOf(first, bars)]).toEqual(together);
});
