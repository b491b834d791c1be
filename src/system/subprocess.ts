export { LostProcess, OUT_OF_MEMORY } from './processes/messages.js';
