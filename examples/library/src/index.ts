import { fill } from './fill.js';

export interface PadOptions {
  side?: 'start' | 'end';
  character?: string;
}

export function pad(text: string, width: number, { side = 'start', character = ' ' }: PadOptions = {}) {
  const padding = fill(character, width - text.length);
  return side === 'start' ? padding + text : text + padding;
}
