const LONGEST = 100;

/** A segment of an address as a name that every file system takes, and that stays within its folder. */
export function safeFileName(segment: string): string {
  const name = segment.slice(-LONGEST).replace(/[^\w.-]|^\.|\.$/g, '_');
  return name === '' || /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/i.test(name) ? `_${name}` : name;
}
