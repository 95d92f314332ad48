import { classesMatcher } from './class-matcher.js';
import { Info } from '../value/class-of.js';
import { KEYWORDS, keywordTests } from './keywords.js';
import { Kind } from '../value/kinds.js';
import type { Matcher } from './matcher.js';

export const patternMatcher = (source: string, flags: string): Matcher => {
  const label = `/${source}/${flags}`;

  // A copy, since a search moves `lastIndex`.
  const pattern = new RegExp(source, flags);
  const rewound = (): RegExp => ((pattern.lastIndex = 0), pattern);
  const matcher = classesMatcher(
    (info) => rewound().test(info[Info.Name]),
    // A pattern that matches the empty string stands for all six extra types, and so for `any`.
    keywordTests(
      KEYWORDS.slice(0, 6).filter((word) => rewound().test('') || rewound().exec(word)?.[0] === word),
    ),
    () => [
      label,
      undefined,
      undefined,
      `regular expression ${label}`,
      flags.includes('i') ? label.toLowerCase() : label,
    ],
  );
  // Functions go by their own class: /^Function$/ does not match the name AsyncFunction.
  matcher.kinds &= ~Kind.Function;
  return matcher;
};
