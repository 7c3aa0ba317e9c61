// The worked solution, which follows the problem once it has been asked for, and its downloads.

import { byId, fill, make, onChoice, rendered, whileBusy } from "./dom.js";
import { saveFile } from "./files.js";
import { standing } from "./live.js";
import { notify } from "./notice.js";
import { ask, latestOf } from "./server.js";
import { state, update, watch } from "./state.js";
import { reveal } from "./stepper.js";
import { say } from "./words.js";

const card = byId("solution");
const paper = byId("worked");
const solve = latestOf("solution");
let shownFor = "";
let awaited = "";

const order = () => ({ text: state.text, steps: state.steps, digits: state.digits, lang: state.page.lang });

async function draw() {
  const status = standing();
  const wanted = JSON.stringify(order());
  byId("steps").value = state.steps;
  byId("digits").value = state.digits;
  card.hidden = state.view !== "solve" || !state.solving || !["solved", "working"].includes(status);
  // A solution to other data must not be left where it could be read as this problem's.
  if (card.hidden && wanted !== shownFor) shownFor = "";
  if (!shownFor) fill(paper, make("p", { className: "aside" }, say("status.working")));
  paper.classList.toggle("stale", wanted !== shownFor);
  byId("stepper").hidden ||= !shownFor;
  if (card.hidden || status !== "solved" || wanted === shownFor || wanted === awaited) return;
  awaited = wanted;
  const answer = await solve(order());
  if (answer) awaited = "";
  if (!answer || wanted !== JSON.stringify(order())) return;
  if (answer.failure) fill(paper, make("p", { className: "error" }, answer.failure));
  else rendered(answer.html, paper);
  shownFor = answer.failure ? "failure" : wanted;
  paper.classList.remove("stale");
  reveal();
}

onChoice(byId("downloads"), async (format, button) => {
  const answer = await whileBusy(button, () => ask("document", { ...order(), format }));
  if (!answer) return;
  if (answer.failure) notify(answer.failure);
  else saveFile(answer.file);
});

byId("steps").addEventListener("change", (event) => update({ steps: event.target.value }));
byId("digits").addEventListener("change", (event) => update({ digits: Number(event.target.value) }));
watch(["text", "reading", "outlook", "page", "view", "solving", "steps", "digits"], draw);
