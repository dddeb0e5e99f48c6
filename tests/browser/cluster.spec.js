import { expect, test } from "./fixtures.js";

const partition = (number, replicas) => `\tTopic: orders\tPartition: ${number}\tLeader: ${replicas[0]}\tReplicas: ${replicas}\tIsr: ${replicas}`;
const DESCRIBED = [
  "Topic: orders\tPartitionCount: 6\tReplicationFactor: 2\tConfigs: min.insync.replicas=2",
  ...[0, 1, 2, 3, 4, 5].map((number) => partition(number, number % 2 ? [1, 2] : [2, 1])),
].join("\n");

test("pasted Kafka text, with its brokers, becomes a downloaded plan and its way back", async ({ lab, page }) => {
  await lab.visit("retrieval");
  await lab.paste(DESCRIBED);
  await expect(page.getByRole("list", { name: "Assumed" })).toContainText(/rack/);
  await lab.drop("brokers.csv", "broker,rack\n1,a\n2,b\n3,a\n4,b\n");
  await expect(page.getByRole("dialog")).toContainText("6 shards in 1 group, on 4 nodes");
  await lab.press("Open in Cluster");
  await expect(lab.answer).toContainText("6 copies move, and every node holds 3");
  const { partitions } = JSON.parse(await lab.download("Download the plan"));
  const arrivals = partitions.flatMap(({ replicas }) => replicas).filter((broker) => broker > 2);
  expect(arrivals.sort()).toEqual([3, 3, 3, 4, 4, 4]);
  for (const { replicas } of partitions) expect(replicas.map((broker) => broker % 2).sort()).toEqual([0, 1]);
  await lab.field("The way back").check();
  for (const { partition, replicas } of JSON.parse(await lab.download("Download the plan")).partitions) expect(replicas).toEqual(partition % 2 ? [1, 2] : [2, 1]);
});

test("retiring a rack tells what stopping it early would cost, what would be at risk, and what to run", async ({ lab, page }) => {
  await lab.visit("cluster");
  await lab.paste(DESCRIBED);
  await lab.drop("brokers.csv", "broker,rack\n1,a\n2,b\n3,a\n");
  await lab.press("Open in Cluster");
  await lab.press("Drain");
  await lab.click(lab.picture("Cluster").getByText("b", { exact: true }));
  const briefing = page.getByRole("group", { name: "The plan in brief" });
  await expect(briefing).toContainText("6 shards would refuse writes (6 of orders)");
  await expect(briefing).toContainText("6 off drained nodes");
  await expect(briefing).toContainText("so 6 shards would have more copies in one");
  await lab.type("Wave", 99);
  await lab.press("Download the plan");
  await expect(page.getByRole("alert").filter({ hasText: "there is no wave 99" })).toBeVisible();
  await lab.type("Wave", "");
  await lab.download("Download the plan");
  await expect(page.getByText("there is no wave")).toHaveCount(0);
  await expect(page.locator("code", { hasText: "--execute" })).toHaveText(/^kafka-reassign-partitions.sh .* kafka-plan.json --execute --throttle \d+$/);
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
  await expect(lab.answer).toContainText("refuse writes, 5 of them lost");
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
  expect((await lab.picture("Beside greedy").locator("svg").boundingBox()).width).toBeGreaterThan(150);
  expect(JSON.stringify(await lab.saved())).not.toMatch(/orders|rack-a/);
});

test("a dump that is cut short is refused with its line", async ({ page, lab }) => {
  await lab.visit("retrieval");
  await lab.paste(DESCRIBED.slice(0, -14));
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("line 7");
  await expect(lab.button("Open in Cluster")).toHaveCount(0);
});
