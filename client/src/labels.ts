// Text for status items, pickers and notifications. Much of it comes from the document.

/** VS Code turns `[a](command:b)` into a link and `$(a)` into an icon; a zero-width space keeps both as text. */
export function asPlainText(text: string): string {
  return text.replace(/([\]$])\(/g, '$1\u200b(');
}

/** The last segment of an address, decoded where it can be. */
export function fileName(uri: string): string {
  const name = uri.split(/[?#]/, 1)[0].split('/').findLast(Boolean) ?? uri;
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}
