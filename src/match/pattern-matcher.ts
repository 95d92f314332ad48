import { classesMatcher } from './class-matcher.js';
import { KEYWORDS, keywordTests } from './keywords.js';
import { Kind } from './kinds.js';
import type { Matcher } from './matcher.js';

export const patternMatcher = (source: string, flags: string): Matcher => {
  const label = `/${source}/${flags}`;
  const extraTypes = KEYWORDS.slice(0, 6);
  // A copy, since a search moves `lastIndex`.
  const pattern = new RegExp(source, flags);
  const rewound = (): RegExp => ((pattern.lastIndex = 0), pattern);
  const matcher = classesMatcher(
    (info) => rewound().test(info[1]),
    keywordTests(
      rewound().test('') ? ['any'] : extraTypes.filter((word) => rewound().exec(word)?.[0] === word),
    ),
    () => [
      label,
      undefined,
      // Messages mark <<falsy>> and the like by the pattern's spelling, as typeof-arguments does.
      extraTypes.filter((word) => (flags.includes('i') ? label.toLowerCase() : label).includes(word)),
      `regular expression ${label}`,
    ],
  );
  // Functions go by their own class: /^Function$/ does not match the name AsyncFunction.
  matcher.kinds &= ~Kind.Function;
  return matcher;
};
