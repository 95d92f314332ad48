import { templatePattern } from '../types/template-pattern.js';
import type { TemplateType } from '../types/type.js';

export const templateSource = (template: TemplateType): string => `/${templatePattern(template)}/`;
