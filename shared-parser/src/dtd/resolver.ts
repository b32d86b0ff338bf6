/** An external text that a document refers to. */
export interface EntityRequest {
  /** Only `xylem-xml/schema` asks for a `schema`. */
  readonly kind: 'subset' | 'parameter' | 'general' | 'schema';
  /** The entity's name; for the external subset, the name in the DOCTYPE; for a schema, its namespace if known. */
  readonly name: string;
  readonly publicId: string | undefined;
  /** As written. It is relative to `baseUri`. */
  readonly systemId: string;
  /** The address of the text that holds the declaration. */
  readonly baseUri: string | undefined;
  /** The address was put together from the text of another external entity. Fetching it would give that text away. */
  readonly tainted: boolean;
  /** The text would become data: it is a general entity, or is pasted into a literal or a declaration. */
  readonly inline: boolean;
}

export interface Refusal {
  readonly reason: string;
}

/** The text or bytes with the address at which they were found, or why there are none. */
export type EntityAnswer = { readonly data: string | Uint8Array; readonly uri?: string } | Refusal;

/** The only way by which anything outside a document is read. Undefined leaves the entity unread. */
export type EntityResolver = (request: EntityRequest) => EntityAnswer | string | Uint8Array | undefined;
