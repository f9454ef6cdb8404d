import { expect, test } from 'vitest';
import { CONTEXT } from '../../../../main/features/trace/changes';
import { EVENT, EventLog, LoggedEvent } from '../../../../main/features/trace/event-log';
import { TRACE_LIMITS } from '../../../../main/features/trace/limits';
import { NO_TASK } from '../../../../shared/model/schedule/states';

const LEAST = { timeNs: 0, kind: 0, context: 0, cpu: 0, target: 0, prio: -1, thread: NO_TASK };
const MOST = {
  timeNs: Number.MAX_SAFE_INTEGER,
  kind: Math.max(...Object.values(EVENT)),
  context: Math.max(...Object.values(CONTEXT)),
  cpu: TRACE_LIMITS.cpus - 1,
  target: TRACE_LIMITS.cpus - 1,
  prio: 140,
  thread: TRACE_LIMITS.threads - 1,
};

test.each(Object.keys(MOST))('the log keeps %s at either limit, and no other field changes', (field) => {
  const log = new EventLog();
  const events = [
    { ...LEAST, [field]: MOST[field] },
    { ...MOST, [field]: LEAST[field] },
  ];
  for (const event of events) log.add(event);
  expect(events.map((_, index) => log.read(index, new LoggedEvent()))).toMatchObject(events);
});
