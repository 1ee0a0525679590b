export { readNetwork, writeNetwork } from './formats/files/network.js';
export { readJournal, withJournal } from './journal/with-journal.js';
