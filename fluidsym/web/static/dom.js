// Making and finding elements. Strings become text, never markup, except through `rendered`.

export const byId = (id) => document.getElementById(id);

/** `properties` are the element's own, but for `role` and those with a hyphen, which are attributes. */
export function make(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name === "role" || name.includes("-")) element.setAttribute(name, value);
    else element[name] = value;
  }
  return fill(element, ...children);
}

/** For names and values, which a browser must not correct. */
export const codeInput = (properties) =>
  make("input", { autocomplete: "off", autocapitalize: "off", spellcheck: false, ...properties });

/** Lists among the children are flattened, and what is empty or false is left out. */
export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(Boolean));
  return element;
}

const policy = window.trustedTypes?.createPolicy("rendered", { createHTML: (html) => html });

/** Only for what the server's renderer wrote, in which the user's text is already escaped. */
export function rendered(html, element = make("span")) {
  element.innerHTML = policy ? policy.createHTML(html) : html;
  return element;
}

/** A status that is set again to the same words would be read aloud again. */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

export function bringIntoView(element, block = "nearest") {
  element.focus({ preventScroll: true });
  element.scrollIntoView({ block });
}

/** A row of buttons, of which the one that has the current value is marked. */
export function markChosen(group, value, attribute = "aria-pressed") {
  for (const button of group.children) button.setAttribute(attribute, button.value === value);
}

/** A button that waits for the server takes no second click. Gives null for one that it turned down. */
export async function whileBusy(button, work) {
  if (button.ariaBusy === "true") return null;
  button.ariaBusy = "true";
  const answer = await work();
  button.ariaBusy = "false";
  return answer;
}

export function onChoice(group, choose) {
  group.addEventListener("click", (event) => {
    const button = event.target.closest("button");
    if (button) choose(button.value, button);
  });
}
