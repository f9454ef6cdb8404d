import { describe, expect, test } from 'vitest';
import { plainValue } from '../../../../main/features/import/table/numbers';
import { importFile } from '../../../../main/features/import/import-file';
import { schedulerLabel } from '../../../../shared/model/schedulers';
import { importText } from '../../../support/imports';

const WANTED = [
  ['O-WI', 0, 1440.5, 0.8025, 790],
  ['N-WI 5 ms', 8, 109, 0.195, 1040],
];

function rowsOf({ runs }) {
  return runs.map(({ scheduler, backgroundLoad, tasks: [task] }) => [
    scheduler && schedulerLabel(scheduler),
    backgroundLoad,
    task.throughputMbps,
    task.cpuShare,
    task.reinsertions,
  ]);
}

describe('one table, as different people save it', () => {
  const plain =
    'scheduler,load,throughput (Mbit/s),CPU share (%),reinsertions\nO-WI,0,1440.5,80.25,790\nN-WI 5 ms,8,109,19.5,1040\n';

  test.each(
    Object.entries({
      plain,
      'trailing commas and CRLF': plain.replaceAll('\n', ',,\r\n'),
      'every cell in quotes': plain.replace(/[^,\n]+/g, '"$&"'),
      'a title and empty rows': `Throughput\n"Lab 3, 12"" rack\n\n,,,,\n${plain.replace('790\n', '790\n,,,,\n\n')}`,
      'a German spreadsheet':
        'sep=;\nScheduler;Load;Throughput [Mbit/s];CPU share;Reinsertions\nwi;0;1.440,5;80,25 %;790\nn-wi (5ms);8;109;19,5%;1.040\n',
      'decimal commas in quotes':
        'Scheduler,Load,Throughput Mbps,CPU %,Reinsertions\no-wi,0,"1 440,5","80,25",790\nN-WI:5,8,109,"19,5",1040',
      'units in the cells':
        'scheduler\tload\tthroughput\tcpu\treinsertions\nO-WI\tBL0\t1.4405 Gbit/s\t80.25%\t790\nN-WI 5\t8 tasks\t13.625 MB/s\t19.5%\t1,040',
      'a row of units':
        'Scheduler,Background load,Throughput,CPU share,Reinsertions\n,tasks,Gbit/s,%,\nO-WI,0,1.4405,80.25,790\nN-WI 5 ms,8,0.109,19.5,1040',
      'a script’s names, in another order':
        'reinsertions,cpu_share,throughput_kbps,threshold_ms,background_load,scheduler\n790,0.8025,1440500,,0,O-WI\n1040,0.195,1.09e5,5,8,N-WI',
      'longer headings': plain.replace(
        /.*/,
        'Scheduler,No. of background tasks,Mbit/s,CPU share of iperf in %,# reinsertions',
      ),
      'remarks in brackets': plain.replace(
        /.*/,
        'Scheduler,Load,Throughput (mean) (Mbit/s),CPU share (iperf) [%],Reinsertion count (iperf)',
      ),
      'a wrapped heading': plain.replace('CPU share (%)', '"CPU share\n(%)"'),
      'full-width brackets': plain.replaceAll('(', '（').replaceAll(')', '）'),
      Markdown:
        '| Scheduler | Load | Throughput (Mbps) | CPU share | Reinsertions |\n|---|--:|--:|--:|--:|\n| O-WI | 0 | 1440.5 | 80.25 % | 790 |\n| N-WI 5 ms | 8 | 109 | 19.5 % | 1040 |',
      'columns lined up with spaces': plain.replaceAll(',', '   '),
    }),
  )('%s', (_, text) => {
    const file = importText(text);
    expect(file.problems).toEqual([]);
    expect(rowsOf(file)).toEqual(WANTED);
    expect(file.runs.flatMap((run) => run.warnings)).toEqual([]);
  });

  test('UTF-16', () => {
    expect(rowsOf(importFile(Buffer.from(`\ufeff${plain}`, 'utf16le'), 'file'))).toEqual(WANTED);
  });
});

