import type { Readable } from 'node:stream';
import type { Answer } from '../../../platform/outbound/outbound.js';
import { SENML } from '../../../transfer-data/index.js';
import { cursorIn, shapeOf } from '../../pull/pull-requests.js';
import type { Position } from '../position.js';
import { checkCursor } from '../provider-line.js';

/** An earlier Waybill does not say so. Its pages are known by their type and their link to the next. */
export const isFeed = (answer: Answer<unknown>): boolean =>
  shapeOf(answer) === 'feed' || (cursorIn(answer) !== null && String(answer.headers['content-type']).startsWith(SENML));

/** The position after a reply of measurements. */
export function positionAfter(answer: Answer<Readable>): Position {
  const cursor = cursorIn(answer);
  const place = cursor === null ? { finished: true } : { cursor: checkCursor(cursor) };
  return { shape: 'feed', waits: shapeOf(answer) === 'feed', ...place };
}

/** Whether the reply says that nothing came within `wait`. Neither side records that. */
export const isNothingNew = (answer: Answer<unknown>): boolean => answer.status === 204 && cursorIn(answer) !== null;
