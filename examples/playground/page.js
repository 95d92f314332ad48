// What was typed reaches the page as text nodes only, never as markup.
/* global EXAMPLES, resultOf, sourceOfCheck */

const element = (id) => document.getElementById(id);
const fields = { type: element('type'), arguments: element('arguments') };

function markedText({ text, start, end }) {
  const mark = document.createElement('mark');
  mark.textContent = text.slice(start, end);
  return [text.slice(0, start), mark, text.slice(end)];
}

function update() {
  const { outcome, field, verdict, message, place, excerpt } = resultOf(
    fields.type.value,
    fields.arguments.value,
  );
  element('result').className = outcome;
  element('verdict').textContent = verdict;
  element('message').textContent = message;
  element('place').textContent = place ?? '';
  element('excerpt').replaceChildren(...(excerpt ? markedText(excerpt) : []));
  element('call').textContent = sourceOfCheck(fields.type.value);
  for (const [name, input] of Object.entries(fields))
    input.setAttribute('aria-invalid', String(name === field));
}

function load({ type, args }) {
  fields.type.value = type;
  fields.arguments.value = args;
  update();
}

for (const example of EXAMPLES) {
  const button = document.createElement('button');
  button.textContent = example.title;
  button.addEventListener('click', () => load(example));
  element('examples').append(button);
}
for (const input of Object.values(fields)) input.addEventListener('input', update);
// On the way back from the docs, the browser restores the fields with no input event.
window.addEventListener('pageshow', update);
load(EXAMPLES[0]);
