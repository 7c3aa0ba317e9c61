// Checking one's own answers: the statement, a field for each question, the verdicts, and another exercise.

import { bringIntoView, byId, fill, make, rendered, setText, whileBusy } from "./dom.js";
import { standing } from "./live.js";
import { notify, updateUndoably } from "./notice.js";
import { keyOf, OTHER, otherField, questionField } from "./question.js";
import { ask, latestOf } from "./server.js";
import { current, FRESH, state, update, watch } from "./state.js";
import { say } from "./words.js";

const card = byId("check");
const score = byId("score");
const askQuestions = latestOf("questions");
const askVerdicts = latestOf("verdicts");
let sheet = null;
let fields = [];

async function draw() {
  const status = standing();
  card.hidden = state.view !== "check" || !["solved", "working"].includes(status);
  if (card.hidden && !current(sheet)) show(null);
  card.classList.toggle("stale", Boolean(sheet) && !current(sheet));
  if (card.hidden || status !== "solved" || (current(sheet) && !sheet.failure)) return;
  const answer = await askQuestions({ text: state.text });
  if (current(answer)) show(answer);
}

function show(answer) {
  sheet = answer;
  card.classList.remove("stale");
  byId("answer-form").hidden = !sheet?.questions;
  if (!sheet?.questions) {
    fields = [];
    return fill(
      byId("statement"),
      make("p", { className: sheet ? "error" : "aside" }, sheet?.failure ?? say("status.working")),
    );
  }
  rendered(sheet.statement_html, byId("statement"));
  fields = [...sheet.questions.map(questionField), otherField()];
  const heading = (at) => sheet.questions[at]?.case !== sheet.questions[at - 1]?.case && sheet.questions[at]?.case;
  fill(
    byId("questions"),
    fields.map((field, at) => [heading(at) && make("h3", {}, heading(at)), field.element]),
  );
  mark();
}

/** The answers that were submitted, by the names that the server knows them by. */
function submitted() {
  const typed = (name) => state.checked[keyOf(name)]?.trim() ?? "";
  const answers = Object.fromEntries(sheet.questions.map(({ name }) => [name, typed(name)]).filter(([, text]) => text));
  const [name, value = ""] = typed(OTHER)
    .split("=")
    .map((side) => side.trim());
  return name && !Object.hasOwn(answers, name) ? [{ ...answers, [name]: value }, name] : [answers, null];
}

async function mark() {
  const [answers, otherName] = submitted();
  const about = sheet;
  const report = Object.keys(answers).length ? await askVerdicts({ text: about.text, answers }) : { marks: {} };
  if (!report || about !== sheet) return;
  const marks = new Map(Object.entries(report.marks ?? {}));
  for (const field of fields) field.showMark(marks.get(field.name === OTHER ? otherName : field.name));
  setText(score, report.failure ?? summary(marks, report.first_error));
}

function summary(marks, firstError) {
  if (!marks.size) return "";
  const right = sheet.questions.filter(({ name }) => marks.get(name)?.verdict === "correct").length;
  const errors = [...marks.values()].filter(
    ({ verdict }) => verdict === "wrong" || verdict === "follow_through",
  ).length;
  if (right === sheet.questions.length && !errors) return say("check.all_right");
  const advice = firstError && errors > 1 ? say("check.start_from", { name: firstError }) : "";
  return `${say("check.score", { right, count: sheet.questions.length })} ${advice}`.trim();
}

byId("answer-form").addEventListener("submit", (event) => {
  event.preventDefault();
  update({ checked: state.answers });
  if (Object.keys(submitted()[0]).length) return mark();
  setText(score, say("check.nothing_typed"));
  byId("questions").querySelector("input").focus();
});
byId("questions").addEventListener("input", () => setText(score, ""));

byId("another").addEventListener("click", async ({ target }) => {
  if (!sheet.varies) return notify(say("check.no_range"));
  // Each is drawn from the original, whose statement is the surest to restate.
  const before = state.text;
  const { original = before, seed = Math.floor(Math.random() * 1e6) } = state.drawn.text === before ? state.drawn : {};
  const answer = await whileBusy(target, () => ask("another", { text: original, seed }));
  if (!answer) return;
  if (answer.failure) return notify(answer.failure);
  if (state.text !== before) return;
  const drawn = { original, seed: answer.seed, text: answer.variant };
  updateUndoably({ ...FRESH, text: answer.variant, drawn }, say("check.new_data"));
  bringIntoView(card, "start");
});

watch(["text", "reading", "outlook", "page", "view"], draw);
