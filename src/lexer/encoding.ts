/** The largest source that is taken: as bytes where it is read, and as characters where it is lexed. */
export const MAX_SOURCE_BYTES = 10_000_000;
