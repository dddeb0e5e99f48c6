// Scenarios larger than the examples, for the tests and the benchmarks of pictures.

/** @type {<T>(length: number, make: (index: number) => T) => T[]} */
const list = (length, make) => Array.from({ length }, (_, index) => make(index));

/** @returns {string} 65,000 arcs between layers of 50 nodes, as DIMACS */
export function layeredNetwork() {
  const arcs = list(65_000, (arc) => {
    const tail = Math.floor(arc / 5);
    return `a ${tail + 1} ${tail - (tail % 50) + 51 + ((arc * 7) % 50)} ${1 + ((arc * 31) % 97)}`;
  });
  return ["p max 13050 65000", "n 1 s", "n 13050 t", ...arcs].join("\n");
}

/** @type {Record<string, {title?: string, example?: string, text?: () => string}>} */
export const LARGEST = {
  retrieval: { example: "retrieval/largest", title: "5,000 buckets on 200 disks" },
  network: { text: layeredNetwork },
  transfers: { example: "transfers/largest", title: "100,000 reads" },
  racks: { example: "racks/largest", title: "3,500 nodes in 100 racks" },
  tree: { example: "tree/largest", title: "5,000 nodes, 100 objects" },
  cluster: { example: "cluster/largest", title: "100,000 shards on 200 nodes" },
  workload: { example: "workload/largest", title: "4,000 queries on a snowflake" },
};

/**
 * @param {string} kind
 * @returns {object} a scenario of a few hundred things, the same every time
 */
export function middle(kind) {
  let seed = 7;
  /** @type {(limit: number) => number} */
  const below = (limit) => (seed = (seed * 48_271) % 2_147_483_647) % limit;
  /** @type {(count: number, prefix: string, limit: number) => string[]} */
  const some = (count, prefix, limit) => [...new Set(list(count, () => prefix + below(limit)))];
  /** @type {Record<string, () => object>} */
  const scenarios = {
    retrieval: () => ({
      disks: list(30, (it) => ({ id: `host-${it}`, access_ms: 4 + below(3) })),
      buckets: list(600, (it) => ({ id: `orders-${it}`, disks: some(3, "host-", 30) })),
    }),
    network: () => ({
      source: "v0",
      sink: "v149",
      nodes: list(150, (it) => ({ id: `v${it}` })),
      arcs: list(750, (it) => ({ from: `v${it % 150}`, to: `v${below(150)}`, capacity: 1 + below(20) })),
    }),
    transfers: () => ({
      io_nodes: list(20, (it) => ({ id: `io${it}` })),
      data: list(150, (it) => ({ id: `block-${it}`, io_nodes: some(3, "io", 20) })),
      compute_nodes: list(40, (it) => ({ id: `c${it}`, reads: some(5, "block-", 150) })),
    }),
    racks: () => ({
      replicas: 2,
      racks: list(9, (it) => ({ id: `k${it}`, ...(it > 0 && { parent: `k${below(it)}`, link_ms: 5 + below(20) }) })),
      nodes: list(54, (it) => ({ id: `n${it}`, rack: `k${it % 9}`, space: 1 + below(3), disk_ms: 5 + below(30) })),
      requests: list(36, (it) => ({ id: `r${it}`, node: `n${below(54)}`, deadline_ms: 25 + below(40) })),
    }),
    tree: () => ({
      objects: [{ id: "video", size: 1 }],
      nodes: list(180, (it) => ({ id: `n${it}`, ...(it > 0 && { parent: `n${below(Math.ceil(it / 3))}`, bandwidth: 40, storage_cost: 5 + below(20), reads: { video: below(9) } }) })),
    }),
    cluster: () => ({
      nodes: list(36, (it) => ({ id: `broker-${it}`, in: { rack: `rack-${it % 4}` } })),
      groups: [{ id: "orders", needs: 2, spread: "rack" }],
      shards: list(300, (it) => ({ id: `orders-${it}`, group: "orders", nodes: some(3, "broker-", 30) })),
    }),
    workload: () => ({
      partitions: 9,
      capacity: 12,
      items: list(60, (it) => ({ id: `table-${it}` })),
      queries: list(70, () => ({ items: some(4, "table-", 60) })),
    }),
  };
  return { version: 1, kind, ...scenarios[kind]() };
}

/**
 * Runs in the page.
 * @param {Element} root
 * @returns {string[]} the names in the narration that no picture shows as text
 */
export function unnamed(root) {
  const texts = [...root.querySelectorAll(".stage .scene text")].filter((text) => {
    const [box, frame] = [text, text.closest(".picture")].map((it) => it?.getBoundingClientRect() ?? new DOMRect());
    const isInside = box.left > frame.left - 2 && box.right < frame.right + 2 && box.top > frame.top - 2 && box.bottom < frame.bottom + 2;
    return box.width > 0 && isInside && text.checkVisibility({ opacityProperty: true });
  });
  const names = [...root.querySelectorAll(".narration .name")].map((it) => it.textContent ?? "");
  return names.filter((name) => !texts.some(({ textContent }) => textContent === name || textContent?.startsWith(`${name}:`) || textContent?.startsWith(`${name} (`)));
}
