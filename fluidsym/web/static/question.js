// One question: its field, the verdict on what is typed in it, and its hints.

import { codeInput, fill, make, rendered } from "./dom.js";
import { notify } from "./notice.js";
import { ask } from "./server.js";
import { state, update } from "./state.js";
import { say } from "./words.js";

/** The name of the free field, which takes `name = value`. */
export const OTHER = "";

/** Where the state keeps what belongs to a question. A bare name could be that of a property of every object. */
export const keyOf = (name) => `${name}=`;

function field(name, id, label, placeholder, button, below) {
  const value = state.answers[keyOf(name)] ?? "";
  const input = codeInput({ id, value, placeholder });
  const feedback = make("p", { id: `${id}-mark`, className: "mark", role: "status" });
  const element = make(
    "div",
    { className: "question" },
    make("label", { htmlFor: id }, label),
    input,
    button,
    feedback,
    below,
  );

  /** A verdict is shown only beside the very answer that it was given on. */
  function showMark(mark) {
    const shown = state.checked[keyOf(name)] === input.value ? mark : null;
    element.dataset.verdict = shown?.verdict ?? "";
    input.setAttribute("aria-invalid", ["wrong", "unreadable"].includes(shown?.verdict));
    fill(feedback, shown && [make("strong", {}, shown.verdict !== "correct" && shown.title), " ", shown.feedback]);
  }

  input.setAttribute("aria-describedby", feedback.id);
  input.addEventListener("input", () => {
    update({ answers: { ...state.answers, [keyOf(name)]: input.value } });
    showMark(null);
  });
  return { name, element, showMark };
}

export const otherField = () => field(OTHER, "answer-other", say("check.other"), say("check.other_example"));

export function questionField({ name, what_html, symbol_html, unit }, at) {
  const hints = make("div", { className: "hints fluidsym", "aria-live": "polite" });
  const button = make("button", { type: "button", className: "quiet", onclick: oneMore });
  const { text } = state;
  const taken = () => state.hints[keyOf(name)] ?? 0;
  let all = null;

  function draw() {
    const hint = say(taken() ? "check.more_hint" : "check.hint");
    for (const html of all?.slice(hints.children.length, taken()) ?? []) hints.append(rendered(html, make("div")));
    fill(button, hint).setAttribute("aria-label", say("check.hint_for", { hint, name }));
    button.ariaDisabled = Boolean(all) && taken() >= all.length;
  }

  async function load() {
    const answer = await ask("hints", { text, name });
    if (answer.failure) notify(answer.failure);
    all = answer.hints_html;
  }

  async function oneMore() {
    if (!all) await load();
    if (all) update({ hints: { ...state.hints, [keyOf(name)]: Math.min(taken() + 1, all.length) } });
    draw();
  }

  draw();
  if (taken()) load().then(draw);
  const label = [rendered(what_html), " ", rendered(symbol_html, make("span", { className: "fluidsym" }))];
  return field(name, `answer-${at}`, label, unit && say("form.value_in", { unit }), button, hints);
}
