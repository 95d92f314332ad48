// Popular packages, each with the main uses that its readme shows and some wrong calls. Each function here is turned
// into text and run in another process, with the package as its argument.

export const PACKAGES = {
  commander: {
    uses({ Command, Option }) {
      const program = new Command().name('split').description('Splits a text').version('1.0.0');
      const calls = [];
      program
        .command('run')
        .argument('<text>', 'what to split')
        .option('-s, --separator <char>', 'where to split', ',')
        .option('-n, --limit <count>', 'how often', Number)
        .addOption(new Option('--case <kind>').choices(['upper', 'lower']).default('lower'))
        .action((text, options) => calls.push([text.split(options.separator, options.limit), options]));
      program.parse(['run', 'a/b/c', '-s', '/', '-n', '2'], { from: 'user' });
      return [calls, program.helpInformation()];
    },
    wrong: [
      [({ Command }) => new Command().parse([1]), 'in Command.parse(): "argv[0]" must be string.'],
      [
        ({ Option }) => new Option('-a').choices('a'),
        'in Option.choices(): "values" must be readonly string[].',
      ],
    ],
  },
  axios: {
    async uses({ default: axios }) {
      const { createServer } = process.getBuiltinModule('node:http');
      const server = createServer((request, response) => {
        response.writeHead(request.url === '/gone' ? 404 : 200, {
          'x-seen': `${request.method} ${request.url} ${request.headers['x-app']}`,
        });
        request.pipe(response);
      });
      await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
      const baseURL = `http://127.0.0.1:${server.address().port}`;
      axios.defaults.proxy = false;
      const client = axios.create({ baseURL, timeout: 5000, headers: { 'X-App': 'demo' } });
      client.interceptors.request.use((config) => ({ ...config, params: { token: 1 } }));
      const responses = [
        await axios.get(`${baseURL}/user`, { params: { id: 1 } }),
        await axios.post(`${baseURL}/user`, { name: 'Ada' }),
        await axios(`${baseURL}/user`),
        await axios({ method: 'put', url: `${baseURL}/user`, data: 'text' }),
        await client.get('/user', { signal: new AbortController().signal }),
        await client.get('/gone').catch((error) => axios.isAxiosError(error) && error.response),
      ];
      server.close();
      return responses.map(({ status, data, headers }) => [status, data, headers.get('x-seen')]);
    },
    wrong: [
      [({ default: axios }) => axios.create({ timeout: '5s' }), 'create(): "config.timeout" must be number.'],
      [({ default: axios }) => axios.getUri({ url: 5 }), 'in Axios.getUri(): "config.url" must be string.'],
    ],
  },
  dayjs: {
    uses: ({ default: dayjs }) => [
      dayjs('2018-08-08').format('{YYYY} MM-DDTHH:mm:ss SSS A'),
      dayjs('2019-01-25').startOf('month').add(1, 'day').set('year', 2018).format('YYYY-MM-DD HH:mm:ss'),
      dayjs('2019-01-25').set('month', 3).month(),
      dayjs('2019-01-25').isBefore(dayjs('2020-01-01'), 'day'),
      dayjs('2019-01-25').diff('2018-06-05', 'month'),
    ],
    wrong: [
      [({ default: dayjs }) => dayjs().add(1, 'fortnight'), 'in Dayjs.add(): "unit" must be ManipulateType.'],
      [({ default: dayjs }) => dayjs.unix('1'), 'in dayjs.unix(): "t" must be number.'],
    ],
  },
  eventemitter3: {
    uses({ default: EventEmitter }) {
      const [emitter, context, heard] = [new EventEmitter(), { name: 'context' }, []];
      function listener(value) {
        heard.push([this.name, value]);
      }
      emitter.once('first', listener, context).on('other', listener, context);
      for (const name of ['first', 'first', 'other']) emitter.emit(name, 1);
      emitter.removeListener('other', listener, context);
      return [heard, emitter.eventNames()];
    },
    wrong: [
      [
        ({ default: Emitter }) => new Emitter().off('a', 'b'),
        'in EventEmitter.removeListener(): "fn" must be',
      ],
    ],
  },
  immutable: {
    uses: ({ List, Map, Record }) => [
      List([1, 2]).insert(1, 3).map(String).groupBy(Number).keySeq(),
      Map({ a: 1 })
        .setIn(['b', 'c'], 2)
        .mergeDeep({ b: { d: 3 } }),
      Record({ x: 0 })().update('x', (x) => x + 1),
    ],
    wrong: [
      [({ List }) => List([1]).insert('a', 1), 'in List.insert(): "index" must be number.'],
      [({ Map }) => Map().valueSeq().take('1'), 'in Collection.take(): "amount" must be number.'],
    ],
  },
  semver: {
    uses: ({ default: semver }) => [
      [semver.valid('1.2.3'), semver.valid('a.b.c'), semver.clean('  =v1.2.3   ')],
      semver.satisfies('1.2.3', '1.x || >=2.5.0 || 5.0.0 - 7.2.3'),
      [semver.gt('1.2.3', '9.8.7'), semver.lt('1.2.3', '9.8.7'), semver.minVersion('>=1.0.0').version],
      [semver.valid(semver.coerce('v2')), semver.inc('1.2.3', 'prerelease', 'beta')],
    ],
    wrong: [
      [({ default: semver }) => semver.gt(1, '2.0.0'), 'in gt(): "v1" must be string | SemVer.'],
      [({ default: semver }) => semver.sort('1.0.0'), 'in sort(): "list" must be'],
    ],
  },
  ws: {
    async uses({ WebSocket, WebSocketServer }) {
      const { once } = process.getBuiltinModule('node:events');
      const server = new WebSocketServer({ host: '127.0.0.1', port: 0, perMessageDeflate: { threshold: 1 } });
      server.on('connection', (socket) =>
        socket.on('message', (data, isBinary) => socket.send(data, { binary: isBinary })),
      );
      await once(server, 'listening');
      const client = new WebSocket(`ws://127.0.0.1:${server.address().port}`, { perMessageDeflate: true });
      await once(client, 'open');
      const echoes = [];
      for (const data of ['text', new Float32Array([1, 2])]) {
        client.send(data);
        echoes.push(await once(client, 'message'));
      }
      client.ping();
      await once(client, 'pong');
      client.close(1000);
      server.close();
      return echoes;
    },
    wrong: [
      [
        ({ WebSocketServer }) => new WebSocketServer({ noServer: 'yes' }),
        'in WebSocketServer(): "options.noServer" must be boolean',
      ],
    ],
  },
  qs: {
    uses: ({ default: qs }) => [
      qs.parse('foo[bar]=baz&list[]=1&list[]=2'),
      qs.parse('?a.b=c;d=e', { allowDots: true, ignoreQueryPrefix: true, delimiter: /[;,]/ }),
      qs.stringify(
        { a: ['b', 'c'], d: { e: null } },
        { arrayFormat: 'brackets', encode: false, skipNulls: true },
      ),
    ],
    wrong: [
      [
        ({ default: qs }) => qs.stringify({}, { arrayFormat: 'list' }),
        'in QueryString.stringify(): "options.arrayFormat" must be',
      ],
    ],
  },
  yaml: {
    uses({ parse, stringify, parseDocument, parseAllDocuments }) {
      const document = parseDocument('# A comment\nlist:\n  - &one 1\n  - *one\n');
      document.setIn(['map', 'key'], true);
      document.get('list').add(2);
      return [
        parse('[ true, false, maybe, null ]\n'),
        stringify({ number: 3, plain: 'string', block: 'two\nlines\n' }, { indent: 4 }),
        String(document),
        parseAllDocuments('a: 1\n---\nb: 2\n').map((each) => each.toJS()),
      ];
    },
    wrong: [
      [
        ({ parseDocument }) => parseDocument('a', { version: 2 }),
        'in parseDocument(): "options.version" must be',
      ],
    ],
  },
  minimatch: {
    uses: ({ minimatch, Minimatch }) => [
      [minimatch('bar.foo', '*.foo'), minimatch('bar.foo', '*.+(bar|foo)', { nocase: true })],
      ['a.js', 'b/c.js', 'd.ts'].filter(minimatch.filter('*.js', { matchBase: true })),
      minimatch.match(['a.js', 'b.ts'], '*.{js,jsx}'),
      new Minimatch('a/**/b').match('a/x/y/b'),
    ],
    wrong: [
      [
        ({ minimatch }) => minimatch('a', '*', { dot: 'yes' }),
        'in minimatch(): "options.dot" must be boolean.',
      ],
    ],
  },
  'lru-cache': {
    async uses({ LRUCache }) {
      const disposed = [];
      const cache = new LRUCache({
        max: 2,
        maxSize: 50,
        sizeCalculation: (value) => value.length,
        dispose: (value, key) => disposed.push(key),
        fetchMethod: async (key) => `fetched ${key}`,
      });
      cache.set('a', 'one').set({}, 'two');
      return [cache.get('a'), await cache.fetch('b'), cache.has('a'), cache.delete('a'), disposed];
    },
    wrong: [
      [
        ({ LRUCache }) => new LRUCache({ max: 1 }).get('a', { allowStale: 1 }),
        'in LRUCache.get(): "getOptions.allowStale" must be boolean',
      ],
    ],
  },
  mocha: {
    async uses({ default: Mocha }) {
      const mocha = new Mocha({ reporter: function Silent() {}, timeout: 1000 }).grep(/kept/);
      const suite = Mocha.Suite.create(mocha.suite, 'kept');
      suite.addTest(new Mocha.Test('passes', () => {}));
      suite.addTest(new Mocha.Test('fails', () => Promise.reject(new Error('No.'))));
      let runner;
      const failures = await new Promise((resolve) => (runner = mocha.run(resolve)));
      return [failures, runner.stats.passes];
    },
    wrong: [[({ default: Mocha }) => new Mocha().addFile(1), 'in Mocha.addFile(): "file" must be string.']],
  },
  vfile: {
    uses({ VFile }) {
      const file = new VFile({ path: '~/example.txt', value: 'Alpha *braavo* charlie.' });
      file.extname = '.md';
      file.basename = 'index.text';
      file.message('Unexpected unknown word', {
        place: { line: 1, column: 8 },
        source: 'spell',
        ruleId: 'typo',
      });
      return [file.path, file.dirname, file.history, file.messages.map(String), String(file)];
    },
    wrong: [[({ VFile }) => (new VFile().stem = 1), 'in VFile.stem(): "stem" must be string.']],
  },
};
