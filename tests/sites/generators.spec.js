// The packed tarball, and the dialog's snippets, in real projects that follow docs/embedding.md.
import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { serve } from "../../scripts/server.js";
import { expect, test } from "../browser/fixtures.js";
import { expectSnippets, snippetsIn, solved } from "../browser/host.js";

const PACKAGES = ["@docusaurus/core@3", "@docusaurus/preset-classic@3", "@mdx-js/react@3", "@mdx-js/loader@3", "next@16", "@next/mdx@16", "react@19", "react-dom@19", "webpack@5", "webpack-cli@7", "css-loader@7", "style-loader@4"];
/** Outside the checkout, and kept, as it takes minutes to fill. */
const root = join(tmpdir(), "replicaflow-sites");
const env = { ...process.env, PATH: `${root}/node_modules/.bin:${process.env.PATH}`, NEXT_TELEMETRY_DISABLED: "1", NO_UPDATE_NOTIFIER: "1" };
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, encoding: "utf8" });

const NETWORK = JSON.stringify("p max 3 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 4");
const SOLVING = `solve(${NETWORK}, { algorithm: "push-relabel-parallel", threads: 2 }).then((it) => it.value + " on " + it.threads)`;
const COMPONENT = `"use client";
import { useEffect, useState } from "react";
import { solve } from "replicaflow";
export default function Solved() {
  const [text, setText] = useState("");
  useEffect(() => void ${SOLVING}.then(setText), []);
  return <output>{text}</output>;
}`;
const DEMO = '<replica-flow example="racks" step="end"></replica-flow>';

test.describe.configure({ timeout: 900_000 });

test.beforeAll(() => {
  test.setTimeout(900_000);
  mkdirSync(root, { recursive: true });
  writeFileSync(join(root, "package.json"), '{"private": true}');
  for (const stale of ["node_modules/replicaflow", "package-lock.json"]) rmSync(join(root, stale), { recursive: true, force: true });
  run(root, "npm", "install", "--no-audit", "--no-fund", ...PACKAGES, run(".", "node", "scripts/pack.js").trim());
});

function project(name, files) {
  const folder = join(root, name);
  rmSync(folder, { recursive: true, force: true });
  for (const [path, text] of Object.entries({ "package.json": '{"private": true}', ...files })) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

/** The packaged element is solved, styled and in its own typeface, and solve() has threads where it may. */
async function expectPackage({ page, faults }, folder, then) {
  for (const isolated of [true, false]) {
    const site = await serve({ folder, base: "/manual/", isolated });
    faults.allow(site.url);
    await page.goto(site.url);
    await solved(page.locator("replica-flow"));
    await expect(page.getByText(/^Step (\d+) of \1$/)).toBeVisible();
    await expect(page.locator("replica-flow .frame")).toHaveCSS("display", "flex");
    expect(await page.evaluate(() => [...document.fonts].find((it) => it.family.includes("Replicaflow")).load().then((it) => it.status))).toBe("loaded");
    await expect(page.locator("output")).toHaveText(`4 on ${isolated ? 2 : 1}`);
    if (!isolated) await then?.(site.url);
    site.close();
  }
}

test("Docusaurus", async ({ lab, page, faults }) => {
  const folder = project("docusaurus", {
    "docusaurus.config.js": `export default { title: "Storage", url: "https://example.org", baseUrl: "/manual/", presets: [["classic", { docs: { routeBasePath: "/" }, blog: false }]] };`,
    "src/Solved.jsx": COMPONENT,
    "docs/index.mdx": `import "replicaflow";\nimport Solved from "@site/src/Solved";\n\n# Reads\n\n${DEMO}\n\n<Solved />\n`,
    "docs/plain.mdx": "# Plain\n\n[Onward](./snippets.mdx)\n",
    "docs/snippets.mdx": `# Snippets\n\n${(await snippetsIn(lab, "MDX")).join("\n\n")}\n`,
  });
  run(folder, "docusaurus", "build");
  await expectPackage({ page, faults }, join(folder, "build"), async (url) => {
    // Without a page load, and with one.
    await page.goto(`${url}plain/`);
    await expect(page.locator("html")).toHaveAttribute("data-has-hydrated", "true");
    await page.getByRole("link", { name: "Onward" }).click();
    await expectSnippets(page);
    await page.reload();
    await expectSnippets(page);
  });
});

for (const bundler of ["turbopack", "webpack"]) {
  test(`Next.js with ${bundler}`, async ({ lab, page, faults }) => {
    const folder = project(`next-${bundler}`, {
      "next.config.mjs": `import mdx from "@next/mdx";\nexport default mdx()({ output: "export", basePath: "/manual", trailingSlash: true, pageExtensions: ["jsx", "mdx"], outputFileTracingRoot: ${JSON.stringify(root)} });`,
      "mdx-components.jsx": "export const useMDXComponents = () => ({});",
      "app/layout.jsx": 'export default function Layout({ children }) { return <html lang="en"><head><link rel="icon" href="data:," /></head><body>{children}</body></html>; }',
      "app/Demo.jsx": '"use client";\nimport "replicaflow";\nexport default function Demo(props) { return <replica-flow {...props} />; }',
      "app/Solved.jsx": COMPONENT,
      "app/page.jsx": 'import Demo from "./Demo";\nimport Solved from "./Solved";\nexport default function Page() { return <><Demo example="racks" step="end" /><Solved /></>; }',
      "app/snippets/page.mdx": `# Snippets\n\n${(await snippetsIn(lab, "MDX")).join("\n\n")}\n`,
    });
    run(folder, "next", "build", `--${bundler}`);
    await expectPackage({ page, faults }, join(folder, "out"), async (url) => {
      await page.goto(`${url}snippets/`);
      await expectSnippets(page);
    });
  });
}

test("webpack, with loaders for styles and fonts", async ({ page, faults }) => {
  const folder = project("webpack", {
    "webpack.config.js": 'module.exports = { mode: "production", performance: false, module: { rules: [{ test: /\\.css$/, use: ["style-loader", "css-loader"] }, { test: /\\.woff2$/, type: "asset/inline" }] } };',
    "src/index.js": `import { solve } from "replicaflow";\n${SOLVING}.then((text) => (document.querySelector("output").textContent = text));`,
    "dist/index.html": `<!doctype html>${DEMO}<output></output><script src="main.js"></script>`,
  });
  run(folder, "webpack");
  await expectPackage({ page, faults }, join(folder, "dist"));
});
