import type { XmlData, XmlDataStream } from './types';

export const isStream = (data: XmlData | XmlDataStream): data is XmlDataStream =>
  typeof data === 'object' && data !== null && (Symbol.asyncIterator in data || 'getReader' in data);

/** Not every browser's streams can be iterated. Stopping early closes the stream. */
export async function* chunksOf(stream: XmlDataStream): AsyncGenerator<XmlData, void> {
  if (Symbol.asyncIterator in stream) {
    yield* stream;
    return;
  }
  const reader = stream.getReader();
  try {
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) yield chunk.value ?? '';
  } finally {
    await reader.cancel();
  }
}
