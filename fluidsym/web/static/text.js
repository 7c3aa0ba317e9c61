// The problem as text. A copy of it lies under the text area, and carries the line numbers and the marks.

import { byId, fill, make } from "./dom.js";
import { COMMENT } from "./entries.js";
import { state, update, watch } from "./state.js";

const MOST_MARKED_LINES = 3000;
const area = byId("text");
const mirror = byId("mirror");

function underlined(line, part) {
  const content = line.replace(COMMENT, "").trimEnd();
  const marked = part && content.includes(part) ? part : content.trimStart();
  const start = content.startsWith(`${marked} `) ? 0 : content.lastIndexOf(marked);
  const end = start + marked.length;
  return [line.slice(0, start), make("mark", {}, line.slice(start, end)), line.slice(end)];
}

function draw() {
  if (state.editor !== "text") return;
  if (area.value !== state.text) area.value = state.text;
  const lines = state.text.split("\n");
  area.parentElement.classList.toggle("plain", lines.length > MOST_MARKED_LINES);
  if (lines.length > MOST_MARKED_LINES) return fill(mirror);
  // Until the server has answered, the lines that have not changed keep their marks.
  const reading = state.reading;
  const read = reading?.text.split("\n") ?? [];
  const drawn = lines.map((line, at) => {
    const known = read[at] === line;
    const fault = known && reading.faults.find((each) => each.line === at + 1 && !each.blank);
    const value = known && reading.values[at + 1];
    const copy = make("span", {}, fault ? underlined(line, fault.part) : line);
    return make("div", { className: fault ? "faulty" : "" }, copy, value && make("small", {}, value));
  });
  fill(mirror, drawn);
}

export function focusLine(number) {
  const end = state.text.split("\n").slice(0, number).join("\n").length;
  area.focus({ preventScroll: true });
  area.setSelectionRange(end, end);
  mirror.children[number - 1]?.scrollIntoView({ block: "center" });
}

area.addEventListener("input", () => update({ text: area.value }));
watch(["text", "editor", "reading", "page"], draw);
