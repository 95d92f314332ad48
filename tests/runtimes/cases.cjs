// The cases that every runtime runs. A plain script, so that a page can load it too.

/** `realm` is the global object of another realm. Returns a line for each case, with `ok` or what it gave. */
function runCases({ check, mini, insist, dta, sanitize, validate }, realm) {
  const { anyOf, arrayOf, bindArguments, instanceOf, ofType, oneOf, optional, shape, typed, where } = check;
  const { define, signature } = check;
  class Person {}
  const done = () => {};
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();

  function argumentsOf() {
    return arguments;
  }
  function errorOf(call) {
    try {
      call();
    } catch (error) {
      return error;
    }
  }
  const failure = (value, type) => errorOf(() => check([value], [type]));

  // One value of each class, whose name in lower case is the key.
  const samples = {
    string: 'a',
    number: 5,
    boolean: true,
    bigint: 1n,
    symbol: Symbol(),
    function: done,
    object: {},
    array: [],
    date: new Date(),
    regexp: /a/,
    error: new Error(),
    typeerror: new TypeError(),
    map: new Map(),
    set: new Set(),
    promise: Promise.resolve(),
    uint8array: new Uint8Array(),
  };
  const classes = [
    String,
    Number,
    Boolean,
    BigInt,
    Symbol,
    Function,
    Object,
    Array,
    Date,
    RegExp,
    Error,
    TypeError,
    Map,
    Set,
    Promise,
    Uint8Array,
  ];
  const names = Object.keys(samples);
  const eachAlone = names.map((name) => [name]);
  const takenBy = (types, passes) => types.map((type) => names.filter((name) => passes(samples[name], type)));

  function Base() {}
  function Kid() {}
  Kid.prototype = Object.create(Base.prototype);

  const LISTEN = 'listen(port: 1 <= integer <= 65535, options?: { host?: string })';
  const ring = { owner: new (class extends Person {})() };
  ring.children = [ring];

  const cases = [
    [() => takenBy(names, ofType), eachAlone],
    [() => takenBy(classes, ofType), eachAlone],
    [
      () =>
        takenBy(
          names.map((name) => new RegExp(`^${name}$`, 'i')),
          ofType,
        ),
      eachAlone,
    ],
    [() => takenBy(names, (value, type) => check([value], [type], done)), eachAlone],
    [() => takenBy(classes, (value, type) => !errorOf(() => typed([type], done)(value))), eachAlone],
    [() => names.map((name) => failure(samples[name], null).actual.toLowerCase()), names],
    [
      () => takenBy(['instance', 'validdate', 'instanceof Date', instanceOf(Error)], ofType),
      [[], ['date'], ['date'], ['error', 'typeerror']],
    ],
    [
      () => [
        ofType(Object(Symbol()), Symbol),
        ofType(new String(), 'string'),
        ofType(async () => {}, 'asyncfunction'),
      ],
      [true, true, true],
    ],
    [() => [ofType(new Kid(), Kid), ofType(new Base(), Kid)], [true, false]],
    [() => typeof process === 'undefined' || ofType(process.env, 'object'), true],
    [
      () =>
        !globalThis.document || failure(globalThis.document.all, 'undefined').actual === 'HTMLAllCollection',
      true,
    ],
    [() => failure(1, Date).expected, 'Date'],
    [
      () => sanitize([1, new Date(), new realm.Date()], [Date, Date, Number]).map((value) => typeof value),
      ['object', 'object', 'number'],
    ],
    [() => [validate.isValidOfType(new Date(), 'date'), validate.isValidOfType(5, 'object')], [true, false]],
    [
      () => Object.keys(dta({ error: 'error', array: 'list', number: 'count' }, [new Error(), [], 5])),
      ['error', 'list', 'count'],
    ],
    [() => check(argumentsOf('a', null), ['string', 'number|null']), true],
    [
      () => failure(true, 'number|null').message,
      'Invalid argument [0]. The [Boolean] argument has been passed, while the argument of type matching string expression "number|null" is expected.',
    ],
    [() => [failure(1, Date) instanceof TypeError, failure(1, Date).code], [true, 'ERR_INVALID_ARG_TYPE']],
    [() => check([1], ['string'], done), false],
    [
      () => errorOf(() => check({ length: 0 }, [])).message,
      'typeof-arguments: The [0] argument must be the [arguments] Object.',
    ],
    [() => errorOf(() => ofType(1, 'a b')).code, 'ERR_INVALID_TYPE_EXPRESSION'],
    [
      () => [/Error$/, /^Error$/, Error, 'instanceof Error'].map((type) => ofType(new TypeError(), type)),
      [true, false, false, true],
    ],
    [
      () => [new Person(), {}, new Date(), new URL('file:///')].map((value) => ofType(value, 'instance')),
      [true, false, false, false],
    ],
    [
      () => [ofType(argumentsOf(), 'arguments'), ofType({ [Symbol.toStringTag]: 'Arguments' }, 'arguments')],
      [true, false],
    ],
    [
      () =>
        [async () => {}, function* () {}, done.bind(null), Person].every((value) => ofType(value, Function)),
      true,
    ],
    [
      () =>
        [Object.create(null), proxy, (function* () {})(), new (class {})(), 1n].map(
          (value) => failure(value, 'string').actual,
        ),
      ['Object', 'Proxy', 'Generator', 'anonymous', 'BigInt'],
    ],
    [
      () => ofType(new Intl.Collator(), Intl.Collator) && !ofType(new Intl.Collator(), Intl.NumberFormat),
      true,
    ],
    [
      () =>
        ['Object', 'Array', 'Date', 'Map', 'RegExp', 'TypeError'].filter(
          (name) => !ofType(new realm[name](), globalThis[name]),
        ),
      [],
    ],
    [() => [ofType(new realm.Object(), 'instance'), ofType(new realm.Object(), 'objectable')], [false, true]],
    [() => ofType(new realm.TypeError(), instanceOf(Error)) && ofType(new realm.Date(0), 'validdate'), true],
    [() => check(realm.Array.of('a', 1), realm.Array.of(new realm.RegExp('String'), realm.Number)), true],
    [() => failure([{ id: 1 }, {}], arrayOf(anyOf('string', shape({ id: 'natural' })))).path, [1, 'id']],
    [() => failure('a', 'strng').hint, 'Did you mean "string"?'],
    [
      () =>
        [1, 2].map((value) =>
          ofType(
            value,
            where(oneOf([1, 2]), (n) => n > 1, 'two'),
          ),
        ),
      [false, true],
    ],
    [() => typed(['number', '...number'], Math.max, { returns: 'finite' })(1, 3, 2), 3],
    [() => new (typed(['string?'], Person))() instanceof Person, true],
    [
      () => bindArguments(argumentsOf('a'), { count: optional('number', 1), text: 'string' }),
      { count: 1, text: 'a' },
    ],
    [() => bindArguments([1, 'a'], ['string', 'number'], { anyOrder: true }), ['a', 1]],
    [() => check(argumentsOf(80, { host: 'a' }), LISTEN), true],
    [
      () => String(errorOf(() => check(argumentsOf(65_536), LISTEN))),
      'RangeError: Invalid argument [0] in listen(): "port" must be 1 <= integer <= 65535. Received Number (too large).',
    ],
    [
      () =>
        takenBy(
          ['Error', 'Record<string, any>', 'Map<any, any>', 'Promise<any>', '[]', '5|true'],
          (value, type) => check([value], `f(a: ${type})`, done),
        ),
      [
        ['error', 'typeerror'],
        ['object', 'date', 'regexp', 'error', 'typeerror', 'promise', 'uint8array'],
        ['map'],
        ['promise'],
        ['array'],
        ['number', 'boolean'],
      ],
    ],
    [
      () => failure(new realm.Map([['a', new realm.Set([1, 'b'])]]), 'Map<string, Set<1>>').path,
      [0, 'value', 1],
    ],
    [() => ofType(ring, define('{ owner: Person, children: this[] }', { Person })), true],
    [() => where('string', /^a/)['~standard'].validate('a'), { value: 'a' }],
    [() => errorOf(typed(signature('f(): Person', { Person }), done)).functionName, 'f'],
    [() => typeof typed('f(): Promise<void>', async () => {})().then, 'function'],
    [() => bindArguments(argumentsOf('a'), 'f(count?: number, text: string)'), { text: 'a' }],
    [
      () =>
        takenBy(['date|error', /^Map$/, Promise, [RegExp, String]], (value, type) =>
          mini([value], [type], done),
        ),
      [['date', 'error'], ['map'], ['promise'], ['string', 'regexp']],
    ],
    [
      () => errorOf(() => mini([new realm.Date()], ['instance'])).message,
      failure(new Date(), 'instance').message,
    ],
    [() => insist.args(argumentsOf(1), insist.optional(String), Number), [null, 1]],
    [
      () => dta({ string: 'url', array: 'list' }, argumentsOf(new realm.Array(), '/')),
      { list: [], url: '/' },
    ],
    [() => sanitize(argumentsOf(1, 'a'), (text, count) => {}, [String, Number]), { text: 'a', count: 1 }],
    [() => validate.named({ a: 1 }, { a: 'string' }).errorString(), 'named argument a is not a "string"'],
  ];

  return cases.map(([run, expected]) => {
    const given = JSON.stringify(run());
    return given === JSON.stringify(expected) ? 'ok' : `${run} gave ${given}`;
  });
}

if (typeof module === 'object') module.exports = runCases;
