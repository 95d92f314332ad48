/*
 * Thirty argument checks from real code, each beside the one string that says the same, or comes closest.
 *
 * The sample takes no account of our grammar. From each package: list, in file order, the throws about an argument
 * that a public function reaches synchronously, and take the middle one of each sixth (sharp has 221, ws 10, express
 * with router 23, execa 73). From Node: the first argument of one everyday function in each of six modules.
 *
 * call       the real function
 * refusal    the message of the sampled check; after any other error the call has passed it
 * diverted   the messages of other checks that turn a value away before it gets there, so that there is no verdict
 * signature  our string; or `expression`, for the only argument
 * places     the argument lists that a value is tried in; by default it is the only argument
 * values     boundary values, tried in each place beside the shared pool
 * calls      whole argument lists
 * contrived  arguments that no caller would mean, on which a fitting string is known to disagree
 */
import { constants as bufferConstants } from 'node:buffer';
import { createHash } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { statSync } from 'node:fs';
import { createServer } from 'node:http';
import { constants as osConstants } from 'node:os';
import { join } from 'node:path';
import { Duplex, PassThrough, Readable, Writable } from 'node:stream';
import { execa } from 'execa';
import express from 'express';
import sharp from 'sharp';
import { WebSocket, WebSocketServer } from 'ws';
import { explode, foreign, Person } from '../../support/values.js';

const handler = () => {};
const text = (length) => 'a'.repeat(length);
const anyLiteral = (values) => values.map((value) => JSON.stringify(value)).join(' | ');
const response = () => Object.assign(Object.create(express.response), { setHeader() {} });
function* transform() {}

const FUNCTIONS = [async () => {}, transform, handler.bind(null), { call: handler, apply: handler }];
// prettier-ignore
const POSITIONS = [
  'top', 'right', 'bottom', 'left', 'right top', 'right bottom', 'left bottom', 'left top', 'center', 'centre',
  'north', 'east', 'south', 'west', 'northeast', 'southeast', 'southwest', 'northwest', 'entropy', 'attention',
];
// The names and numbers of signals differ between systems.
const SIGNALS = [...new Set(Object.entries(osConstants.signals).flat())];
const TEMPLATE_VALUE = 'string | number | object & { stdout: string | Uint8Array | Buffer }';

// These options are refused just after the sampled checks, so that nothing is spawned and nothing connects.
const NO_SPAWN = { stderr: [] };
const NO_CONNECTION = { origin: '\n', createConnection: explode };
const BAD_PORT = -1;

const runWith = (options) => execa('unused', { ...options, ...NO_SPAWN });

/** Lends an open WebSocket whose other end is a stream in memory. */
function withSocket(use) {
  const stream = new Duplex({ read() {}, write: (chunk, encoding, done) => done() });
  const headers = {
    upgrade: 'websocket',
    'sec-websocket-version': '13',
    'sec-websocket-key': `${text(22)}==`,
  };
  try {
    new WebSocketServer({ noServer: true }).handleUpgrade(
      { method: 'GET', headers },
      stream,
      Buffer.alloc(0),
      use,
    );
  } finally {
    stream.destroy();
  }
}

