export const CONTEXT = ['https://w3id.org/dspace/2025/1/context.jsonld'];

/** The `code` of the error that tells a sender that a move of this side outranks its own. */
export const CROSSED = 'crossed';

/** With that error for a move whose step is past: this side's step and state. */
export const STEP_HEADER = 'waybill-step';

/** With that error for a start: this side holds the suspension. */
export const HOLD_HEADER = 'waybill-hold';

/** The `callbackAddress` of a consumer that cannot be called, and collects its messages from the provider. */
export const HELD_ADDRESS = 'urn:waybill:held';

/** The schemas forbid an empty list. */
export const nonEmpty = <T>(list: T[] | undefined): T[] | undefined => (list?.length ? list : undefined);
