// From bytes to text, and back.
export { bytesOf, type Codec } from '../encoding/codec';
export { codecFor, encoderFor } from '../encoding/codecs';
export { type DecodedFile, decodeXml, ENCODING_CODES, EncodingError } from '../encoding/decode';
