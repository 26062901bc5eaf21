import { setTimeout as sleep } from 'node:timers/promises';

/** What the conformance runner's checks of counter-offers, paging and the consumer's role need of a node. */
export const BARGAINING = { counterDataset: 'bargained', wantedDataset: 'wanted' };

/** One more than a page of the catalog holds. */
export const datasetsFor = (partner) =>
  ['offered', BARGAINING.counterDataset, ...Array.from({ length: 99 }, (_, index) => `stock-${index}`)].map((id) => ({
    id,
    formats: ['HttpData-PULL'],
    offers: [
      { id: `${id}-for-use`, consumers: [partner], approval: id === BARGAINING.counterDataset ? 'manual' : 'auto' },
    ],
  }));

const STEPS = [
  { datasetId: BARGAINING.counterDataset, state: 'REQUESTED', step: 'offer' },
  { datasetId: BARGAINING.wantedDataset, state: 'OFFERED', step: 'acceptance' },
  { datasetId: BARGAINING.wantedDataset, state: 'AGREED', step: 'verification' },
];

/** Plays the operator, who answers requests for one dataset with an offer and takes up offers of another. Returns how to stop. */
export function bargain(operator) {
  let stopped = false;
  const running = (async () => {
    for (; !stopped; await sleep(100)) {
      for (const { datasetId, state, step } of STEPS) {
        const { data } = await operator.GET('/management/negotiations', { params: { query: { state } } });
        for (const { id } of data.items.filter((one) => one.waiting && one.datasetId === datasetId)) {
          await operator.POST(`/management/negotiations/{id}/${step}`, { params: { path: { id } } });
        }
      }
    }
  })();
  return () => ((stopped = true), running);
}
