export { unpackBlock } from './blocks';
export { CHANGE, Change, CONTEXT, isWaiting, isWakeup } from './changes';
export { BadTrace } from './limits';
export { formatTrace } from './print';
export { START_BYTES, beginsAsTrace, readTraceFile } from './read';
export { threadEventsIn, type ThreadEvent } from './thread-events';