export const FITTING = [
  {
    package: 'sharp',
    function: 'sharp(input), an empty ArrayBuffer',
    call: (input) => sharp(input),
    refusal: /bit Array is empty/,
    diverted: /Invalid input|Unsupported input|(Buffer|Bit Array) is empty|two images|Symbol/,
    signature: 'sharp(input: string.length > 0 | unknown[].length >= 2 | { byteLength?: number > 0 })',
    values: [
      new ArrayBuffer(0),
      new ArrayBuffer(1),
      Buffer.alloc(0),
      new Float32Array(1),
      ['a.png', 'b.png'],
    ],
    contrived: [{ byteLength: 0 }],
  },
  {
    package: 'sharp',
    function: 'sharp({ text }), dpi with height',
    call: (options) => sharp(options),
    refusal: /only one of dpi/,
    signature: 'sharp(options: { text: { dpi?: null } | { height?: null } })',
    places: [
      (dpi) => [{ text: { text: 'a', dpi } }],
      (height) => [{ text: { text: 'a', height } }],
      (dpi) => [{ text: { text: 'a', dpi, height: 10 } }],
      (height) => [{ text: { text: 'a', dpi: 72, height } }],
    ],
    values: [72],
    calls: [[{ text: { text: 'a' } }]],
  },
  {
    package: 'sharp',
    function: 'image.withXmp(xmp)',
    call: (xmp) => sharp().withXmp(xmp),
    refusal: /for xmp/,
    signature: 'withXmp(xmp: string.length > 0)',
    values: [' ', ['a'], Buffer.from('a')],
  },
  {
    package: 'sharp',
    function: 'image.tiff({ predictor })',
    call: (options) => sharp().tiff(options),
    refusal: /for predictor/,
    signature: 'tiff(options?: { predictor?: "none" | "horizontal" | "float" | null })',
    places: [(predictor) => [{ predictor }]],
    values: ['none', 'horizontal', 'float', 'None', 'vertical', ['none']],
    calls: [[], [{}]],
  },
  {
    package: 'sharp',
    function: 'image.resize({ position })',
    call: (options) => sharp().resize(options),
    refusal: /for position/,
    signature: `resize(options?: { position?: 0 <= integer <= 8 | 16 | 17 | ${anyLiteral(POSITIONS)} | null })`,
    places: [(position) => [{ position }]],
    values: [...POSITIONS, 'top right', 'Top', 'toString', '1', -1, -0, 0.5, 8, 9, 15, 16, 17, 18],
    calls: [[], [{}]],
    contrived: [{ position: ['top'] }],
  },
  {
    package: 'ws',
    function: 'socket.close(code)',
    call: (code) => withSocket((socket) => socket.close(code)),
    refusal: /valid error code/,
    // ws accepts fractions, so the ranges leave out only the three reserved codes themselves.
    signature: `close(code?: 1000 <= number < 1004 | 1004 < number < 1005 | 1005 < number < 1006
      | 1006 < number <= 1014 | 3000 <= number <= 4999)`,
    values: [999, 1000, 1003, 1004, 1005, 1006, 1007, 1014, 1015, 2999, 3000, 4999, 5000]
      .flatMap((code) => [code, code + 0.5])
      .concat('1000', 1000n),
  },
  {
    package: 'ws',
    function: 'socket.close(code, reason)',
    call: (code, reason) => withSocket((socket) => socket.close(code, reason)),
    refusal: /Second argument/,
    diverted: /reading 'length'|"string" argument|123 bytes/,
    // ws treats a value with no length as an omitted reason.
    signature: 'close(code: number, reason?: string | Uint8Array | { length?: falsy } | primitive)',
    places: [(reason) => [1000, reason]],
    values: [text(123), text(124), new Uint16Array(0), new Uint16Array(1), new Uint8ClampedArray(1)].concat(
      new ArrayBuffer(1),
      new DataView(new ArrayBuffer(1)),
      foreign('new Uint8Array(1)'),
    ),
  },
  {
    package: 'ws',
    function: 'new WebSocketServer(options)',
    call: (options) => new WebSocketServer(options),
    refusal: /One and only one/,
    signature: `WebSocketServer(options:
      { port: truthy | number | string | boolean | bigint, server?: falsy, noServer?: falsy }
      | { port?: null, server: truthy, noServer?: falsy }
      | { port?: null, server?: falsy, noServer: truthy })`,
    // No value is tried as the only option `port`, since the server would then start to listen.
    places: [
      (port) => [{ port, noServer: true }],
      (port) => [{ port, server: createServer() }],
      (server) => [{ server }],
      (server) => [{ server, noServer: true }],
      (server) => [{ server, port: BAD_PORT }],
      (noServer) => [{ noServer }],
      (noServer) => [{ noServer, server: createServer() }],
      (noServer) => [{ noServer, port: BAD_PORT }],
    ],
    values: [0n],
    calls: [[], [null], [{}], [{ port: BAD_PORT }], [{ server: createServer() }]],
  },
  {
    package: 'express',
    function: 'app.engine(extension, render)',
    call: (extension, render) => express().engine(extension, render),
    refusal: /callback function/,
    signature: 'engine(extension: unknown, render: function)',
    places: [(render) => ['html', render]],
    values: FUNCTIONS,
  },
  {
    package: 'express',
    function: 'response.status(code)',
    call: (code) => response().status(code),
    refusal: /greater than 99/,
    diverted: /an integer|BigInt/,
    signature: 'status(code: 100 <= integer <= 999)',
    values: [-200, 99, 100, 200.5, 999, 1000, 2 ** 53, '200'],
  },
  {
    package: 'express',
    function: 'router.param(name, callback)',
    call: (name, callback) => express.Router().param(name, callback),
    refusal: /name must be/,
    diverted: /name is required/,
    signature: 'param(name: string.length > 0, callback: function)',
    places: [(name) => [name, handler]],
    values: [' ', ['id']],
  },
  {
    package: 'execa',
    function: 'execa(file, { signal })',
    call: runWith,
    refusal: /"signal" option/,
    signature: 'execa(options?: { signal?: undefined })',
    places: [(signal) => [{ signal }]],
    values: [new AbortController().signal, 'SIGTERM'],
    calls: [[], [{}]],
  },
  {
    package: 'execa',
    function: 'execa`file ${value}`',
    call: (value) => execa(NO_SPAWN)`unused ${value}`,
    refusal: /Unexpected "\w+" in template/,
    diverted: /Unexpected subprocess|stdout in template/,
    // This is an expression, because in a signature `object` would let an instance of a class through.
    expression: `${TEMPLATE_VALUE} | (${TEMPLATE_VALUE})[]`,
    values: [
      { stdout: 'a' },
      { stdout: new Uint8Array(1) },
      { stdout: Buffer.from('a') },
      { stdout: 1 },
      { stderr: 'a' },
      Object.assign(Object.create(null), { stdout: 'a' }),
      Object.assign(new Person(), { stdout: 'a' }),
      ['a', { stdout: 'a' }],
      ['a', null],
      [['a']],
    ],
    contrived: [Object.create({ stdout: 'a' })],
  },
  {
    package: 'execa',
    function: 'execa(file, { input })',
    call: runWith,
    refusal: /`input` option must/,
    // A stream is known by its members, not by its class.
    signature: `execa(options?: { input?: string | Uint8Array | { pipe: function, read: function, destroy: function,
      readable: boolean, readableObjectMode: boolean, destroyed: boolean } })`,
    places: [(input) => [{ input }]],
    values: [
      Readable.from([]),
      new PassThrough(),
      new PassThrough().destroy(),
      new Writable(),
      new ReadableStream(),
      { pipe: handler, read: handler },
      new Uint16Array(1),
      new ArrayBuffer(1),
      foreign('new Uint8Array(1)'),
    ],
    calls: [[], [{}]],
  },
  {
    package: 'execa',
    function: 'execa(file, { stdout: { transform, binary, objectMode } })',
    call: runWith,
    refusal: /use a boolean/,
    signature: 'execa(options: { stdout: { binary?: boolean, objectMode?: boolean } })',
    places: [
      (binary) => [{ stdout: { transform, binary } }],
      (objectMode) => [{ stdout: { transform, objectMode } }],
    ],
    values: ['true'],
    calls: [[{ stdout: { transform } }]],
  },
  {
    package: 'execa',
    function: 'execa(file, { killSignal })',
    call: runWith,
    refusal: /signal name does not exist/,
    diverted: /option `killSignal`/,
    signature: `execa(options?: { killSignal?: ${anyLiteral(SIGNALS)} })`,
    places: [(killSignal) => [{ killSignal }]],
    values: [...SIGNALS, 'SIGNONE', 'TERM', 'sigterm', 'toString', '9', 1000],
    calls: [[], [{}]],
  },
  {
    package: 'node',
    function: 'Buffer.alloc(size)',
    call: (size) => Buffer.alloc(size),
    refusal: /"size"/,
    signature: `alloc(size: 0 <= number <= ${bufferConstants.MAX_LENGTH})`,
    values: [-1, -0, 0.5, '1', bufferConstants.MAX_LENGTH, bufferConstants.MAX_LENGTH + 1],
  },
  {
    package: 'node',
    function: 'crypto.createHash(algorithm)',
    call: createHash,
    refusal: /"algorithm"/,
    signature: 'createHash(algorithm: string)',
    values: ['sha256', Buffer.from('sha256'), createHash('sha256')],
  },
  {
    package: 'node',
    function: 'emitter.setMaxListeners(count)',
    call: (count) => new EventEmitter().setMaxListeners(count),
    refusal: /"(setMaxListeners|n)"/,
    signature: 'setMaxListeners(count: number >= 0)',
    values: [-Infinity, -Number.MIN_VALUE, -0, 0.5, '1'],
  },
  {
    package: 'node',
    function: 'path.join(...paths)',
    call: join,
    refusal: /"path"/,
    signature: 'join(...paths: string[])',
    places: [(path) => [path], (path) => ['a', path], (path) => ['a', path, 'b']],
    values: ['\0', ['a']],
    calls: [[]],
  },
  {
    package: 'node',
    function: 'setTimeout(callback)',
    call: (callback) => clearTimeout(setTimeout(callback)),
    refusal: /"callback"/,
    signature: 'setTimeout(callback: function)',
    values: FUNCTIONS,
  },
];

