import { Option } from 'commander';

/** For each command that calls the API. */
export const nodeOption = (): Option =>
  new Option('--node <url>', 'the node to call (default: WAYBILL_NODE, or the local node)');
