// One entry of the problem as a row of the form.

import { codeInput, make, setText } from "./dom.js";
import { fieldOf, fullName, isSpelt, proseOf } from "./entries.js";
import { say } from "./words.js";

export const isUnknown = (entry) => entry.type === "value" && entry.value.trim().startsWith("?");

const commentOf = (entry) => entry.tail.replace(/^[^#]*#?\s*/, "");

function iconButton(sign, label, onclick) {
  return make("button", { className: "icon", "aria-label": label, title: label, onclick }, sign);
}

/** `actions` has `edit(entry, value)`, `remove(entry, name)` and `toggleUnknown(entry)`. */
export function rowOf(entry, id, actions) {
  if (entry.type === "gap") return null;
  if (entry.type === "comment") return { element: make("p", { className: "comment" }, commentOf(entry)) };
  const field = entry.type === "value" ? fieldOf(entry) : entry.keyword;
  const control = Object.assign(controlFor(entry, field), { id });
  const note = make("p", { id: `${id}-note`, className: "note" });
  const what = make("span", {}, titleOf(entry, field));
  const canBeUnknown = entry.type === "value" && !field?.choices;
  // The name of a setting says no more than its title, unless it has a subscript.
  const hasSymbol = canBeUnknown || (entry.type === "value" && !isSpelt(field, entry.name));
  const label = make("label", { htmlFor: id }, what, " ", hasSymbol && make("code", {}, entry.name + entry.unit));
  const name = entry.type === "value" ? fullName(entry) : `${what.textContent} ${entry.kind ? entry.value : ""}`.trim();
  const unknown = canBeUnknown && iconButton("?", say("form.unknown", { name }), () => actions.toggleUnknown(entry));
  const remove = iconButton("×", say("form.remove", { name }), () => actions.remove(entry, name));
  const remark = field?.name === "statement" ? say("form.statement_note") : commentOf(entry);
  const comment = remark && make("p", { className: "comment" }, remark);
  const element = make("div", { className: `row ${entry.type}` }, label, control, unknown, remove, note, comment);

  function showWhetherUnknown() {
    if (unknown) unknown.setAttribute("aria-pressed", isUnknown(entry));
    element.classList.toggle("unknown", isUnknown(entry));
  }

  control.setAttribute("aria-describedby", note.id);
  control.addEventListener("input", () => {
    actions.edit(entry, control.value);
    note.classList.add("stale");
    showWhetherUnknown();
  });
  showWhetherUnknown();
  element.hidden = field?.name === "lang"; // the page has its own switch: this row shows only if it is wrong

  /** The `find` line changes with the unknowns, and goes with the last of them. */
  function followFind() {
    control.value = entry.value;
    element.hidden = !entry.keyword;
  }

  /** `meaning` is what the server took the name for. Outside a section, that beats the form's guess. */
  function annotate({ faults, value, meaning }) {
    const errors = faults.filter((fault) => !fault.blank);
    if (meaning && !(field && entry.section?.kind.fields)) setText(what, meaning);
    if (field?.name === "lang") element.hidden &&= !faults.length;
    control.setAttribute("aria-invalid", errors.length > 0);
    note.className = errors.length ? "note error" : "note";
    const understood = value ?? (isUnknown(entry) ? say("form.is_unknown") : "");
    setText(note, errors.map((fault) => fault.message).join(" ") || understood);
  }

  return { element, control, unknown, annotate, followFind: field?.name === "find" ? followFind : null };
}

function titleOf(entry, field) {
  if (entry.type === "heading") return entry.kind.what;
  return field?.what ?? (entry.type === "line" ? say(entry.value.includes("=") ? "form.equation" : "form.line") : "");
}

function controlFor(entry, field) {
  if (entry.type === "prose")
    return make("textarea", { rows: field.name === "statement" ? 5 : 1, value: proseOf(entry) });
  if (field?.choices?.length) return menuOf(field.choices, entry.value.trim());
  const input = codeInput({ value: entry.value });
  if (entry.type === "heading") input.placeholder = say("form.name");
  else if (field?.unit && !entry.unit) input.placeholder = say("form.value_in", { unit: field.unit });
  else if (field) input.placeholder = field.hint ?? say("form.number");
  return input;
}

/** What is written stays a choice, even if the menu does not know it. */
function menuOf(choices, written) {
  const chosen = choices.find((choice) => isSpelt(choice, written));
  const options = choices.map((choice) =>
    make("option", { value: choice.word, selected: choice === chosen }, choice.what),
  );
  return make("select", {}, !chosen && make("option", { value: written }, written || say("form.choose")), options);
}