/** Checks that no string can express. The closest one agrees on `calls`, and not on the arguments in `disagreement`. */
export const NOT_FITTING = [
  {
    package: 'sharp',
    function: 'image.blur({ minAmplitude })',
    call: (options) => sharp().blur(options),
    refusal: /for minAmplitude/,
    signature: 'blur(options: { minAmplitude?: 0.001 <= number <= 1 })',
    calls: [
      [{ sigma: 1 }],
      ...[0.0009, 0.001, 1, 1.1, NaN, null].map((minAmplitude) => [{ sigma: 1, minAmplitude }]),
    ],
    reason: 'a key may be missing, but not undefined',
    disagreement: [{ sigma: 1, minAmplitude: undefined }],
  },
  {
    package: 'ws',
    function: 'socket.pong(data)',
    call: (data) => withSocket((socket) => socket.pong(data)),
    refusal: /125 bytes/,
    signature: `pong(data?: string.length <= 125 | unknown[].length <= 125 | { byteLength: number <= 125 }
      | Blob.size <= 125 | number | function | falsy)`,
    calls: [
      [],
      [1],
      [text(125)],
      [text(126)],
      [Buffer.alloc(125)],
      [new Uint16Array(63)],
      [new Blob([text(126)])],
    ],
    reason: 'text is measured in bytes of UTF-8',
    disagreement: ['é'.repeat(63)],
  },
  {
    package: 'ws',
    function: 'new WebSocket(address)',
    call: (address) => new WebSocket(address, [], NO_CONNECTION),
    refusal: /Invalid URL/,
    signature: 'WebSocket(address: string.length > 0 | URL | null)',
    calls: [['ws://host.invalid'], [new URL('ws://host.invalid')], [''], [1], [{}]],
    reason: 'text must parse as a URL',
    disagreement: ['text'],
  },
  {
    package: 'ws',
    function: 'new WebSocket(address, protocols)',
    // Always an array: any other value could be taken for the options, and the socket would then connect.
    call: (protocols) => new WebSocket('ws://host.invalid', [...protocols], NO_CONNECTION),
    refusal: /subprotocol/,
    signature: 'WebSocket(protocols: (string.length > 0)[])',
    calls: [[[]], [['chat', 'news']], [['']], [[1]]],
    reason: 'each name must match a pattern, and occur once',
    disagreement: [['two words']],
  },
  {
    package: 'express',
    function: 'response.set(field, value)',
    call: (field, value) => response().set(field, value),
    refusal: /Content-Type cannot/,
    signature: 'set(field: string, value: unknown)',
    calls: [
      ['Content-Type', 'text/plain'],
      ['Link', ['a', 'b']],
    ],
    reason: 'an array is allowed for every field but one, and there is no negation',
    disagreement: ['Content-Type', ['text/plain']],
  },
  {
    package: 'express',
    function: 'router.use(path, ...handlers)',
    call: (...values) => express.Router().use(...values),
    refusal: /handler is required/,
    signature: `use(handler: function | function[].length > 0, ...more: unknown[]);
      use(path: unknown, handler: function | function[].length > 0, ...more: unknown[])`,
    calls: [[], ['/'], ['/', []], ['/', [[]]], [handler], [[handler]], ['/', handler, []]],
    reason: 'there must be a handler somewhere in arrays of any depth',
    disagreement: ['/', [], [[handler]]],
  },
  {
    package: 'express',
    function: 'route.get(...handlers)',
    call: (...handlers) => new express.Route('/').get(...handlers),
    refusal: /handler is required/,
    signature: 'get(handler: function | function[].length > 0, ...more: unknown[])',
    calls: [[], [[]], [[[]]], [handler], [[handler]], [handler, []]],
    reason: 'there must be a handler somewhere in arrays of any depth',
    disagreement: [[], [[handler]]],
  },
  {
    package: 'execa',
    function: 'subprocess.readable({ from })',
    call: (options, fourth = 'pipe') =>
      execa(process.execPath, ['--version'], { stdio: ['pipe', 'pipe', 'pipe', fourth], reject: false })
        .readable(options)
        .on('error', handler)
        .resume(),
    refusal: /must be a readable stream/,
    signature: 'readable(options?: { from?: "stdout" | "stderr" | "all" | "fd1" | "fd2" | "fd3" })',
    calls: [[{ from: 'stdin' }], [{ from: 'fd3' }]],
    reason: 'the direction of a descriptor depends on how the process was started',
    disagreement: [{ from: 'fd3' }, new Uint8Array(0)],
  },
  {
    package: 'node',
    function: 'fs.statSync(path)',
    call: (path) => statSync(path),
    refusal: /"path"|'path'|scheme file/,
    signature: 'statSync(path: string | Uint8Array | URL)',
    calls: [['.'], [Buffer.from('.')], [new URL(import.meta.url)], [], [1], [{}]],
    reason: 'a path may hold no null byte, and a URL must be of a file',
    disagreement: ['a\0'],
  },
];
