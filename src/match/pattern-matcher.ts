import { classesMatcher } from './class-matcher.js';
import { EXTRA_TYPES, keywordTests } from './keywords.js';
import { FUNCTION } from './kinds.js';
import type { Matcher } from './matcher.js';

/** `pattern` must be a private copy, as its `lastIndex` is written. */
export function patternMatcher(pattern: RegExp): Matcher {
  const label = `${pattern}`;
  const rewound = (): RegExp => ((pattern.lastIndex = 0), pattern);
  const matcher = classesMatcher(
    (info) => rewound().test(info.name),
    keywordTests(
      rewound().test('') ? ['any'] : EXTRA_TYPES.filter((word) => rewound().exec(word)?.[0] === word),
    ),
    () => ({
      label,
      phrase: `matching regular expression ${label}`,
      // Messages mark <<falsy>> and the like by the pattern's spelling, as typeof-arguments does.
      names: EXTRA_TYPES.filter((word) => (pattern.ignoreCase ? label.toLowerCase() : label).includes(word)),
    }),
  );
  // Functions go by their own class: /^Function$/ does not match the name AsyncFunction.
  matcher.kinds &= ~FUNCTION;
  return matcher;
}
