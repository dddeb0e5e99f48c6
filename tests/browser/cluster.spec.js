import { expect, test } from "./fixtures.js";

const partition = (number, replicas) => `\tTopic: orders\tPartition: ${number}\tLeader: ${replicas[0]}\tReplicas: ${replicas}\tIsr: ${replicas}`;
const DESCRIBED = [
  "Topic: orders\tPartitionCount: 6\tReplicationFactor: 2\tConfigs: min.insync.replicas=2",
  ...[0, 1, 2, 3, 4, 5].map((number) => partition(number, number % 2 ? [1, 2] : [2, 1])),
].join("\n");

async function downloaded(lab) {
  const download = lab.page.waitForEvent("download");
  await lab.button("Download the plan").click();
  return Buffer.concat(await (await (await download).createReadStream()).toArray()).toString();
}

function paste(page, text) {
  return page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, text);
}

test("pasted Kafka text, with its brokers, becomes a downloaded plan and its way back", async ({ lab, page }) => {
  await lab.visit("retrieval");
  await paste(page, DESCRIBED);
  await expect(page.getByRole("list", { name: "Assumed" })).toContainText(/rack/);
  await lab.drop("brokers.csv", "broker,rack\n1,a\n2,b\n3,a\n4,b\n");
  await expect(page.getByRole("dialog")).toContainText("6 shards in 1 group, on 4 nodes");
  await lab.press("Open in Cluster");
  await expect(lab.answer).toContainText("6 copies move, and every node holds 3");
  const { partitions } = JSON.parse(await downloaded(lab));
  const arrivals = partitions.flatMap(({ replicas }) => replicas).filter((broker) => broker > 2);
  expect(arrivals.sort()).toEqual([3, 3, 3, 4, 4, 4]);
  for (const { replicas } of partitions) expect(replicas.map((broker) => broker % 2).sort()).toEqual([0, 1]);
  await lab.field("The way back").check();
  for (const { partition, replicas } of JSON.parse(await downloaded(lab)).partitions) expect(replicas).toEqual(partition % 2 ? [1, 2] : [2, 1]);
});

test("nodes are stopped, drained, added and reweighed by gesture", async ({ lab, page }) => {
  await lab.visit("cluster");
  const [risks, node] = [page.getByRole("group", { name: "Risks" }), (index) => lab.mark("Cluster", `node-${index}`)];
  await expect(risks).toContainText("Any one rackno harm");
  await lab.press("Stop");
  await lab.click(node(0));
  await lab.click(node(3));
  await expect(lab.narration).toContainText("14 shards refuse writes, such as");
  await lab.click(node(0));
  await lab.click(node(3));
  await lab.press("Drain");
  await lab.click(node(1));
  await lab.press("Add");
  await lab.click(node(4));
  await lab.press("Weigh");
  const from = await lab.point(node(2));
  await lab.drag(from, { x: from.x, y: from.y - 90 });
  const { nodes } = await lab.saved();
  expect(nodes.map(({ state }) => state).filter(Boolean)).toEqual(["leaving"]);
  expect(nodes[12]).toEqual({ id: "13", in: { rack: "rack-b" } });
  expect(nodes[2].weight).toBeGreaterThan(1.7);
  await risks.getByRole("button", { name: /^Stop Nodes 1, 4 and 7/ }).click();
  await expect(lab.answer).toContainText("refuse writes, and 5 are lost");
});

test("a chain moves one copy aside, and the waves follow, beside the greedy plan", async ({ lab }) => {
  await lab.visit("cluster");
  await lab.choose("Example", "One copy makes way");
  await lab.stepUntil(/and to make room c\d moves from node mixed to node archive/);
  await lab.stepUntil(/No plan as even moves fewer/);
  await lab.stepUntil(/^Wave 1 copies/);
  await lab.choose("Example", "Where greedy loses");
  await expect(lab.picture("Beside greedy")).toContainText(/Exact: 6 moves.*Greedy: 7 moves/);
});

test("the empty lab has each system's commands and a sample", async ({ lab, page }) => {
  await lab.visit("cluster");
  for (const [system, command] of [["Kafka", "kafka-topics"], ["Ceph", "ceph pg"], ["Elasticsearch", "_cat/shards"], ["HDFS", "fsck"]]) {
    await lab.press("New");
    await expect(page.locator(".stage")).toContainText(command);
    await lab.press(`Try the ${system} sample`);
    await lab.press("Open in Cluster");
    await expect(lab.answer).toContainText(/[1-9]\d* copies move/);
  }
  await lab.press("Open in Retrieval");
  await expect(lab.answer).toContainText(/buckets in/);
});

test("a link can leave the names out, and has the same plan", async ({ lab, page }) => {
  await lab.visit("cluster");
  await lab.press("Share");
  const link = page.getByRole("textbox", { name: "Link" });
  await expect(link).toHaveValue(/#/);
  const named = await link.inputValue();
  await lab.field("Replace the names with made-up ones").check();
  await expect.poll(async () => [named, ""].includes(await link.inputValue())).toBe(false);
  await page.goto(await link.inputValue());
  await expect(page.getByRole("note").filter({ hasText: "Opened from a link" })).toBeVisible();
  await expect(lab.answer).toContainText("41 copies move");
  expect(JSON.stringify(await lab.saved())).not.toMatch(/orders|rack-a/);
});

test("a dump that is cut short is refused with its line", async ({ page, lab }) => {
  await lab.visit("retrieval");
  await paste(page, DESCRIBED.slice(0, -14));
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("line 7");
  await expect(lab.button("Open in Cluster")).toHaveCount(0);
});
