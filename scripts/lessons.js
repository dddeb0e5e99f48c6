// Reads the lessons' Markdown into the parts that the page lays out. docs/lessons.md gives their form.
import { readFileSync, readdirSync } from "node:fs";
import { marked } from "marked";

const FORM = /^# (?<title>.+)\n(?<ideas>[^]+?)## Try it\n(?<tasks>[^]+?)(?<demo><replica-flow[^]+<\/replica-flow>)\s+## Check\n(?<question>[^]+?)(?<options>- \[[^]+)$/;
const IDEA = /([^]+?)(<replica-flow[^]+?<\/replica-flow>)/g;

/** @type {(text: string) => string} */
const block = (text) => marked.parse(text, { async: false });
/** @type {(text: string) => string} */
const inline = (text) => marked.parseInline(text.trim(), { async: false });

/** @param {string} name */
function readLesson(name) {
  const parts = FORM.exec(readFileSync(`www/lessons/${name}`, "utf8"))?.groups;
  const options = [...(parts?.options ?? "").matchAll(/^- \[([ x])\] (.+)\n((?: {2}.+\n)+)/gm)].map(([, mark, text, why]) => ({
    text: inline(text),
    why: inline(why),
    is_right: mark === "x",
  }));
  const ideas = [...(parts?.ideas ?? "").matchAll(IDEA)].map(([, text, figure]) => ({ text: block(text), figure }));
  const isWhole = parts?.ideas.trimEnd().endsWith("</replica-flow>");
  if (!parts || !isWhole || options.length < 2 || options.filter((it) => it.is_right).length !== 1) {
    throw new Error(`${name} needs a title, ideas with a figure each, "Try it" with a demo, and "Check" with one right answer among several`);
  }
  const { title, demo, question } = parts;
  const tasks = parts.tasks.split(/^\d+\. /m).slice(1).map(inline);
  return { slug: name.replace(/^\d+-|\.md$/g, ""), title, ideas, demo, tasks, question: block(question), options };
}

export const readLessons = () => readdirSync("www/lessons").sort().map(readLesson);
