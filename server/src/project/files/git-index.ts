// Reads the paths out of git's index, in versions 2 to 4 and split in two, as gitformat-index(5) describes it.

const HEADER_BYTES = 12;
/** Times, device, inode, mode, owner, group and size. */
const STAT_BYTES = 40;
const EXTENDED = 0x4000;
const LONGEST_PATH = 1 << 16;

interface Index {
  readonly paths: string[];
  /** For a split index: the name of the file with the other entries, and which of those are gone. */
  readonly link?: { readonly name: string; readonly deleted: DataView };
}

const decoder = new TextDecoder();
const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

function parseIndex(bytes: Uint8Array, hashBytes: number): Index {
  const view = viewOf(bytes);
  const version = view.getUint32(4);
  if (decoder.decode(bytes.subarray(0, 4)) !== 'DIRC' || version < 2 || version > 4) throw new RangeError('No index');
  const paths: string[] = [];
  const path = new Uint8Array(LONGEST_PATH);
  let [at, length] = [HEADER_BYTES, 0];
  for (let remaining = view.getUint32(8); remaining > 0; remaining--) {
    const start = at;
    at += STAT_BYTES + hashBytes;
    at += view.getUint16(at) & EXTENDED ? 4 : 2;
    let kept = 0;
    if (version === 4) {
      // How many bytes of the previous path to drop, seven bits at a time.
      let dropped = view.getUint8(at) & 0x7f;
      while (view.getUint8(at++) & 0x80) dropped = (dropped + 1) * 0x80 + (view.getUint8(at) & 0x7f);
      kept = length - dropped;
    }
    const end = bytes.indexOf(0, at);
    if (end < 0) throw new RangeError('Cut off');
    path.set(bytes.subarray(at, end), kept);
    length = kept + end - at;
    paths.push(decoder.decode(path.subarray(0, length)));
    at = version === 4 ? end + 1 : start + ((end - start + 8) & ~7);
  }
  for (; at + 8 <= bytes.length - hashBytes; at += 8 + view.getUint32(at + 4)) {
    if (decoder.decode(bytes.subarray(at, at + 4)) !== 'link') continue;
    const data = bytes.subarray(at + 8, at + 8 + view.getUint32(at + 4));
    const hash = Array.from(data.subarray(0, hashBytes), (byte) => byte.toString(16).padStart(2, '0')).join('');
    return { paths, link: { name: `sharedindex.${hash}`, deleted: viewOf(data.subarray(hashBytes)) } };
  }
  return { paths };
}

/** An EWAH bitmap is 64-bit words: a marker that gives a run of equal words and a count of literal ones, then those. */
function withoutDeleted(paths: readonly string[], bitmap: DataView): string[] {
  const isDeleted = new Uint8Array(paths.length);
  const end = bitmap.byteLength === 0 ? 0 : 8 + 8 * bitmap.getUint32(4);
  for (let at = 8, position = 0; at < end && position < paths.length;) {
    const marker = bitmap.getBigUint64(at);
    const run = 64 * Number((marker >> 1n) & 0xffffffffn);
    isDeleted.fill(Number(marker & 1n), position, (position += run));
    at += 8;
    for (let literals = Number(marker >> 33n); literals > 0; literals--, at += 8) {
      const word = bitmap.getBigUint64(at);
      for (let bit = 0n; bit < 64n; bit++) isDeleted[position++] = Number((word >> bit) & 1n);
    }
  }
  return paths.filter((_, i) => !isDeleted[i]);
}

/** `read` gives a file of the repository's own folder by name. Undefined for an index that is damaged or too new. */
export async function trackedPaths(
  read: (name: string) => Promise<Uint8Array | undefined>,
  hashBytes: number,
): Promise<string[] | undefined> {
  const bytes = await read('index');
  if (bytes === undefined) return [];
  try {
    const { paths, link } = parseIndex(bytes, hashBytes);
    const shared = link && (await read(link.name));
    return shared ? paths.concat(withoutDeleted(parseIndex(shared, hashBytes).paths, link.deleted)) : paths;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
