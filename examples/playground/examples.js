/* exported EXAMPLES */
const EXAMPLES = [
  {
    title: 'Options',
    type: 'listen(port: 1 <= integer <= 65535, options?: { host?: string })',
    json: '[8080, { "host": 127 }]',
  },
  { title: 'Expression', type: 'number|null', json: '[36]' },
  {
    title: 'Nested',
    type: 'save(users: { id: integer, tags?: string[] }[])',
    json: '[[{ "id": 1, "tags": ["admin"] }, { "id": 2.5 }]]',
  },
  {
    title: 'Bounds',
    type: 'mix(ratio: 0 <= number <= 1, ...names: (string.length > 0)[])',
    json: '[0.5, "red", ""]',
  },
  {
    title: 'Union',
    type: 'feed(pet: { kind: "cat", lives: natural } | { kind: "dog", tricks: string[] })',
    json: '[{ "kind": "cat", "lives": "9" }]',
  },
  {
    title: 'Overloads',
    type: 'listen(port: natural); listen(path: string, backlog?: natural)',
    json: '["/run/app", -1]',
  },
  { title: 'Syntax error', type: 'greet(name: string > 0)', json: '["Ada"]' },
];