test.each([
  ['scheduler;load;throughput Mbps\nNI;1;1,234', /^file:2: .*“1,234”.*ambiguous.*1.234 or 1234/],
  ['scheduler,load,throughput Mbps\nNI,1,440,5', /^file:2: the row has more cells.*decimal commas/],
  ['load,CPU share\n1,81\n8,0.5', /^file:3: .*ambiguous.*Put \(%\) in the heading/],
  ['load,throughput (MB/S)\n1,55', /MB\/S is ambiguous/],
  ['load,throughput (packets)\n1,55', /its unit, packets, is not one/],
  ['load,Throughput (O-WI),Throughput (NI)\n1,440,200', /^file:1: the columns .* name the same metric/],
  ['load,throughput\n1,#DIV/0!', /^file:2: “throughput” is “#DIV\/0!”; it must be a number/],
  ['load,throughput\n1,440 ± 3', /it must be a number/],
  ['load,throughput\n1,4.40.1', /it must be a number/],
  ['load,throughput\n1,-3', /it must be from 0/],
  ['load,throughput\n1,440000000', /name its unit/],
  ['load,throughput\n1.5,440', /it must be a whole number/],
  ['load,CPU %\n1,810', /from 0 to 100 %/],
  ['scheduler,threshold,throughput\nN-WI 5 ms,30,1', /threshold’s column says otherwise/],
  ['load,throughput\n1,2\n"3,4\n5,6', /^file:3: a quotation mark/],
  ['load,throughput\n', /no row with a result/],
  ['PK\x03\x04\0\0', /Save the sheet as CSV/],
])('refuses %j', (text, cause) => {
  expect(importText(text)).toMatchObject({ runs: [], problems: [expect.stringMatching(cause)] });
});

test('other numbers in the table settle 1,234', () => {
  expect(rowsOf(importText('load;throughput Mbps\n1;1,234\n2;0,5'))[0][2]).toBe(1.234);
  expect(rowsOf(importText('load;throughput Mbps\n1;1,234\n2;0.5'))[0][2]).toBe(1234);
});

test('fractions under a heading in % are queried', () => {
  expect(importText('load,CPU (%)\n1,0.81').runs[0].warnings).toEqual([
    expect.stringContaining('No CPU share is above 1 %'),
  ]);
});

test('rows of other tasks join their run, and do not pass for repeats of the receiver', () => {
  const { runs } = importText('load,task,CPU %\n1,iperf,80\n1,hog,20\n1,iperf,70\n1,hog,30');
  expect(runs.map((run) => run.tasks.map((task) => task.cpuShare))).toEqual([
    [0.8, 0.2],
    [0.7, 0.3],
  ]);
});

test('a row is no comment or summary for being numbered #1, or from the host max-01', () => {
  const { runs } = importText('run,throughput Mbps\n#1,10\n# 2,20\n#N/A,30\nmax-01,40\nMax,50\n#NI,60');
  expect(runs.map((run) => run.tasks[0].throughputMbps)).toEqual([10, 30, 40]);
});

test.each([
  ['in a row without a result', 'O-WI,,0,1\nNI,,0,n/a\n,,8,2', ['O-WI', 'NI']],
  ['in a row of its own', 'O-WI\n,,0,1\nNI\n,,0,2', ['O-WI', 'NI']],
  ['across a subtotal', 'NI,,0,1\nMean,,,1\n,,8,2', ['NI', 'NI']],
  [
    'with its threshold',
    'N-WI,5,4,1\n,,8,2\nNI,,4,3\nN-WI,,4,4',
    ['N-WI 5 ms', 'N-WI 5 ms', 'NI', 'N-WI 30 ms'],
  ],
])('a merged cell names the scheduler of the rows below it, %s', (_, rows, wanted) => {
  const file = importText(`scheduler,threshold,load,throughput Mbps\n${rows}`);
  expect(rowsOf(file).map(([scheduler]) => scheduler)).toEqual(wanted);
});

test('thresholds without a scheduler are those of N-WI', () => {
  const file = importText('threshold,throughput Mbps\n5,1\n10,2');
  expect(rowsOf(file).map(([scheduler]) => scheduler)).toEqual(['N-WI 5 ms', 'N-WI 10 ms']);
  expect(file.runs[0].warnings).toEqual([expect.stringContaining('was read as N-WI')]);
});

test('an empty figure is absent, not zero', () => {
  expect(rowsOf(importText('load,throughput Mbps,cpu %,reinsertions\n1,440,n/a,'))).toEqual([
    [undefined, 1, 440, undefined, undefined],
  ]);
});

test('whatever is assumed or left out is said', () => {
  const file = importText(
    'scheduler,load,throughput,mood\nNI,0,440,fine\n,8,60,\nBFS,8,70,\nMean,,190,\nMeasured on Monday',
  );
  expect(rowsOf(file).map((row) => row.slice(0, 3))).toEqual([
    ['NI', 0, 440],
    ['NI', 8, 60],
    ['BFS', 8, 70],
  ]);
  expect(file.runs.map((run) => run.warnings.join(' '))).toEqual([
    'The throughput has no unit, and was read as Mbit/s.',
    expect.stringContaining('“scheduler” was filled from the row above'),
    expect.stringContaining('knows no scheduler “BFS”'),
  ]);
  expect(file.problems).toEqual([
    'file:1: these columns were not read: “mood”.',
    'file:5: the row was left out, because it sums up other rows.',
    'file:6: the row was left out, because it has no result.',
  ]);
});

test('our own CSV warns if runs of two experiments would pass for repeats', () => {
  const problemsWith = (secondRun) => {
    const header = 'run,experiment,source,scheduler,backgroundLoad,task,background,cpuShare';
    const text = `${header}\n1,LAN,simulated,NI,1,iperf,FALSE,0.5\n2,${secondRun},iperf,FALSE,0.3\n`;
    return importFile(Buffer.from(text), 'runs.csv').problems;
  };
  expect(problemsWith('LAN,simulated,NI,1')).toEqual([]);
  expect(problemsWith('WAN,simulated,NI,2')).toEqual([]);
  expect(problemsWith('WAN,simulated,NI,1')).toEqual([
    expect.stringContaining('“LAN” (simulated) and “WAN” (simulated)'),
  ]);
  expect(problemsWith('LAN,measured,NI,1')).toEqual([expect.stringContaining('count as repeats')]);
});

test('a terminal’s colours are no part of a cell', () => {
  const { runs } = importText('scheduler,load,throughput\n\u001b[32mO-WI\u001b[0m,8,\u001b[1m436\u001b[0m');
  expect(runs).toMatchObject([{ scheduler: { type: 'O-WI' }, tasks: [{ throughputMbps: 436 }] }]);
});

test('a plain number has the value that JavaScript gives it, to the last bit', () => {
  const cells = Array.from({ length: 2000 }, (_, n) => (1000 + n ** 2 * Math.PI).toFixed(n % 14));
  cells.push('0', '007', '0.125', '0.0000000000001', '999999999999999');
  expect(cells.map(plainValue)).toEqual(cells.map(Number));
  expect(cells.map((cell) => plainValue(cell.replace('.', ',')))).toEqual(cells.map(Number));
  expect(['', '1.234', '1,234', '-1', '1e3', '5.'].map(plainValue)).toEqual(Array(6).fill(NaN));
});
