export { ConsumerNegotiations, type NegotiationStanding } from './consumer-negotiations.js';
export { NegotiatedAgreements } from './negotiated-agreements.js';
export { negotiations, NegotiationsModule } from './negotiations.module.js';
