export const withoutBom = (text: string): string => text.replace(/^\ufeff/, '');
