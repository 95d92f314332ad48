// What was typed reaches the page as text nodes only, never as markup.
/* global EXAMPLES, resultOf */

const element = (id) => document.getElementById(id);
const fields = { type: element('type'), arguments: element('arguments') };

function markedText({ text, start, end }) {
  const mark = document.createElement('mark');
  mark.textContent = text.slice(start, end);
  return [text.slice(0, start), mark, text.slice(end)];
}

function update() {
  const { outcome, field, verdict, message, place, excerpt, call } = resultOf(
    fields.type.value,
    fields.arguments.value,
  );
  element('result').className = outcome;
  element('verdict').textContent = verdict;
  element('message').textContent = message;
  element('place').textContent = place ?? '';
  element('excerpt').replaceChildren(...(excerpt ? markedText(excerpt) : []));
  element('call').textContent = call ?? '';
  element('code').hidden = !call;
  for (const [name, input] of Object.entries(fields))
    input.setAttribute('aria-invalid', String(name === field));
}

/** Scrolls as much of the result into view as it can, while the control stays in view. */
function revealResult(control) {
  for (const each of [element('result'), control]) each.scrollIntoView({ block: 'nearest' });
}

function revealWhileEditing() {
  if (Object.values(fields).includes(document.activeElement)) revealResult(document.activeElement);
}

function load({ type, args }) {
  fields.type.value = type;
  fields.arguments.value = args;
  update();
}

for (const example of EXAMPLES) {
  const button = document.createElement('button');
  button.textContent = example.title;
  button.addEventListener('click', () => {
    load(example);
    revealResult(button);
  });
  element('examples').append(button);
}
for (const input of Object.values(fields)) input.addEventListener('input', update);
// Scrolling on `focus` would move the text under a mouse button that is still down.
for (const event of ['input', 'click', 'keyup'])
  element('editor').addEventListener(event, revealWhileEditing);

/** A browser's toolbar also resizes the viewport as it comes and goes, but by less than any on-screen keyboard. */
const MIN_KEYBOARD_HEIGHT = 120;
let visibleHeight = visualViewport.height;
visualViewport.addEventListener('resize', () => {
  if (visibleHeight - visualViewport.height > MIN_KEYBOARD_HEIGHT) revealWhileEditing();
  visibleHeight = visualViewport.height;
});

// On the way back from the docs, the browser restores the fields with no input event.
window.addEventListener('pageshow', update);
load(EXAMPLES[0]);
