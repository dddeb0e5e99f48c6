// Reads the lessons' Markdown into the parts that the page lays out. docs/lessons.md gives their form.
import { readFileSync, readdirSync } from "node:fs";
import { marked } from "marked";

const FORM = /^# (?<title>.+)\n(?<idea>[^]+?)(?<demo><replica-flow[^]+<\/replica-flow>)\s+## Try it\n(?<task>[^]+?)## Check\n(?<question>[^]+?)(?<options>- \[[^]+)$/;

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
  if (!parts || options.length < 2 || options.filter((it) => it.is_right).length !== 1) {
    throw new Error(`${name} needs a title, an idea, a demo, "Try it", and "Check" with one right answer among several`);
  }
  const { title, idea, demo, task, question } = parts;
  return { slug: name.replace(/^\d+-|\.md$/g, ""), title, idea: block(idea), demo, task: block(task), question: block(question), options };
}

export const readLessons = () => readdirSync("www/lessons").sort().map(readLesson);
